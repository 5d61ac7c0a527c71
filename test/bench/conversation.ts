// Times single requests of a running program, as `tickerlens vision` and batchvision take them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

const MARK = '@done@';

export const wordsOf = (text) => String(text).replaceAll('V> ', '').trim().split(/\s+/);

/** Starts a program that reads requests. `ask` gives what one request prints. */
function start(program, args, cwd) {
  const child = spawn(program, args, { cwd, stdio: ['pipe', 'pipe', 'inherit'] });
  const chunks = child.stdout.setEncoding('utf8')[Symbol.asyncIterator]();
  async function ask(request) {
    child.stdin.write(`${request}\n?g\n"${MARK}" print ;\n?g\n`);
    let printed = '';
    while (!printed.includes(MARK)) {
      const { value, done } = await chunks.next();
      if (done) throw new Error(`${program} ended early: ${printed}`);
      printed += value;
    }
    return printed.slice(0, printed.indexOf(MARK));
  }
  async function stop() {
    child.stdin.end();
    await once(child, 'exit');
  }
  return { ask, stop };
}

/**
 * Runs the two requests of `source` in a fresh process. The first sets up, and the second is timed: from sending it to
 * the end of its output. Gives those milliseconds, and the words that both printed.
 */
async function timeSecondRequest([program, ...args], source, cwd?: string) {
  const [setUp, measured] = String(source).split(/^\?g$/m);
  const { ask, stop } = start(program, args, cwd);
  const before = await ask(setUp);
  const began = performance.now();
  const printed = await ask(measured);
  const time = performance.now() - began;
  await stop();
  return { time, words: wordsOf(`${before} ${printed}`) };
}

/** The best time of each command. They take turns, so that other work on the machine slows all alike. */
export async function race(commands, source, check, { cwd = undefined as string | undefined, runs = 3 } = {}) {
  const best = commands.map(() => Infinity);
  for (let run = 0; run < runs; run++) {
    for (const [index, command] of commands.entries()) {
      const { time, words } = await timeSecondRequest(command, source, cwd);
      check(words);
      best[index] = Math.min(best[index], time);
    }
  }
  return best;
}
