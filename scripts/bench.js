// usage: npm run bench -- [AREA]... [--large] [--no-build]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const { values, positionals: areas } = parseArgs({
  allowPositionals: true,
  options: { large: { type: 'boolean' }, 'no-build': { type: 'boolean' } },
});
if (!values['no-build']) await import('./get-ready.js');

// Reading extra certificates would add the same time to every Node process, and flatter the ratios.
delete process.env.NODE_EXTRA_CA_CERTS;

const scratch = mkdtempSync(join(tmpdir(), 'tickerlens-'));
const results = join(scratch, 'results.md');
writeFileSync(results, '| Work | Tickerlens | Baseline | Ratio | Target |\n| --- | --- | --- | --- | --- |\n');
const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/bench/vitest.config.ts'];
const { status } = spawnSync(process.execPath, [...vitest, ...areas.map((area) => `${area}.bench`)], {
  stdio: 'inherit',
  env: { ...process.env, TICKERLENS_BENCH_RESULTS: results, TICKERLENS_BENCH_LARGE: values.large ? '1' : '' },
});
console.log(`\nNode ${process.version}, ${cpus().length} x ${cpus()[0].model}\n\n${readFileSync(results, 'utf8')}`);
rmSync(scratch, { recursive: true });
process.exitCode = status;
