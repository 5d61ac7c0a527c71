import {
  appendFileSync,
  closeSync,
  lstatSync,
  openSync,
  readSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { loadBuiltIn } from '../../../common/adapters/node-built-in';
import { messageOf, TickerlensError } from '../../../common/errors';
import type { Bytes } from '../../../storage/directory';
import { checkReadSize, type FileAccess } from '../access';
import { MAX_FILTER_OUTPUT_BYTES } from '../limits';

/** The path with every link followed. Its last names need not exist, but may not be a link to nowhere. */
function realPath(path: string): string {
  if (lstatSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export const isWithinFolder = (folder: string, path: string): boolean =>
  isWithin(realPath(resolve(folder)), realPath(resolve(path)));

/** Devices and pipes do not count: reading one could wait for ever. */
function sizeOfFile(path: string): number | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats?.isFile() ? stats.size : undefined;
}

function readRange(path: string, start: number, end: number): Bytes {
  const bytes = new Uint8Array(Math.max(0, end - start));
  const descriptor = openSync(path, 'r');
  try {
    let filled = 0;
    for (let count = -1; count !== 0 && filled < bytes.length; filled += count) {
      count = readSync(descriptor, bytes, filled, bytes.length - filled, start + filled);
    }
    return bytes.subarray(0, filled);
  } finally {
    closeSync(descriptor);
  }
}

function runCommand(command: string, input: string): string {
  const options = { input, shell: true, encoding: 'utf8', maxBuffer: MAX_FILTER_OUTPUT_BYTES } as const;
  const { stdout, error } = loadBuiltIn('node:child_process').spawnSync(command, {
    ...options,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  // A command such as `head` may leave before it has read everything.
  if (!error || (error as NodeJS.ErrnoException).code === 'EPIPE') return stdout;
  if ((error as NodeJS.ErrnoException).code === 'ENOBUFS') {
    throw new TickerlensError(
      'limit',
      `"${command}" printed more than the limit of ${MAX_FILTER_OUTPUT_BYTES >> 20} MB.`,
    );
  }
  throw new TickerlensError('storage', `Cannot run "${command}": ${error.message}`);
}

/** Access to the files in and below `folders`. Relative paths start in the working folder. */
export function nodeFiles(folders: readonly string[], { allowCommands = false } = {}): FileAccess {
  const granted = folders.map((folder) => realPath(resolve(folder)));

  function reach<Result>(verb: string, path: string, work: (real: string) => Result): Result {
    try {
      const real = realPath(resolve(path));
      if (granted.some((folder) => isWithin(folder, real))) return work(real);
    } catch (error) {
      if (error instanceof TickerlensError) throw error;
      throw new TickerlensError('storage', `Cannot ${verb} "${path}": ${messageOf(error)}`, { cause: error });
    }
    const reason = 'it is outside the folders that this session may use. Grant its folder with --allow-files.';
    throw new TickerlensError('read-only', `Cannot ${verb} "${path}": ${reason}`);
  }

  return {
    size: (path) => reach('read', path, sizeOfFile),
    read: (path, start = 0, end = Infinity) =>
      reach('read', path, (real) => {
        const size = sizeOfFile(real);
        if (size === undefined) return undefined;
        checkReadSize(path, Math.min(end, size) - start);
        return readRange(real, start, Math.min(end, size));
      }),
    write: (path, bytes) => reach('write', path, (real) => writeFileSync(real, bytes)),
    append: (path, bytes) => reach('write', path, (real) => appendFileSync(real, bytes)),
    filter: allowCommands ? runCommand : undefined,
  };
}
