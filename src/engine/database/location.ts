import { openDirectory } from '#open-directory';
import { TickerlensError } from '../../common/errors';
import type { Directory } from '../../storage/directory';
import { MemoryDirectory } from '../../storage/memory-directory';
import type { PrivateStorage } from '../../storage/private-storage';
import { SHARED_SPACE } from './space-store';

const BROWSER_FOLDER = 'database';
/** The original keeps its shared objects in the spaces up to this number. */
const LAST_SHARED_SPACE = 3;

/** Where a database lies. In `memory` nothing outlives the workspace. */
export interface DatabaseLocation {
  readonly kind: 'folder' | 'browser' | 'memory';
  readonly directory: Directory;
  /** A browser grants a folder for one visit, so the page may have to ask for it again. */
  readonly handle?: FileSystemDirectoryHandle;
}

export async function folderLocation(handle: FileSystemDirectoryHandle): Promise<DatabaseLocation> {
  return { kind: 'folder', directory: await openDirectory(handle), handle };
}

export async function privateLocation(storage: PrivateStorage): Promise<DatabaseLocation> {
  const root = await storage.root();
  if (root) return { kind: 'browser', directory: await root.createSubdirectory(BROWSER_FOLDER) };
  return { kind: 'memory', directory: new MemoryDirectory('The database') };
}

/** The folder chosen on an earlier visit, else the browser's own storage, else memory. */
export async function usualLocation(storage: PrivateStorage): Promise<DatabaseLocation> {
  const handle = (await storage.root()) && (await (await import('./adapters/remembered-folder')).rememberedFolder());
  return handle ? folderLocation(handle) : privateLocation(storage);
}

export async function needsPermission({ handle }: DatabaseLocation): Promise<boolean> {
  return handle !== undefined && (await handle.queryPermission({ mode: 'readwrite' })) !== 'granted';
}

/** What the files of an object space start with, from its number or name as `-U` takes it. */
export function spaceNamed(name: string | undefined): string {
  const id = (name ?? SHARED_SPACE)
    .trim()
    .toLowerCase()
    .replace(/^0+(?=\d+$)/, '');
  if (id === SHARED_SPACE || (/^\d+$/.test(id) && Number(id) <= LAST_SHARED_SPACE)) return SHARED_SPACE;
  if (/^[a-z0-9_-]{1,64}$/.test(id)) return `space-${id}`;
  throw new TickerlensError('usage', `An object space is a number, or a name of letters and digits; not "${name}".`);
}
