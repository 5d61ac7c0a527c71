import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

/** The built command line: run `npm run build:cli` first. */
export const CLI = fileURLToPath(new URL('../../dist/tickerlens.js', import.meta.url));

export function tickerlens(args: string[], options: SpawnSyncOptions = {}) {
  return spawnSync(process.execPath, [CLI, ...args], { maxBuffer: 1 << 28, ...options, encoding: 'utf8' });
}

/** An empty folder that is removed when the current test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tickerlens-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
