import { defineConfig } from 'tsup';

const entry = { index: 'src/index.ts' };

export default defineConfig([
  // One file a module, so that a bundler can drop whole modules, and their dependencies with them.
  { entry: ['src/**/*.ts'], format: 'esm', bundle: false, dts: { entry } },
  // These two dependencies have no CommonJS build of their own.
  { entry, format: 'cjs', splitting: true, dts: true, noExternal: ['robust-predicates', 'flatqueue'] },
]);
