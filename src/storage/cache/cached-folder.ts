import { forEachConcurrently, throwIfStopped, type Job } from '../../common/job';
import type { DirectoryView } from '../commit';
import type { StoredFile } from '../directory';
import { FILES_AT_ONCE } from '../files';
import type { PackedCache } from './packed-cache';

/** Asking for a stamp is mostly waiting, so more of those can be under way than reads. */
const STAMPS_AT_ONCE = 32;

/** Opens many files of one folder at once, through its cache where it has one. */
export class CachedFolder {
  readonly #openCache: () => Promise<PackedCache | undefined>;
  #cache?: Promise<PackedCache | undefined>;

  constructor(openCache: () => Promise<PackedCache | undefined>) {
    this.#openCache = openCache;
  }

  /** Missing files are left out. */
  async openFiles(view: DirectoryView, names: readonly string[], job: Job): Promise<Map<string, StoredFile>> {
    const cache = await (this.#cache ??= this.#openCache());
    const files = new Map<string, StoredFile>();
    let done = 0;
    await forEachConcurrently(names, cache?.isEmpty ? FILES_AT_ONCE : STAMPS_AT_ONCE, async (name) => {
      throwIfStopped(job);
      const original = await view.open(name);
      if (original) files.set(name, cache ? await cache.through(name, original) : original);
      job.onProgress?.({ done: ++done, total: names.length, detail: 'Reading the folder' });
    });
    cache?.writeIndex();
    return files;
  }

  close(): void {
    void this.#cache?.then((cache) => cache?.close());
  }
}
