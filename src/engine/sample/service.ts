import type { Workspace } from '../workspace';

export class SampleService {
  readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }
}
