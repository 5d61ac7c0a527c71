import type { Workspace } from '../workspace';

export class ExportService {
  readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }
}
