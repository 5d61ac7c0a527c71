import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/bench/*.bench.ts'], fileParallelism: false, testTimeout: 0, hookTimeout: 0 },
});
