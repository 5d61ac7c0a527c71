import type { Workspace } from '../workspace';

export class ExtractService {
  readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }
}
