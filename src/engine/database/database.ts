import { TickerlensError } from '../../common/errors';
import type { Directory } from '../../storage/directory';
import type { Workspace } from '../workspace';
import { MAX_DOCUMENT_LENGTH, MAX_DOCUMENT_NAME_LENGTH } from './limits';
import { type DatabaseLocation, needsPermission, spaceNamed, usualLocation } from './location';
import { SHARED_SPACE, SpaceStore } from './space-store';
import type { StoredDocument } from './version-file';

export type DocumentKind = 'script' | 'report';
export type NamedDocument = Omit<StoredDocument, 'kind'>;

/**
 * Where the workspace's database lies, and the scripts and reports in it. Those are stored at once, each change as a
 * version of its own that leaves unsaved data unsaved. `Persistence` looks after the Vision objects.
 */
export class Database {
  /** A database that was asked for by name must open. The page goes on without one that does not. */
  isRequired = false;
  readonly #workspace: Workspace;
  #location: Promise<DatabaseLocation> | undefined;
  #space = SHARED_SPACE;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** Chooses the folder and object space. It takes effect in the next Vision session that is made. */
  use(directory: Directory, space?: string): void {
    this.#space = spaceNamed(space);
    this.isRequired = true;
    this.moveTo({ kind: 'folder', directory });
  }

  moveTo(location: DatabaseLocation): void {
    this.#location = Promise.resolve(location);
  }

  location(): Promise<DatabaseLocation> {
    return (this.#location ??= usualLocation(this.#workspace.storage));
  }

  get isPrivate(): boolean {
    return this.#space !== SHARED_SPACE;
  }

  /** The object space that saves go to, or another. */
  async store(space = this.#space): Promise<SpaceStore> {
    const location = await this.location();
    if (!(await needsPermission(location))) return new SpaceStore(location.directory, space);
    const remedy = 'Choose Reconnect, at the right of the tabs.';
    throw new TickerlensError(
      'read-only',
      `The browser needs your leave to open the database in ${location.directory.name}. ${remedy}`,
    );
  }

  /** By name. A private space sees the shared documents, unless it has one of the same name. */
  async documents(kind: DocumentKind): Promise<NamedDocument[]> {
    if (await needsPermission(await this.location())) return [];
    const byName = new Map<string, NamedDocument>();
    for (const space of new Set([SHARED_SPACE, this.#space])) {
      const documents = (await (await this.store(space)).current())?.documents ?? [];
      for (const { name, text } of documents.filter((document) => document.kind === kind))
        byName.set(name, { name, text });
    }
    return [...byName.values()].sort((a, b) => a.name.localeCompare(b.name));
  }

  /** Replaces any of that kind and name. */
  async putDocument(kind: DocumentKind, name: string, text: string): Promise<void> {
    requireName(name);
    if (text.length > MAX_DOCUMENT_LENGTH) {
      throw new TickerlensError(
        'limit',
        `A ${kind} may have ${MAX_DOCUMENT_LENGTH.toLocaleString('en-US')} characters at most.`,
      );
    }
    await this.#revise(`Saved the ${kind} "${name}"`, (all) => [
      ...all.filter((other) => other !== find(all, kind, name)),
      { kind, name, text },
    ]);
  }

  async removeDocument(kind: DocumentKind, name: string): Promise<void> {
    await this.#revise(`Deleted the ${kind} "${name}"`, (all) => all.toSpliced(positionOf(all, kind, name), 1));
  }

  async renameDocument(kind: DocumentKind, from: string, to: string): Promise<void> {
    requireName(to);
    await this.#revise(`Renamed the ${kind} "${from}" to "${to}"`, (all) => {
      if (from !== to && find(all, kind, to))
        throw new TickerlensError('conflict', `There is already a ${kind} named "${to}".`);
      const position = positionOf(all, kind, from);
      return all.with(position, { ...all[position], name: to });
    });
  }

  async #revise(note: string, change: (documents: StoredDocument[]) => StoredDocument[]): Promise<void> {
    await (await this.store()).revise((current) => ({ note, documents: change(current?.documents ?? []) }));
    this.#workspace.announce({ kind: 'database' });
  }
}

function find(documents: StoredDocument[], kind: DocumentKind, name: string): StoredDocument | undefined {
  return documents.find((document) => document.kind === kind && document.name === name);
}

function positionOf(documents: StoredDocument[], kind: DocumentKind, name: string): number {
  const document = find(documents, kind, name);
  if (!document) throw new TickerlensError('not-found', `This space has no ${kind} named "${name}".`);
  return documents.indexOf(document);
}

function requireName(name: string): void {
  if (name.trim() !== '' && name.length <= MAX_DOCUMENT_NAME_LENGTH) return;
  throw new TickerlensError('invalid', `A name needs from 1 to ${MAX_DOCUMENT_NAME_LENGTH} characters.`);
}
