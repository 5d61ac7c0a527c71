import { del, get, set } from 'idb-keyval';
import { TickerlensError } from '../../../common/errors';

const KEY = 'database-folder';
const FORMAT_VERSION = 1;

interface Remembered {
  readonly formatVersion: number;
  readonly handle: FileSystemDirectoryHandle;
}

/** The folder that the user chose for the database on an earlier visit. */
export async function rememberedFolder(): Promise<FileSystemDirectoryHandle | undefined> {
  if (typeof indexedDB === 'undefined') return undefined;
  const remembered = await get<Remembered>(KEY).catch(() => undefined);
  if (!remembered || remembered.formatVersion <= FORMAT_VERSION) return remembered?.handle;
  const message = `The choice of database folder has format version ${remembered.formatVersion}, and this Tickerlens reads up to ${FORMAT_VERSION}. Update Tickerlens, or choose the folder again.`;
  throw new TickerlensError('version', message);
}

export function rememberFolder(handle: FileSystemDirectoryHandle | undefined): Promise<void> {
  return handle ? set(KEY, { formatVersion: FORMAT_VERSION, handle } satisfies Remembered) : del(KEY);
}
