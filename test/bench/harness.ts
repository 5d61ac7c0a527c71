// What benchmarks share. A figure is the best of a few runs, and is judged against a baseline from the same run.
import { execFileSync, spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CLI } from '../support/cli';

/** Inputs are kept between runs, since building them takes longer than measuring. */
export const INPUTS = join(tmpdir(), 'tickerlens-bench');
export const PEERS = { atem: process.env.ATEM, batchvision: process.env.BATCHVISION };
/** `npm run bench -- --large` adds the runs at ten times the usual size. */
export const wantsLarge = Boolean(process.env.TICKERLENS_BENCH_LARGE);

export const benchFile = (name) => fileURLToPath(new URL(name, import.meta.url));

/** The path of an input, which `build(path)` makes the first time. */
export function input(name, build) {
  const path = join(INPUTS, name);
  if (existsSync(path)) return path;
  const partial = `${path}.${process.pid}`;
  mkdirSync(INPUTS, { recursive: true });
  build(partial);
  if (existsSync(path)) rmSync(partial, { recursive: true });
  else renameSync(partial, path);
  return path;
}

/** A daily folder that ends on 2025-12-31. Copy it before changing it. */
export function generatedFolder(securities, bars) {
  const make = (path) =>
    execFileSync(process.execPath, [benchFile('make-folder.mjs'), path, `${securities}`, `${bars}`]);
  return input(`folder-${securities}x${bars}`, make);
}

/** Milliseconds that `work` takes, at best. */
export async function bestTime(work, runs = 5) {
  let best = Infinity;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

/** Runs a program to its end, and throws if it fails. Its output is dropped unless `stdio` says otherwise. */
export function runProgram(program, args, options: SpawnSyncOptions = {}) {
  const result = spawnSync(program, args, { stdio: ['pipe', 'ignore', 'pipe'], maxBuffer: 1 << 30, ...options });
  if (result.status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${result.error ?? result.stderr}`);
  return result;
}

export const runCli = (args, options: SpawnSyncOptions = {}) => runProgram(process.execPath, [CLI, ...args], options);

/** The peak resident memory of one run of the command line, in megabytes. */
export function cliPeakMegabytes(args, options: SpawnSyncOptions = {}) {
  const file = join(INPUTS, `peak-${process.pid}`);
  mkdirSync(INPUTS, { recursive: true });
  const env = { ...process.env, ...options.env, PEAK_MEMORY_FILE: file };
  runProgram(process.execPath, ['--require', benchFile('peak-memory.cjs'), CLI, ...args], { ...options, env });
  const megabytes = Number(readFileSync(file, 'utf8')) / 1024;
  rmSync(file);
  return megabytes;
}

interface Figure {
  work: string;
  value: number;
  unit?: 'ms' | 'MB' | 'kB';
  baseline?: { name: string; value: number };
  /** The most that it may be: a ratio where there is a baseline, else in `unit`. */
  target?: number;
}

/** Adds a row to the table that `npm run bench` prints at its end. */
export function record({ work, value, unit = 'ms', baseline, target }: Figure) {
  const amount = (number) => `${number.toFixed(number < 20 ? 1 : 0)} ${unit}`;
  const judged = baseline ? value / baseline.value : value;
  const verdict =
    target === undefined ? '' : `${baseline ? `${target} x` : amount(target)}: ${judged <= target ? 'met' : 'MISSED'}`;
  const cells = [
    work,
    amount(value),
    baseline ? `${baseline.name}, ${amount(baseline.value)}` : '',
    baseline ? `${judged.toFixed(2)} x` : '',
    verdict,
  ];
  const row = `| ${cells.join(' | ')} |\n`;
  process.stdout.write(row);
  if (process.env.TICKERLENS_BENCH_RESULTS) appendFileSync(process.env.TICKERLENS_BENCH_RESULTS, row);
}
