import { checksum } from '../../common/checksum';
import { hasCode, TickerlensError } from '../../common/errors';
import type { Bytes, Directory, FileSink, StoredFile } from '../../storage/directory';
import { fillSink, TEMPORARY_PREFIX } from '../../storage/files';
import type { SnapshotPieces } from '../../vision/store';
import { MAX_SNAPSHOTS, MAX_VERSION_FILE_BYTES, MAX_VERSIONS } from './limits';
import {
  damaged,
  decodeVersion,
  encodeVersion,
  snapshotNamedIn,
  type SnapshotReference,
  VERSION_START_BYTES,
  type VersionContents,
} from './version-file';

/*
 * Each object space is a set of files in the database's folder, none of which changes once it is written:
 *
 *   SPACE.000007.json        what version 7 holds; the highest number is the current version
 *   SPACE.0123456789abcdef.data a snapshot of the Vision objects, named by the start of its SHA-256
 *
 * A save writes its snapshot and then its version file, whose appearance is the one step that makes it count.
 */
export const SHARED_SPACE = 'shared';
const FILE_NAME = /^(shared|space-[a-z0-9_-]+)\.(?:(\d{6,9})\.json|[0-9a-f]{16}\.data)$/;
const WRITE_BYTES = 1 << 21;

export interface Version extends VersionContents {
  readonly number: number;
}

/** What a new version holds. Whatever is left out stays as in the current one. */
export interface Revision extends Partial<Pick<VersionContents, 'documents'>> {
  readonly note: string;
  readonly snapshot?: SnapshotPieces | null;
}

/** The space to which a file belongs, or undefined when it is no database file. */
export const spaceOfFile = (name: string): string | undefined => FILE_NAME.exec(name)?.[1];

/** A half-written file of Node's or of a browser's. Nobody is writing one while the folder is locked. */
function isLeftByCrash(name: string): boolean {
  return (
    name.startsWith(TEMPORARY_PREFIX) ||
    (name.endsWith('.crswap') && spaceOfFile(name.replace(/(\.\d+)?\.crswap$/, '')) !== undefined)
  );
}

/** A snapshot has two pieces for each column, which are too many to write one by one. */
async function writeGathered(sink: FileSink, pieces: SnapshotPieces, size: number): Promise<void> {
  const buffer = new Uint8Array(Math.min(size, WRITE_BYTES));
  let filled = 0;
  for (const piece of pieces) {
    if (filled + piece.length > buffer.length) {
      await sink.write(buffer.subarray(0, filled));
      filled = 0;
    }
    if (piece.length > buffer.length) {
      await sink.write(piece);
    } else {
      buffer.set(piece, filled);
      filled += piece.length;
    }
  }
  await sink.write(buffer.subarray(0, filled));
}

/** The saved versions of one object space. */
export class SpaceStore {
  readonly directory: Directory;
  readonly space: string;

  constructor(directory: Directory, space: string) {
    this.directory = directory;
    this.space = space;
  }

  /** Newest first. */
  async numbers(): Promise<number[]> {
    const matches = (await this.directory.list()).map(({ name }) => FILE_NAME.exec(name));
    const numbers = matches.map((match) => (match?.[1] === this.space ? Number(match[2]) : NaN));
    return numbers.filter((number) => number > 0).sort((a, b) => b - a);
  }

  /** Undefined for a missing file, and for an empty one, which is what a browser leaves of an unfinished save. */
  async version(number: number): Promise<Version | undefined> {
    const name = this.versionName(number);
    const file = await this.directory.open(name);
    if (!file || file.size === 0) return undefined;
    return { ...(await decodeVersion(await file.read(0, MAX_VERSION_FILE_BYTES), this.#path(name))), number };
  }

  async current(): Promise<Version | undefined> {
    for (const number of await this.numbers()) {
      const version = await this.version(number);
      if (version) return version;
    }
    return undefined;
  }

  async readSnapshot(snapshot: SnapshotReference, read = (file: StoredFile) => file.read()): Promise<Bytes> {
    const name = this.snapshotName(snapshot);
    const file = await this.directory.open(name);
    if (!file) throw damaged(this.directory.path, `${name} is missing`);
    if (file.size !== snapshot.size)
      throw damaged(this.#path(name), `it has ${file.size} bytes instead of ${snapshot.size}`);
    const bytes = await read(file);
    if ((await checksum(bytes)) !== snapshot.sha256) throw damaged(this.#path(name), 'its checksum does not match');
    return bytes;
  }

  /** Adds the version that `revise` makes of the current one, while no other saver can. */
  revise(revise: (current: Version | undefined) => Revision): Promise<Version> {
    return this.directory.exclusively(async () => {
      const current = await this.current();
      const { note, snapshot, documents = current?.documents ?? [] } = revise(current);
      const reference = snapshot === undefined ? (current?.snapshot ?? null) : await this.#writeSnapshot(snapshot);
      return this.#append({ note, snapshot: reference, documents });
    });
  }

  /** Makes an old version current by adding it again, so that this too can be taken back. It works over a damaged version. */
  rollBack(number: number): Promise<Version> {
    return this.directory.exclusively(async () => {
      await this.#refuseNewerFormat();
      const version = await this.version(number);
      if (!version) throw new TickerlensError('not-found', `${this.directory.path} has no version ${number}.`);
      if (version.snapshot) await this.readSnapshot(version.snapshot);
      return this.#append({
        note: `Rolled back to version ${number}`,
        snapshot: version.snapshot,
        documents: version.documents,
      });
    });
  }

  /** Adds a version that owes nothing to the current one, which may be damaged. */
  replace({ note, snapshot = null, documents = [] }: Revision): Promise<Version> {
    return this.directory.exclusively(async () => {
      await this.#refuseNewerFormat();
      return this.#append({ note, snapshot: await this.#writeSnapshot(snapshot), documents });
    });
  }

  versionName(number: number): string {
    return `${this.space}.${String(number).padStart(6, '0')}.json`;
  }

  snapshotName(snapshot: SnapshotReference): string {
    return `${this.space}.${snapshot.sha256.slice(0, 16)}.data`;
  }

  async #refuseNewerFormat(): Promise<void> {
    await this.current().catch((error: unknown) => {
      if (!hasCode(error, 'invalid')) throw error;
    });
  }

  async #writeSnapshot(pieces: SnapshotPieces | null): Promise<SnapshotReference | null> {
    if (!pieces) return null;
    const reference = { sha256: await checksum(pieces), size: pieces.reduce((sum, { length }) => sum + length, 0) };
    const sink = await this.directory.createSink(this.snapshotName(reference));
    await fillSink(sink, () => writeGathered(sink, pieces, reference.size));
    return reference;
  }

  async #append(revision: Omit<VersionContents, 'savedAt'>): Promise<Version> {
    const contents = { savedAt: new Date().toISOString(), ...revision };
    const number = ((await this.numbers())[0] ?? 0) + 1;
    await this.directory.write(this.versionName(number), await encodeVersion(contents));
    // The version is safe by now, and the next save removes whatever this one could not.
    await this.#removeOldFiles().catch(() => undefined);
    return { ...contents, number };
  }

  async #removeOldFiles(): Promise<void> {
    const [versions, snapshots] = [new Set<string>(), new Set<string>()];
    for (const number of (await this.numbers()).slice(0, MAX_VERSIONS)) {
      const reference = await this.#snapshotOf(number);
      const snapshot = reference && this.snapshotName(reference);
      if (snapshot && !snapshots.has(snapshot) && snapshots.size === MAX_SNAPSHOTS) break;
      if (snapshot) snapshots.add(snapshot);
      versions.add(this.versionName(number));
    }
    const names = (await this.directory.list()).map(({ name }) => name);
    for (const name of names.filter(isLeftByCrash)) await this.directory.remove(name);
    const stale = names.filter(
      (name) => spaceOfFile(name) === this.space && !versions.has(name) && !snapshots.has(name),
    );
    // Version files go first, so that none is ever listed without its snapshot.
    for (const ending of ['.json', '.data']) {
      for (const name of stale.filter((name) => name.endsWith(ending))) await this.directory.remove(name);
    }
  }

  /** Every save asks this of every version, so it reads their scripts only if it must. */
  async #snapshotOf(number: number): Promise<SnapshotReference | null | undefined> {
    const file = await this.directory.open(this.versionName(number));
    const named = file && snapshotNamedIn(await file.read(0, VERSION_START_BYTES));
    if (named !== undefined) return named;
    const version = await this.version(number).catch((error: unknown) => {
      if (!hasCode(error, 'invalid')) throw error;
    });
    return version?.snapshot;
  }

  #path(name: string): string {
    return `${this.directory.path}/${name}`;
  }
}
