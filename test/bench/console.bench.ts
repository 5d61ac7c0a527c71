import { expect, test } from 'vitest';
import { bestTime, record, runCli, runProgram } from './harness';

const RUNS = 15;

test('start-up', async () => {
  const ask = () => runCli(['vision'], { input: '2 + 2\n?g\n', stdio: 'pipe', encoding: 'utf8' });
  expect(ask().stdout).toBe('     4.00\n');
  const baseline = { name: 'node -e 0', value: await bestTime(() => runProgram(process.execPath, ['-e', '0']), RUNS) };
  record({
    work: 'Start tickerlens vision and run one request',
    value: await bestTime(ask, RUNS),
    baseline,
    target: 3,
  });
});
