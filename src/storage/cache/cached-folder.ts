import { forEachConcurrently, throwIfStopped, type Job } from '../../common/job';
import type { DirectoryView } from '../commit';
import type { StoredFile } from '../directory';
import { readEach } from '../read-each';
import type { PackedCache } from './packed-cache';

/** Files are asked for, and read, this many together. */
const BATCH = 128;
/** The browser works on one batch while this thread takes in another. */
const BATCHES_AT_ONCE = 3;
/** Few, since whatever the user asks for meanwhile has to queue behind them. */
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
    const starts = Array.from({ length: Math.ceil(names.length / BATCH) }, (_, batch) => batch * BATCH);
    let done = 0;
    await forEachConcurrently(starts, BATCHES_AT_ONCE, (start) =>
      openBatch(view, cache, names.slice(start, start + BATCH), (position, file) => {
        throwIfStopped(job);
        take(start + position, file);
        job.onProgress?.({ done: ++done, total: names.length, detail: 'Reading the folder' });
      }),
    ).finally(() => cache?.writeIndex());
  }

  /** Hands over only the files whose copies are current, so it reads nothing from the folder. */
  async openUnchanged(view: DirectoryView, names: readonly string[], take: FileTaker, job: Job): Promise<void> {
    const cache = await (this.#cache ?? this.#earlierCache);
    await forEachConcurrently(names, IDLE_STAMPS_AT_ONCE, async (name, position) => {
      const original = await view.open(name);
      throwIfStopped(job);
      const file = original && cache?.currentCopy(name, original);
      if (file) take(position, file);
    }).finally(() => cache?.writeIndex());
  }

  close(): void {
    void (this.#cache ?? this.#earlierCache)?.then((cache) => cache?.close());
  }

  async #openOrCreate(): Promise<PackedCache | undefined> {
    return (await this.#earlierCache) ?? this.#openCache({ create: true });
  }
}

async function openBatch(
  view: DirectoryView,
  cache: PackedCache | undefined,
  names: readonly string[],
  take: FileTaker,
): Promise<void> {
  const uncopied: { position: number; original: StoredFile }[] = [];
  await forEachConcurrently(names, names.length, async (name, position) => {
    const original = await view.open(name);
    const copy = original && cache?.currentCopy(name, original);
    if (original && !copy && cache?.wants(original)) uncopied.push({ position, original });
    else take(position, copy ?? original);
  });
  await readEach(
    uncopied.map(({ original }) => original),
    (at, bytes) => {
      const { position, original } = uncopied[at];
      cache?.store(names[position], original, bytes, (file) => take(position, file));
    },
  );
}
