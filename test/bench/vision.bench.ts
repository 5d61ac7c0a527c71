// Each program sets up in its first request, and its second is measured: from sending it to the end of its output.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CLI } from '../support/cli';
import { benchFile, PEERS, record } from './harness';

/** The milliseconds that batchvision took on a two-core machine, for runs without it. */
const STATED_BASELINES = { screen: 460, group: 670, asof: 1800, report: 750 };
const RUNS = 3;
const MARK = '@done@';

const wordsOf = (text) => text.replaceAll('V> ', '').trim().split(/\s+/);

/** Starts a program that reads requests. `ask` gives what one request prints. */
function start(program, args) {
  const child = spawn(program, args, { stdio: ['pipe', 'pipe', 'inherit'] });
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

async function bestTimeOf(name, program, args) {
  const [setUp, measured] = readFileSync(benchFile(`vision/${name}.vis`), 'utf8').split(/^\?g$/m);
  let best = Infinity;
  for (let run = 0; run < RUNS; run++) {
    const { ask, stop } = start(program, args);
    await ask(setUp);
    const began = performance.now();
    const printed = await ask(measured);
    best = Math.min(best, performance.now() - began);
    await stop();
    expect(wordsOf(printed)).toEqual(wordsOf(readFileSync(benchFile(`vision/${name}.out`), 'utf8')));
  }
  return best;
}

test.each(Object.keys(STATED_BASELINES))('%s', async (name) => {
  const value = await bestTimeOf(name, process.execPath, [CLI, 'vision']);
  const baseline = PEERS.batchvision
    ? { name: 'batchvision', value: await bestTimeOf(name, PEERS.batchvision, []) }
    : { name: 'batchvision as stated, on another machine', value: STATED_BASELINES[name] };
  record({ work: `Vision ${name}`, value, baseline, target: 0.5 });
});
