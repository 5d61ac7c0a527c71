import { BlobReader } from '../blob-reader';
import type { Bytes, StoredFile } from '../directory';
import { attemptInBrowser, browserFileError } from './browser-errors';

/** Exists in workers only, so the page's typings lack it. */
declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

async function readBlob(blob: Blob, scratch?: ArrayBuffer): Promise<Bytes> {
  const filled = scratch && scratch.byteLength >= blob.size && (await new BlobReader(blob).next(blob.size, scratch));
  return filled || new Uint8Array(await blob.arrayBuffer());
}

/** A browser `File`: from a folder handle, a drop or an input. */
export function storedFileOf(file: File, path = file.name): StoredFile {
  const part = (start?: number, end?: number): Blob =>
    start === undefined && end === undefined ? file : file.slice(start, end);
  return {
    size: file.size,
    modified: file.lastModified,
    blob: file,
    read: (start, end, scratch) => attemptInBrowser('read', path, () => readBlob(part(start, end), scratch)),
    readSync(start, end) {
      try {
        return new Uint8Array(new FileReaderSync().readAsArrayBuffer(part(start, end)));
      } catch (error) {
        throw browserFileError('read', path, error);
      }
    },
  };
}
