import { BlobReader } from './blob-reader';
import type { Bytes, StoredFile } from './directory';

type User = (position: number, bytes: Bytes) => void;

/**
 * Reads whole files in turn. `use` must not keep the bytes. Most of what a browser's read costs is a new pipe from the
 * browser's process, so its files are joined into one blob, which needs only one.
 */
export async function readEach(files: readonly StoredFile[], use: User): Promise<void> {
  const blobs = files.map(({ blob }) => blob);
  const done = blobs.length > 1 && blobs.every((blob) => blob !== undefined) ? await readJoined(blobs, use) : 0;
  for (let position = done; position < files.length; position++) use(position, await files[position].read());
}

/** Gives how many it read before any failure. A file that has changed fails, so none can shift those after it. */
async function readJoined(blobs: Blob[], use: User): Promise<number> {
  const reader = new BlobReader(new Blob(blobs));
  let buffer = new ArrayBuffer(Math.max(...blobs.map(({ size }) => size)));
  try {
    for (const [position, { size }] of blobs.entries()) {
      const bytes = await reader.next(size, buffer);
      if (!bytes) return position;
      use(position, bytes);
      buffer = bytes.buffer;
    }
    return blobs.length;
  } finally {
    reader.cancel();
  }
}
