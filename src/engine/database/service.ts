import type { Workspace } from '../workspace';
import { Database, type DocumentKind, type NamedDocument } from './database';

/** The database as the page sees it. */
export class DatabaseService {
  readonly #database: Database;

  constructor(workspace: Workspace) {
    this.#database = workspace.part(Database);
  }

  documents(kind: DocumentKind): Promise<NamedDocument[]> {
    return this.#database.documents(kind);
  }

  putDocument(kind: DocumentKind, name: string, text: string): Promise<void> {
    return this.#database.putDocument(kind, name, text);
  }

  removeDocument(kind: DocumentKind, name: string): Promise<void> {
    return this.#database.removeDocument(kind, name);
  }

  renameDocument(kind: DocumentKind, from: string, to: string): Promise<void> {
    return this.#database.renameDocument(kind, from, to);
  }
}
