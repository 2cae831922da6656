// Links dist/modules into what Node loads. The library is one CommonJS file, dist/core.cjs, which every entry shares.
// An entry's ES module only passes on the exports of its CommonJS file, so `import` and `require` get the same classes.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transformSync } from 'esbuild';
import { rollup } from 'rollup';
import { entries, manifest } from './entries.mjs';

const NOTICES = 'THIRD-PARTY-NOTICES.txt';
const MODULES = resolve('dist/modules');
const manifestOf = (name) => JSON.parse(readFileSync(join('node_modules', name, 'package.json'), 'utf8'));
const write = (file, ...lines) => writeFileSync(join('dist', file), `${lines.join('\n')}\n`);

/** The name of each dependency that is inlined, by its main file. */
const inlined = new Map();
const inlineDependencies = {
  name: 'inline-dependencies',
  resolveId(name) {
    if (!Object.hasOwn(manifest.dependencies, name)) return null;
    const file = fileURLToPath(import.meta.resolve(name));
    inlined.set(file, name);
    return file;
  },
  transform(code, file) {
    if (!inlined.has(file)) return null;
    const isCommonJS = !file.endsWith('.mjs') && manifestOf(inlined.get(file)).type !== 'module';
    if (!isCommonJS) return null;
    return `const box = { exports: {} }; (function (module, exports) {\n${code}\n})(box, box.exports); export default box.exports;`;
  },
};

// fast-check has one copy for `import` and another for `require`, each with its own `configureGlobal`.
// The kit's ES module lends it the imported one, so that the kit obeys the settings of the program that loads it.
const borrowFastCheck = {
  name: 'borrow-fast-check',
  resolveId: (name) => (name === 'fast-check' ? '\0fast-check' : null),
  load: (id) => (id === '\0fast-check' ? "export default require('./loan.cjs').fc ?? require('fast-check');" : null),
};
function lendFastCheck() {
  write('testing/loan.cjs', 'module.exports = { fc: undefined };');
  write('testing/lend.js', "import fc from 'fast-check';", "import loan from './loan.cjs';", 'loan.fc = fc;');
}

// Most of the time of loading is parsing, which is quickest for short ASCII text. Functions and classes keep their names,
// and lines stay short enough to print with a stack trace.
const compact = {
  name: 'compact',
  renderChunk: (code) =>
    transformSync(code, { minifyWhitespace: true, minifyIdentifiers: true, lineLimit: 120 }).code.replace(
      /[\u0080-\uffff]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    ),
};

function writeNotices() {
  const notices = [...inlined.values()].sort().map((name) => {
    const folder = join('node_modules', name);
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} is inlined, but has no licence file.`);
    const { version, license } = manifestOf(name);
    return `\n---- ${name} ${version} (${license}) ----\n\n${readFileSync(join(folder, licence), 'utf8').trim()}`;
  });
  write(NOTICES, 'core.cjs includes code from these packages.', ...notices);
}

const ownFiles = entries.map(({ path }) => join(MODULES, path === 'index' ? 'index.js' : `${path}/..${sep}`));
const isShared = (id) => !id.startsWith('\0') && !ownFiles.some((prefix) => id.startsWith(prefix));

const build = await rollup({
  input: Object.fromEntries(entries.map(({ path }) => [path, join(MODULES, `${path}.js`)])),
  external: ['h3-js'],
  plugins: [inlineDependencies, borrowFastCheck, compact],
  onwarn({ message }) {
    throw new Error(message);
  },
});
const { output } = await build.write({
  dir: 'dist',
  format: 'cjs',
  entryFileNames: '[name].cjs',
  chunkFileNames: '[name].cjs',
  esModule: true,
  generatedCode: { constBindings: true },
  hoistTransitiveImports: false,
  manualChunks: (id) => (isShared(id) ? 'core' : undefined),
  banner: ({ isEntry }) => (isEntry ? '' : `/*! Includes other packages: see ${NOTICES}. */`),
});

for (const { name, exports } of output.filter((chunk) => chunk.isEntry)) {
  const isKit = name === 'testing/index';
  const prelude = isKit ? ["import './lend.js';"] : [];
  write(`${name}.js`, ...prelude, `export { ${exports.join(', ')} } from './index.cjs';`);
  // fast-check has two sets of types too, and a file gets the set of its own kind. The kit declares no class to be doubled.
  write(`${name}.d.ts`, isKit ? readFileSync(`dist/${name}.d.cts`, 'utf8') : "export * from './index.cjs';");
}
lendFastCheck();
writeNotices();
