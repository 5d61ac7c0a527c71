import type { Workspace } from '../workspace';

export class ChartService {
  readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }
}
