import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// These files end in .check.ts, so that `npm test` needs no browser.
export default defineConfig({
  resolve: { alias: { spatial3d: fileURLToPath(new URL('../../src/index.ts', import.meta.url)) } },
  test: {
    include: ['test/playground/*.check.ts'],
    globalSetup: 'test/playground/server.ts',
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
