import { forEachConcurrently, throwIfStopped, type Job } from '../../common/job';
import type { DirectoryView } from '../commit';
import type { StoredFile } from '../directory';
import { FILES_AT_ONCE } from '../files';
import type { PackedCache } from './packed-cache';

/** Asking for a stamp is mostly waiting, so more of those can be under way than reads. */
const STAMPS_AT_ONCE = 64;

/** `file` is undefined when it is missing. A packed one is quick to read. */
export type FileTaker = (position: number, file: StoredFile | undefined, isPacked: boolean) => void;

/** Opens many files of one folder at once, through its cache where it has one. */
export class CachedFolder {
  readonly #openCache: () => Promise<PackedCache | undefined>;
  #cache?: Promise<PackedCache | undefined>;

  constructor(openCache: () => Promise<PackedCache | undefined>) {
    this.#openCache = openCache;
  }

  async openFiles(view: DirectoryView, names: readonly string[], take: FileTaker, job: Job): Promise<void> {
    const cache = await (this.#cache ??= this.#openCache());
    let done = 0;
    try {
      await forEachConcurrently(names, cache?.isEmpty ? FILES_AT_ONCE : STAMPS_AT_ONCE, async (name, position) => {
        throwIfStopped(job);
        const original = await view.open(name);
        const file = original && cache ? await cache.through(name, original) : original;
        take(position, file, file !== original);
        job.onProgress?.({ done: ++done, total: names.length, detail: 'Reading the folder' });
      });
    } finally {
      cache?.writeIndex();
    }
  }

  close(): void {
    void this.#cache?.then((cache) => cache?.close());
  }
}
