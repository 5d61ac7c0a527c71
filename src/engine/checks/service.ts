import type { Workspace } from '../workspace';

export class CheckService {
  readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }
}
