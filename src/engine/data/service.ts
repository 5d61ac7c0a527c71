import type { Workspace } from '../workspace';

export class DataService {
  readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }
}
