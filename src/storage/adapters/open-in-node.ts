import { mkdirSync, opendirSync } from 'node:fs';
import { basename } from 'node:path';
import { TickerlensError } from '../../common/errors';
import type { Directory, DirectorySource, OpenDirectoryOptions } from '../directory';
import { NodeDirectory } from './node-directory';
import { attempt } from './node-errors';
import { openNodeFile } from './node-file';

/** A path may also name a zip, which opens for reading only. */
export async function openDirectory(
  source: DirectorySource,
  { create = false }: OpenDirectoryOptions = {},
): Promise<Directory> {
  if (typeof source !== 'string') {
    if ('list' in source) return source;
    throw new TickerlensError('usage', 'Folder handles work in a browser only. In Node, give a path.');
  }
  const file = openNodeFile(source);
  if (file) {
    // Most paths are folders.
    const { isZip, openZip } = await import('../zip');
    if (isZip(await file.read(0, 4))) return openZip(basename(source), file);
    throw new TickerlensError('invalid', `${source} is a file. Name the folder that holds it.`);
  }
  if (create) attempt('create', source, () => mkdirSync(source, { recursive: true }));
  else attempt('open', source, () => opendirSync(source).closeSync());
  return new NodeDirectory(source);
}
