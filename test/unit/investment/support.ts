import { VisionHost } from '../../../src/engine/vision-host';
import { Workspace } from '../../../src/engine/workspace';
import type { Bytes } from '../../../src/storage/directory';
import { MemoryDirectory } from '../../../src/storage/memory-directory';
import { makePortfolio, type SecuritySpec } from '../../support/folders';

export const bytesOf = (text: string) => new TextEncoder().encode(text);

/** A workspace with files in memory, whose `ask` gives what a request prints, with blanks squeezed. */
export function makeDesk() {
  const workspace = new Workspace();
  const host = workspace.part(VisionHost);
  const files = new Map<string, Bytes>();

  async function open(name: string, specs: SecuritySpec[]) {
    const portfolio = await makePortfolio(specs, new MemoryDirectory(name));
    return { portfolio, id: workspace.add(portfolio) };
  }

  async function ask(source: string) {
    const session = await host.ready();
    session.files = {
      read: (path, start, end) => files.get(path)?.slice(start, end),
      size: (path) => files.get(path)?.length,
      write: (path, bytes) => void files.set(path, bytes),
      append: (path, bytes) => void files.set(path, new Uint8Array([...(files.get(path) ?? []), ...bytes])),
    };
    let printed = '';
    const write = (text: string) => void (printed += text);
    const { failure } = session.run(source, { write, warn: ({ message }) => write(`[${message}]`) });
    if (failure) throw new Error(failure.message);
    return printed
      .replace(/[ \t]+/g, ' ')
      .replace(/ ?\n ?/g, '\n')
      .trim();
  }

  /** Loads lines of bar-separated text, and gives the report. */
  const feed = (name: string, ...lines: string[]) => ask(`${name} updateFromString: "${lines.join('\n')}" ;`);
  const write = (path: string, contents: string | Bytes) =>
    files.set(path, typeof contents === 'string' ? bytesOf(contents) : contents);
  const read = (path: string) => files.get(path) && new TextDecoder().decode(files.get(path));

  return { workspace, host, open, ask, feed, write, read };
}
