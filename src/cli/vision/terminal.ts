import { createInterface } from 'node:readline';
import { type Batch, PROMPT } from '../../engine/console/batch';

/** Reads requests from a terminal, with line editing and history. */
export async function converse(batch: Batch): Promise<void> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout, prompt: PROMPT, historySize: 1000 });
  let isClosed = false;
  terminal.on('close', () => (isClosed = true));
  terminal.on('SIGINT', () => {
    batch.discard();
    terminal.write('', { ctrl: true, name: 'e' });
    terminal.write('', { ctrl: true, name: 'u' });
    process.stdout.write('(Request dropped. QUIT or Ctrl-D leaves.)\n');
    terminal.prompt();
  });
  process.stderr.write('End a request with ?g on a line of its own. QUIT or Ctrl-D leaves.\n');
  terminal.prompt();
  for await (const line of terminal) {
    // In raw mode Ctrl-C is a key, which nobody reads while a request runs.
    const mayRun = line.startsWith('?') && !isClosed && process.stdin.isRaw;
    if (mayRun) process.stdin.setRawMode(false);
    if (!(await batch.accept(line))) break;
    if (isClosed) continue;
    if (mayRun) process.stdin.setRawMode(true);
    terminal.prompt();
  }
  terminal.close();
}
