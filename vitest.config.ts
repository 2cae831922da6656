import { defineConfig } from 'vitest/config';

// It only ends a hang. No test is about time, so a busy machine must not reach it.
const PATIENCE = 600_000;

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: PATIENCE,
    hookTimeout: PATIENCE,
    isolate: false,
    maxWorkers: '100%',
  },
});
