import type { PackedCache } from './cache/packed-cache';
import type { Directory } from './directory';

/** What the platform keeps for Tickerlens alone. Each answers undefined where storage is missing or denied. */
export interface PrivateStorage {
  root(): Promise<Directory | undefined>;
  cacheFor(folder: Directory, options: { readonly create: boolean }): Promise<PackedCache | undefined>;
}

/** For Node, where files open quickly and a database is named by its path. */
export const NO_PRIVATE_STORAGE: PrivateStorage = { root: async () => undefined, cacheFor: async () => undefined };
