// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

// Standard output belongs to the command that follows.
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });
const changedAt = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = Object.keys({ ...dependencies, ...devDependencies });
if (!packages.every((name) => existsSync(join('node_modules', name)))) {
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund');
}

const sources = readdirSync('src', { recursive: true }).map((file) => join('src', file));
// The notices are the last thing that a build writes.
const builtAt = changedAt('dist/THIRD-PARTY-NOTICES.txt');
const recipes = ['package.json', 'tsup.config.ts', 'scripts/link.mjs'];
if ([...sources, ...recipes].some((file) => changedAt(file) > builtAt)) run('npm run --silent build');
