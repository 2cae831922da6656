import { readFileSync } from 'node:fs';

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** The package's entries: `name` as users import it, and `path` under both src and dist, without an extension. */
export const entries = Object.keys(manifest.exports)
  .filter((subpath) => subpath !== './package.json')
  .map((subpath) => ({ name: manifest.name + subpath.slice(1), path: `${subpath}/index`.slice(2) }));
