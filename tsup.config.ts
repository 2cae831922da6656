import { defineConfig } from 'tsup';
import { entries } from './scripts/entries.mjs';

const entry = Object.fromEntries(entries.map(({ path }) => [path, `src/${path}.ts`]));

// scripts/link.mjs makes what Node loads from these two.
export default defineConfig([
  // One file a module, so that a bundler can drop whole modules, and their dependencies with them.
  { entry: ['src/**/*.ts'], format: 'esm', bundle: false, outDir: 'dist/modules' },
  // One set of declarations, as TypeScript would take the classes of two sets for different types.
  { entry, format: 'cjs', dts: { only: true } },
]);
