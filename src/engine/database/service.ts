import type { Workspace } from '../workspace';

export class DatabaseService {
  readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }
}
