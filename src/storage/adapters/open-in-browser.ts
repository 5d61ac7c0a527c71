import { TickerlensError } from '../../common/errors';
import type { Directory, DirectorySource, OpenDirectoryOptions } from '../directory';
import { HandleDirectory } from './handle-directory';

export async function openDirectory(source: DirectorySource, _options: OpenDirectoryOptions = {}): Promise<Directory> {
  if (typeof source === 'string') {
    throw new TickerlensError(
      'usage',
      'A browser cannot open a path. Give a folder handle from showDirectoryPicker().',
    );
  }
  return 'list' in source ? source : new HandleDirectory(source as FileSystemDirectoryHandle);
}
