import { TickerlensError } from '../../../common/errors';
import { decodeText } from '../../../tables/read/decode';
import { force } from '../../runtime/blocks';
import { VList } from '../../runtime/collections';
import { checkLength } from '../../runtime/errors';
import { extend } from '../../runtime/objects';
import { commands, type LibraryPart, messages, type Run } from '../../runtime/tables';
import { integer, NA, type Value, VString } from '../../runtime/values';
import type { Session } from '../../session';
import { csvRows } from '../../text/csv';
import { splitLines } from '../../text/parsing';
import { asValue } from '../strings/arguments';

/** What Vision answers when a file or command has taken the output. */
const SUCCESS = integer(0);

export const encodeText = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

/** A file that cannot be reached gives a warning and NA, and the program goes on. */
export function orWarning<Result>(session: Session, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof TickerlensError) || error.code === 'cancelled' || error.code === 'limit') throw error;
    return session.warn(error.message);
  }
}

function reading(answer: (text: string, session: Session) => Value): Run<VString> {
  return (session, { text: path }) => {
    const bytes = orWarning(session, () => session.files.read(path));
    if (!bytes) return NA;
    const { text } = decodeText(bytes);
    checkLength(text.length);
    session.tick(text.length >> 6);
    return answer(text, session);
  };
}

/** As in Vision, a record reads as its fields with tabs between them. */
function csvRecords(text: string, session: Session): VList {
  const shape = session.shape('fields');
  const records = new VList();
  for (const fields of csvRows(text)) {
    session.tick();
    records.append(extend(new VString(fields.join('\t')), shape, [asValue(fields)]));
  }
  return records;
}

function writing(mode: 'write' | 'append'): Run<VString> {
  return (session, { text: path }, block) => {
    const { files } = session;
    if (!orWarning(session, () => (files.append(path, encodeText('')), true))) return NA;
    // The old contents stay until there is something to replace them with, so the block may still read them.
    let next = mode;
    const sink = (text: string): void => {
      files[next](path, encodeText(text));
      next = 'append';
    };
    session.output.redirect(sink, () => force(block));
    if (next === 'write') sink('');
    return SUCCESS;
  };
}

const filter: Run<VString> = (session, { text: command }, block) => {
  const { files } = session;
  if (!files.filter) return session.warn('filterOutputOf: works only in tickerlens vision --allow-commands');
  const input = session.output.capture(() => force(block));
  session.write(orWarning(session, () => files.filter?.(command, input)) ?? '');
  return SUCCESS;
};

export const wholeFileMessages: LibraryPart[] = [
  messages<VString>('String', {
    asFileContents: [
      'The text of the file of this name, or NA if there is none.',
      reading((text) => new VString(text)),
    ],
    asRecords: [
      'The list of the lines of the file of this name, without the empty ones.',
      reading((text) => asValue(splitLines(text).filter((line) => line !== ''))),
    ],
    asCSVRecords: [
      'The list of the rows of the CSV file of this name, each extended by its fields.',
      reading(csvRecords),
    ],
    fileExists: [
      'Whether there is a file of this name.',
      (session, { text }) => orWarning(session, () => session.files.size(text)) !== undefined,
    ],
  }),
  commands<VString>('String', {
    'substituteOutputOf:': [
      'Runs a block and makes what it prints the contents of the file of this name.',
      writing('write'),
    ],
    'appendOutputOf:': ['Runs a block and adds what it prints to the file of this name.', writing('append')],
    'filterOutputOf:': [
      'Runs a block and passes what it prints through this shell command. Needs --allow-commands.',
      filter,
    ],
  }),
];
