import { messageOf, TickerlensError } from '../../common/errors';
import type { Bytes, StoredFile } from '../../storage/directory';
import { concatBytes, fileOfBytes } from '../../storage/files';
import { isZip, zipEntries } from '../../storage/zip';
import { refuseFileOver } from './decode';
import {
  MAX_ARCHIVE_BYTES,
  MAX_ARCHIVE_DEPTH,
  MAX_HELD_FILE_BYTES,
  MAX_TABLE_FILE_BYTES,
  MAX_WORKBOOK_BYTES,
} from './limits';
import { readFirstPiece, type TextPiece } from './pieces';
import { readWorkbook, WORKBOOK_PART } from './xlsx';

export interface NamedFile {
  /** As the user knows it. Inside an archive, the archive's name comes first. */
  readonly name: string;
  readonly file: StoredFile;
}

/** The text of one table, or the first piece of it. */
export interface TableText extends TextPiece {
  /** Set for a worksheet. */
  readonly sheet?: string;
}

const ARCHIVE_NAME = /\.zip$/i;
const HIDDEN_NAME = /(^|\/)\.[^/]*$/;
const GZIP_SIGNATURE = [0x1f, 0x8b];
const OLD_WORKBOOK_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];
const startsWith = (bytes: Uint8Array, start: readonly number[]): boolean =>
  start.every((byte, at) => bytes[at] === byte);

/** The files inside a zip and inside its zips, in the order of their names. Any other file, xlsx too, gives itself. */
export async function expandArchive(
  source: NamedFile,
  depth = 0,
  room = { bytes: MAX_ARCHIVE_BYTES },
): Promise<NamedFile[]> {
  const { name } = source;
  if (depth === 0 ? !isZip(await source.file.read(0, 4)) : !ARCHIVE_NAME.test(name)) return [source];
  if (depth === MAX_ARCHIVE_DEPTH) {
    throw new TickerlensError(
      'limit',
      `${name}: zips may be nested ${MAX_ARCHIVE_DEPTH} deep at most. Unpack it first.`,
    );
  }
  // An inner zip is unpacked anew for every read, so hold it.
  const entries = await zipEntries(name, depth === 0 ? source.file : fileOfBytes(await source.file.read()));
  if (entries.some(({ path }) => path === WORKBOOK_PART)) return [source];
  room.bytes -= entries.reduce((sum, { file }) => sum + file.size, 0);
  if (room.bytes < 0) {
    throw new TickerlensError(
      'limit',
      `${name}: a zip may unpack to ${MAX_ARCHIVE_BYTES / 2 ** 30} GB at most. Unpack it first.`,
    );
  }
  const expanded: NamedFile[][] = [];
  for (const { path, file } of entries.sort((a, b) => (a.path < b.path ? -1 : 1))) {
    if (!HIDDEN_NAME.test(path)) expanded.push(await expandArchive({ name: `${name}/${path}`, file }, depth + 1, room));
  }
  return expanded.flat();
}

/** The tables of a text file, a gzipped one or a workbook. */
export async function readTableTexts(stored: StoredFile, encoding?: string): Promise<TableText[]> {
  refuseFileOver(MAX_TABLE_FILE_BYTES, stored.size);
  const head = await stored.read(0, 4);
  if (!startsWith(head, GZIP_SIGNATURE)) return readUnpacked(stored, head, encoding);
  const bytes = await gunzip(await readWhole(stored, MAX_HELD_FILE_BYTES));
  return readUnpacked(fileOfBytes(bytes), bytes, encoding);
}

async function readUnpacked(file: StoredFile, head: Bytes, encoding?: string): Promise<TableText[]> {
  const sheets = isZip(head) ? readWorkbook(await readWhole(file, MAX_WORKBOOK_BYTES)) : undefined;
  if (sheets?.length === 0) throw new TickerlensError('invalid', 'The workbook has no visible sheet.');
  if (sheets) return sheets.map(({ name, text }) => ({ text, sheet: name, fractionRead: 1 }));
  if (startsWith(head, OLD_WORKBOOK_SIGNATURE)) {
    throw new TickerlensError('invalid', 'This is an old .xls workbook, or has a password. Save it as .xlsx or CSV.');
  }
  const piece = await readFirstPiece(file, encoding);
  refuseOtherKinds(piece.text.slice(0, 1000));
  return [piece];
}

function readWhole(file: StoredFile, limit: number): Promise<Bytes> {
  refuseFileOver(limit, file.size);
  return file.read();
}

function refuseOtherKinds(start: string): void {
  const controls = [...start].filter((character) => character > '\0' && character < '\t').length;
  let kind: string | undefined;
  if (controls > 2) kind = 'a binary file';
  else if (/^\s*<(!doctype|html|head|body|\?xml)\b/i.test(start)) kind = 'a web page or XML';
  else if (/^\s*(\{\s*["}]|\[\s*[{[\]])/.test(start)) kind = 'JSON';
  if (kind) throw new TickerlensError('invalid', `This is ${kind}, not a table. Save the data as CSV or xlsx.`);
}

async function gunzip(bytes: Bytes): Promise<Bytes> {
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const chunks: Uint8Array[] = [];
  try {
    let size = 0;
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      refuseFileOver(MAX_HELD_FILE_BYTES, (size += piece.value.length));
      chunks.push(piece.value);
    }
  } catch (error) {
    await reader.cancel().catch(() => undefined);
    if (error instanceof TickerlensError) throw error;
    throw new TickerlensError('invalid', `The file is damaged or cut short (${messageOf(error)}).`);
  }
  return concatBytes(chunks);
}
