import type { Bytes, StoredFile } from '../directory';
import { attemptInBrowser, browserFileError } from './browser-errors';

/** Exists in workers only, so the page's typings lack it. */
declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

/** Some browsers cannot fill a given buffer, and a stream does not say why it failed: the plain way covers both. */
async function readBlob(blob: Blob, scratch?: ArrayBuffer): Promise<Bytes> {
  const filled = scratch && scratch.byteLength >= blob.size && (await fillFrom(blob, scratch).catch(() => undefined));
  return filled || new Uint8Array(await blob.arrayBuffer());
}

/** Chrome collects a reader that only its own pending read refers to, and that read then never ends. */
const busyReaders = new Set<ReadableStreamBYOBReader>();

async function fillFrom(blob: Blob, scratch: ArrayBuffer): Promise<Bytes | undefined> {
  const reader = blob.stream().getReader({ mode: 'byob' });
  busyReaders.add(reader);
  try {
    let [buffer, length] = [scratch, 0];
    while (length < blob.size) {
      const { value, done } = await reader.read(new Uint8Array(buffer, length, blob.size - length));
      if (done) return undefined;
      [buffer, length] = [value.buffer, length + value.length];
    }
    return new Uint8Array(buffer, 0, length);
  } finally {
    busyReaders.delete(reader);
  }
}

/** A browser `File`: from a folder handle, a drop or an input. */
export function storedFileOf(file: File, path = file.name): StoredFile {
  const part = (start?: number, end?: number): Blob =>
    start === undefined && end === undefined ? file : file.slice(start, end);
  return {
    size: file.size,
    modified: file.lastModified,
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
