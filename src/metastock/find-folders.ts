import { throwIfStopped, type Job } from '../common/job';
import type { Directory } from '../storage/directory';
import { isMetaStockFile, isSearchedFolder } from './folder-files';
import { MAX_FOLDER_DEPTH } from './limits';

/** The MetaStock folders at or below `root`, parents first and siblings by name. */
export async function findFolders(root: Directory, job: Job = {}, depth = 0): Promise<Directory[]> {
  throwIfStopped(job);
  const entries = await root.list();
  const found = entries.some(({ kind, name }) => kind === 'file' && isMetaStockFile(name)) ? [root] : [];
  const children = entries.filter(isSearchedFolder);
  for (const name of depth < MAX_FOLDER_DEPTH ? children.map((child) => child.name).sort() : []) {
    const child = await root.subdirectory(name);
    if (child) found.push(...(await findFolders(child, job, depth + 1)));
  }
  return found;
}
