import { mkdirSync, readdirSync, realpathSync, rmSync, statSync, type Dirent } from 'node:fs';
import { hostname } from 'node:os';
import { basename, join, resolve } from 'node:path';
import type { Bytes, Directory, DirectoryEntry, FileSink, StoredFile } from '../directory';
import { fillSink, requirePlainName } from '../files';
import { withLockFile, type LockOwner } from '../lock-file';
import { attempt, systemCode } from './node-errors';
import { createNodeSink, openNodeFile } from './node-file';

/** A folder on disk, in Node. */
export class NodeDirectory implements Directory {
  readonly name: string;
  readonly path: string;
  readonly writable = true;

  constructor(path: string) {
    this.path = resolve(path);
    this.name = basename(this.path);
  }

  realPath(): string {
    return attempt('read', this.path, () => realpathSync(this.path));
  }

  async list(): Promise<DirectoryEntry[]> {
    const entries = attempt('read', this.path, () => readdirSync(this.path, { withFileTypes: true }));
    return entries.map((entry) => ({ name: entry.name, kind: this.#isFolder(entry) ? 'directory' : 'file' }));
  }

  async open(name: string): Promise<StoredFile | undefined> {
    return openNodeFile(this.#pathOf(name));
  }

  async subdirectory(name: string): Promise<Directory | undefined> {
    const path = this.#pathOf(name);
    return isFolder(path) ? new NodeDirectory(path) : undefined;
  }

  async createSubdirectory(name: string): Promise<Directory> {
    const path = this.#pathOf(name);
    attempt('create', path, () => mkdirSync(path, { recursive: true }));
    return new NodeDirectory(path);
  }

  async write(name: string, bytes: Bytes): Promise<void> {
    await fillSink(await this.createSink(name), (sink) => sink.write(bytes));
  }

  async createSink(name: string): Promise<FileSink> {
    return createNodeSink(this.#pathOf(name));
  }

  async remove(name: string): Promise<void> {
    const path = this.#pathOf(name);
    attempt('remove', path, () => rmSync(path, { recursive: true, force: true }));
  }

  exclusively<Result>(task: () => Promise<Result>): Promise<Result> {
    return withLockFile(this, thisProcess(), task);
  }

  #pathOf(name: string): string {
    return join(this.path, requirePlainName(name));
  }

  #isFolder(entry: Dirent): boolean {
    return entry.isSymbolicLink() ? isFolder(join(this.path, entry.name)) : entry.isDirectory();
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function thisProcess(): LockOwner {
  const machine = `${hostname().replace(/\W/g, '')}-`;
  return {
    id: `${machine}${process.pid}`,
    isRunning: (id) => (id.startsWith(machine) ? isRunning(Number(id.slice(machine.length))) : undefined),
  };
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return systemCode(error) === 'EPERM';
  }
}
