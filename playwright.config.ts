import { defineConfig } from '@playwright/test';

/** The tests run on the production build: `npm run build` first. */
export default defineConfig({
  testDir: 'test/browser',
  testMatch: '*.spec.ts',
  timeout: 60_000,
  expect: { timeout: 10_000 },
  workers: 1,
  reporter: 'list',
  use: { actionTimeout: 15_000 },
});
