// Lucene's binary format, which docs/stored-formats.md sets out in full.
export { readObject, readPlanetObject } from './read.js';
export { writeObject, writePlanetObject } from './write.js';
