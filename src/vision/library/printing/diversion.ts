import type { VBlock } from '../../runtime/blocks';
import { type LibraryPart, messages } from '../../runtime/tables';
import { VString } from '../../runtime/values';
import type { Session } from '../../session';
import { CELL_MARK, parseNumber, splitOnAny, splitOnText } from '../../text/parsing';

const delimitedOutput = (session: Session, block: VBlock): string =>
  session.output.capture(() => block.value(), CELL_MARK);

/** Rewrites the cells of each line of delimited text. */
function reformat(text: string, separator: string, rewrite: (cell: string) => string): VString {
  const cellsOf = (line: string): string[] => splitOnAny(line, `\t${CELL_MARK}`).filter((cell) => cell !== '');
  const lines = splitOnText(text, '\n').map((line) => cellsOf(line).map((cell) => rewrite(cell) + separator));
  return new VString(lines.map((cells) => cells.join('')).join('\n'));
}

const forExcel = (text: string): VString => reformat(text, '\t', (cell) => cell);
const forPrn = (text: string): VString =>
  reformat(text, ' ', (cell) => (parseNumber(cell) === undefined ? `"${cell}"` : cell));

export const diversionMessages: LibraryPart[] = [
  messages<VBlock>('Block', {
    divertOutput: [
      'Runs the block and answers what it printed, as a String.',
      (session, self) => new VString(session.output.capture(() => self.value())),
    ],
    divertDelimitedOutput: [
      'The same as divertOutput, with a mark (character 255) after each thing printed.',
      (session, self) => new VString(delimitedOutput(session, self)),
    ],
    formatForExcel: [
      'Runs the block and answers what it printed, with a tab after each thing.',
      (session, self) => forExcel(delimitedOutput(session, self)),
    ],
    formatForPRN: [
      'Runs the block and answers what it printed, with text in quotes and a blank after each thing.',
      (session, self) => forPrn(delimitedOutput(session, self)),
    ],
  }),
  messages<VString>('String', {
    formatForExcel: ['Delimited output, with a tab after each cell.', (_, self) => forExcel(self.text)],
    formatForPRN: [
      'Delimited output, with text in quotes and a blank after each cell.',
      (_, self) => forPrn(self.text),
    ],
  }),
];
