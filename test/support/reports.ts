import { ReportService } from '../../src/engine/reports/service';
import { VisionHost } from '../../src/engine/vision-host';
import { Workspace } from '../../src/engine/workspace';
import { checkDefinition } from '../../src/reports/writer/definition';
import { collectingSink } from '../../src/storage/files';

/** Runs reports on a workspace. A definition needs only the parts that matter, and a column may be its expression. */
export function reportsOn(workspace = new Workspace()) {
  const service = workspace.part(ReportService);
  const requestOf = ({ columns = ['ticker'], ...parts }) => ({
    definition: checkDefinition({
      ...parts,
      columns: columns.map((column) => (typeof column === 'string' ? { expression: column } : column)),
    }),
  });
  const run = (parts, job?) => service.run(requestOf(parts), job);

  async function bytes(parts, format) {
    let written;
    await service.export(
      requestOf(parts),
      format,
      collectingSink((all) => void (written = all)),
    );
    return written;
  }

  /** What a program prints. Anything on its error stream throws. */
  async function vision(program) {
    let printed = '';
    const warn = ({ message }) => {
      throw new Error(message);
    };
    const session = await workspace.part(VisionHost).ready();
    const { failure } = session.run(program, { write: (text) => (printed += text), warn });
    if (failure) throw new Error(`${failure.message}\n${program}`);
    return printed;
  }

  return {
    workspace,
    service,
    requestOf,
    run,
    bytes,
    vision,
    text: async (parts, format = 'csv') =>
      new TextDecoder().decode(await bytes(parts, format)).replaceAll('\r\n', '\n'),
    async rows(parts) {
      const { rowCount, columns, problems } = await run(parts);
      if (problems.length > 0) throw new Error(JSON.stringify(problems));
      return Array.from({ length: rowCount }, (_, row) => columns.map(({ cells }) => cells[row]));
    },
  };
}
