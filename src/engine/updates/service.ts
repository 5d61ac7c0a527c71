import type { Workspace } from '../workspace';

export class UpdateService {
  readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }
}
