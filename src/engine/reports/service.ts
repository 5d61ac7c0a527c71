import type { Workspace } from '../workspace';

export class ReportService {
  readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }
}
