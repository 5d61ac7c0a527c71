import { Portfolio } from '../../metastock/portfolio';
import type { FolderId, Workspace } from '../workspace';
import { writeSampleFolder } from './folder';

/** Opens a folder of fictional companies, which lives in memory. */
export class SampleService {
  readonly #workspace: Workspace;
  #opening: Promise<FolderId> | undefined;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** A sample that is open already keeps its id. */
  async open(): Promise<FolderId> {
    const opened = await (this.#opening ??= this.#open());
    if (this.#workspace.folders.has(opened)) return opened;
    return (this.#opening = this.#open());
  }

  async #open(): Promise<FolderId> {
    return this.#workspace.add(await Portfolio.open(await writeSampleFolder()));
  }
}
