import { defineConfig } from 'tsup';

const entry = { index: 'src/index.ts', 'testing/index': 'src/testing/index.ts' };

export default defineConfig([
  // One file a module, so that a bundler can drop whole modules, and their dependencies with them.
  { entry: ['src/**/*.ts'], format: 'esm', bundle: false, dts: { entry } },
  // Splitting gives both entries the same copy of each class. The two inlined dependencies have no CommonJS build.
  { entry, format: 'cjs', splitting: true, dts: true, noExternal: ['robust-predicates', 'flatqueue'] },
]);
