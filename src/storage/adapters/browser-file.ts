import type { FileSink, StoredFile } from '../directory';
import { attemptInBrowser, browserFileError } from './browser-errors';

/** Exists in workers only, so the page's typings lack it. */
declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

/** A browser `File`: from a folder handle, a drop or an input. */
export function storedFileOf(file: File, path = file.name): StoredFile {
  const part = (start?: number, end?: number): Blob =>
    start === undefined && end === undefined ? file : file.slice(start, end);
  return {
    size: file.size,
    modified: file.lastModified,
    read: (start, end) =>
      attemptInBrowser('read', path, async () => new Uint8Array(await part(start, end).arrayBuffer())),
    readSync(start, end) {
      try {
        return new Uint8Array(new FileReaderSync().readAsArrayBuffer(part(start, end)));
      } catch (error) {
        throw browserFileError('read', path, error);
      }
    },
  };
}

/** The browser writes to a swap file, and puts it in place on `close`. */
export async function createHandleSink(handle: FileSystemFileHandle, path = handle.name): Promise<FileSink> {
  const stream = await attemptInBrowser('write', path, () => handle.createWritable());
  return {
    write: (bytes) => attemptInBrowser('write', path, () => stream.write(bytes)),
    close: () => attemptInBrowser('write', path, () => stream.close()),
    abort: () => stream.abort(),
  };
}
