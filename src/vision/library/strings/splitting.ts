import { MAX_COLLECTION_SIZE } from '../../limits';
import { VList } from '../../runtime/collections';
import { checkSize } from '../../runtime/errors';
import { extend } from '../../runtime/objects';
import { messages } from '../../runtime/tables';
import { VString } from '../../runtime/values';
import type { Session } from '../../session';
import { CELL_MARK, memberOf, splitLines, splitOnAny, splitOnText, splitWhere } from '../../text/parsing';
import { ofText, textFor, asValue, withText } from './arguments';

const isFilled = (text: string): boolean => text !== '';

/** Lines without cells are left out, and so are those with commands for Vision's formatter. */
function cellsOn(text: string, separators: string, session: Session): VList {
  const shape = session.shape('cells');
  const rows = splitLines(text).flatMap((line) => {
    session.tick();
    const cells = splitOnAny(line, separators).filter(isFilled);
    return cells.length === 0 || line.includes('@@@') ? [] : extend(new VString(line), shape, [asValue(cells)]);
  });
  return new VList(rows);
}

function splitOutside(text: string, characters: string): string[] {
  const isMember = memberOf(characters);
  return splitWhere(text, (character) => !isMember(character));
}

export const splittingMessages = messages<VString>('String', {
  asLines: ['The list of its lines.', ofText((text) => (text === '' ? [''] : splitLines(text)))],
  asWords: [
    'The list of its words, which blanks, tabs and line ends part.',
    ofText((text) => splitOnAny(text, ' \t\r\n').filter(isFilled)),
  ],
  asUpperLowerWords: [
    'The list of its words, each starting at a capital letter.',
    ofText((text) => text.replace(/^./u, (first) => first.toUpperCase()).split(/(?=\p{Lu})/u, MAX_COLLECTION_SIZE + 1)),
  ],
  'breakOn:': [
    'The list of the pieces between any of the given characters, empty ones included.',
    withText(splitOnAny),
  ],
  'breakOnString:': [
    'The list of the pieces between the occurrences of a string.',
    withText((text, mark) => (mark ? splitOnText(text, mark) : [text])),
  ],
  'cbreakOn:': ['The list of the pieces between any characters other than the given ones.', withText(splitOutside)],
  asCells: [
    'The list of its lines, each extended by cells: its non-empty pieces between tabs.',
    (session, self) => cellsOn(textFor(session, self), `\t${CELL_MARK}`, session),
  ],
  'asCellsOn:': [
    'The list of its lines, each extended by cells: its non-empty pieces between the given characters.',
    withText(cellsOn),
  ],
  toList: ['The list of its characters.', ofText((text) => (checkSize(text.length), [...text]))],
});
