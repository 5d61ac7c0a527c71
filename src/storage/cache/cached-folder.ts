import { forEachConcurrently, throwIfStopped, type Job } from '../../common/job';
import type { DirectoryView } from '../commit';
import type { StoredFile } from '../directory';
import { FILES_AT_ONCE } from '../files';
import type { PackedCache } from './packed-cache';

/** Asking for a stamp is mostly waiting, so more of those can be under way than reads. */
const STAMPS_AT_ONCE = 64;
/** Fewer, when whatever the user asks for meanwhile has to queue behind them. */
const IDLE_STAMPS_AT_ONCE = 16;

/** `file` is undefined when it is missing. */
export type FileTaker = (position: number, file: StoredFile | undefined) => void;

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
        take(position, file);
        job.onProgress?.({ done: ++done, total: names.length, detail: 'Reading the folder' });
      });
    } finally {
      cache?.flush();
    }
  }

  /** Hands over only the files whose copies are current, so it reads nothing from the folder. */
  async openUnchanged(view: DirectoryView, names: readonly string[], take: FileTaker, job: Job): Promise<void> {
    const cache = await (this.#cache ?? this.#earlierCache);
    await forEachConcurrently(names, IDLE_STAMPS_AT_ONCE, async (name, position) => {
      const original = await view.open(name);
      throwIfStopped(job);
      const file = original && cache?.currentCopy(name, original);
      if (file) take(position, file);
    }).finally(() => cache?.flush());
  }

  close(): void {
    void (this.#cache ?? this.#earlierCache)?.then((cache) => cache?.close());
  }

  async #openOrCreate(): Promise<PackedCache | undefined> {
    return (await this.#earlierCache) ?? this.#openCache({ create: true });
  }
}
