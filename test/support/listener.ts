import { spawn } from 'node:child_process';
import { CLI } from './cli';

/** Starts `tickerlens vision --listen` on a free loopback port. */
export async function startListener(args: string[] = [], cwd?: string) {
  const child = spawn(process.execPath, [CLI, 'vision', '--listen', '0', ...args], { cwd });
  let said = '';
  const port = await new Promise<number>((resolve, reject) => {
    child.on('exit', () => reject(new Error(said)));
    child.stderr.on('data', (text) => {
      const found = /Listening on 127\.0\.0\.1:(\d+)/.exec((said += text));
      if (found) resolve(Number(found[1]));
    });
  });
  return { port, child, stop: () => void child.kill() };
}
