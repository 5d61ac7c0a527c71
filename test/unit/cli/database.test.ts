import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, tickerlens } from '../../support/cli';

test('versions are saved by a program, listed, rolled back, backed up and restored', () => {
  const cwd = scratchFolder();
  const env = { ...process.env, NDFPathName: join('db', 'NDF') };
  const run = (args, input = '', more = {}) => tickerlens(args, { cwd, input, env: { ...env, ...more } });
  const saved = run(
    ['vision'],
    '!x <- 1 ; Utility updateNetwork ; :x <- 2 ; Utility updateNetworkWithAnnotation: "Second" ;\n?g\n',
  );
  expect(saved.stdout + saved.stderr).toContain('>>> Object Network Updated. <<<');
  expect(run(['database', 'versions']).stdout).toMatch(/^ +2 .* Second\n +1 .* Saved\n/m);
  expect(run(['database', 'rollback', '1']).stdout).toBe('Rolled back to version 1, as version 3.\n');
  run(['vision'], '!y <- x + 10 ; Utility updateNetwork ;\n?g\n', { UserOSI: '10' });
  run(['database', 'backup', 'db.zip']);
  run(['database', 'restore', 'db.zip', '-n', 'copy']);
  expect(run(['vision', '-n', 'copy', '-U10'], 'y\n?g\n').stdout.trim()).toBe('11.00');
});

test.each([
  [['database', 'versions'], 2, 'Name the database with -n'],
  [['database', 'versions', '-n', 'missing'], 1, 'missing'],
  [['vision'], 1, 'there is no database'],
])('%j is refused', (args, status, message) => {
  const result = tickerlens(args, { cwd: scratchFolder(), input: 'Utility updateNetwork ;\n?g\n' });
  expect([result.status, result.stderr]).toEqual([status, expect.stringContaining(message)]);
});
