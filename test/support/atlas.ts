import { createRequire } from 'node:module';
import { feature } from 'topojson-client';

const require = createRequire(import.meta.url);

/** The features of one layer of a TopoJSON package file, such as 'world-atlas/countries-10m.json'. */
export function atlasFeatures(file, layer) {
  const topology = require(file);
  return feature(topology, topology.objects[layer]).features;
}
