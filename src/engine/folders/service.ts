import type { Workspace } from '../workspace';

export class FolderService {
  readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }
}
