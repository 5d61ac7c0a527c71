import type { Workspace } from '../workspace';

export class ConsoleService {
  readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }
}
