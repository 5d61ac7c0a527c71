import { TickerlensError } from '../../common/errors';
import type { Directory, FileSink, StoredFile } from '../../storage/directory';
import { fillSink } from '../../storage/files';
import { isZip, openZip } from '../../storage/zip';
import { ZipWriter } from '../../storage/zip-writer';
import { type Revision, spaceOfFile, SpaceStore } from './space-store';
import { encodeVersion } from './version-file';

/** Room for the largest snapshot, which other zips need not allow. */
const LARGEST_FILE_BYTES = 2 ** 31;
const PACKED_AT_ONCE = 1 << 22;

export async function storesIn(directory: Directory): Promise<SpaceStore[]> {
  const spaces = new Set((await directory.list()).flatMap(({ name }) => spaceOfFile(name) ?? []));
  return [...spaces].sort().map((space) => new SpaceStore(directory, space));
}

/** Writes the current version of every space as a zip, which unpacks to a database folder. */
export async function writeBackup(directory: Directory, sink: FileSink): Promise<void> {
  const zip = new ZipWriter(sink);
  let isEmpty = true;
  for (const store of await storesIn(directory)) {
    const current = await store.current();
    if (!current) continue;
    isEmpty = false;
    const { number, ...contents } = current;
    await zip.write(store.versionName(number), await encodeVersion(contents));
    if (!contents.snapshot) continue;
    const bytes = await store.readSnapshot(contents.snapshot);
    await fillSink(zip.createSink(store.snapshotName(contents.snapshot)), async (entry) => {
      for (let at = 0; at < bytes.length; at += PACKED_AT_ONCE)
        await entry.write(bytes.subarray(at, at + PACKED_AT_ONCE));
    });
  }
  if (isEmpty) throw new TickerlensError('not-found', `Nothing has been saved in ${directory.path} yet.`);
  await zip.finish();
}

export async function restoreBackup(name: string, file: StoredFile, target: Directory): Promise<void> {
  const source = isZip(await file.read(0, 4)) ? await openZip(name, file, LARGEST_FILE_BYTES) : undefined;
  const copied = source ? await copyDatabase(source, target, `Restored from ${name}`) : 0;
  if (copied === 0) throw new TickerlensError('invalid', `${name} is not a backup of a Tickerlens database.`);
}

/**
 * Adds the current version of each space of `source` to `target`, where the earlier versions stay. All is read and
 * checked before anything is written. Gives the number of spaces.
 */
export async function copyDatabase(source: Directory, target: Directory, note: string): Promise<number> {
  const revisions = new Map<string, Revision>();
  for (const store of await storesIn(source)) {
    const current = await store.current();
    if (!current) continue;
    const snapshot = current.snapshot && [await store.readSnapshot(current.snapshot)];
    revisions.set(store.space, { note, snapshot, documents: current.documents });
  }
  for (const [space, revision] of revisions) await new SpaceStore(target, space).replace(revision);
  return revisions.size;
}
