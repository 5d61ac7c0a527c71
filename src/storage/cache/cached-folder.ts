import { forEachConcurrently, throwIfStopped, type Job } from '../../common/job';
import type { DirectoryView } from '../commit';
import type { StoredFile } from '../directory';
import { FILES_AT_ONCE } from '../files';
import type { PackedCache } from './packed-cache';

/** Asking for a stamp is mostly waiting, so more of those can be under way than reads. */
const STAMPS_AT_ONCE = 64;

/** `file` is undefined when it is missing. A packed one is quick to read. */
export type FileTaker = (position: number, file: StoredFile | undefined, isPacked: boolean) => void;

type CacheOpener = (options: { readonly create: boolean }) => Promise<PackedCache | undefined>;

/** Opens many files of one folder at once, through its cache where it has one. */
export class CachedFolder {
  readonly #openCache: CacheOpener;
  #cache?: Promise<PackedCache | undefined>;
  #earlierCache?: Promise<PackedCache | undefined>;

  constructor(openCache: CacheOpener) {
    this.#openCache = openCache;
  }

  /** Whether whole-folder work, on this visit or an earlier one, has left copies. */
  async isPacked(): Promise<boolean> {
    const cache = await (this.#cache ?? (this.#earlierCache ??= this.#openCache({ create: false })));
    return cache !== undefined && !cache.isEmpty;
  }

  async openFiles(view: DirectoryView, names: readonly string[], take: FileTaker, job: Job): Promise<void> {
    const cache = await (this.#cache ??= this.#openOrCreate());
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
    void (this.#cache ?? this.#earlierCache)?.then((cache) => cache?.close());
  }

  async #openOrCreate(): Promise<PackedCache | undefined> {
    return (await this.#earlierCache) ?? this.#openCache({ create: true });
  }
}
