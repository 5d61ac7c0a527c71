import type { Workspace } from '../workspace';

export class ImportService {
  readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }
}
