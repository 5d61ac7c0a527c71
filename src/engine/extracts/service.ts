import type { Job } from '../../common/job';
import { type ExtractCell, type ExtractRequest, runExtract } from '../../reports/extracts/request';
import { tableOfCells } from '../../reports/extracts/table';
import type { FileSink } from '../../storage/directory';
import { fillSink } from '../../storage/files';
import { type TableFormat, writeTable } from '../../tables/write/formats';
import { type Diagnostic, instancesOf } from '../../vision';
import { adviceFor } from '../../vision/syntax/describe';
import { VisionHost } from '../vision-host';
import type { Workspace } from '../workspace';

export interface ExtractResult {
  readonly rows: ExtractCell[][];
  /** What the items wrote to the error stream, such as an unknown message. */
  readonly warnings: string[];
}

export class ExtractService {
  readonly #host: VisionHost;

  constructor(workspace: Workspace) {
    this.#host = workspace.part(VisionHost);
  }

  /** Its items may only read. */
  run(request: ExtractRequest, job: Job = {}): Promise<ExtractResult> {
    return this.#host.use(job, (session) => {
      const warnings = new Set<string>();
      const warn = (diagnostic: Diagnostic): void =>
        void warnings.add(`${diagnostic.message}. ${adviceFor(diagnostic) ?? ''}`.trim());
      const rows = session.perform({ job, warn, readOnly: true, write: () => undefined }, () =>
        runExtract(session, request),
      );
      return { rows, warnings: [...warnings] };
    });
  }

  /** Writes cells whose first row is their labels, and closes the sink. */
  async save(cells: ExtractCell[][], format: TableFormat, sink: FileSink): Promise<void> {
    const { columns, rows } = tableOfCells(cells);
    await fillSink(sink, () => writeTable(format, columns, rows, sink, { sheetName: 'Extract' }));
  }

  /** The names of the entity classes that have instances. */
  async entityTypes(): Promise<string[]> {
    const { classes } = await this.#host.session();
    const names = classes
      .filter((cls) => cls.named && cls.name !== 'Entity' && instancesOf(cls).length > 0)
      .map(({ name }) => name);
    return [...new Set(names)].sort();
  }
}
