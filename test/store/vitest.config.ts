import { defineConfig } from 'vitest/config';

// These need the servers that `npm run test:stores` starts, and use the built package.
export default defineConfig({
  test: { include: ['test/store/*.check.ts'], testTimeout: 120_000, hookTimeout: 60_000, fileParallelism: false },
});
