// Making shapes, from GeoJSON to GeoJSON, beside GEOS and Clipper2. Exports are at 100 m, and buffers at 0.5% of their distance.
import { createRequire } from 'node:module';
import { feature } from 'topojson-client';
import { area, box, buffer, fromGeoJSON, intersection, simplify, toGeoJSON, union } from '../dist/index.js';
import * as data from './data.mjs';
import { clipperPeer, geosPeer, mapPositions, polygonsOf } from './overlay-peers.mjs';
import { printHeading, report, wanted } from './report.mjs';
import { timeRepeats } from './timing.mjs';

const drawn = (shape, tolerance = 100) => toGeoJSON(shape, { tolerance });
const ours = {
  union: (geometries) => drawn(union(geometries.map((one) => fromGeoJSON(one)))),
  intersection: ([a, b]) => drawn(intersection(fromGeoJSON(a), fromGeoJSON(b))),
  clipper(geometry) {
    const shape = fromGeoJSON(geometry);
    return (limits) => drawn(intersection(shape, box(limits)));
  },
  buffer: (geometry, metres) => drawn(buffer(fromGeoJSON(geometry), metres), 0.005 * metres),
  simplify: (geometry, metres) => drawn(simplify(fromGeoJSON(geometry), metres)),
};

const geometryOf = (name) => data.country(name).geometry;
const list = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const DEGREE = data.EARTH_RADIUS * data.RADIANS;

function counties() {
  const atlas = createRequire(import.meta.url)('us-atlas/counties-10m.json');
  return feature(atlas, atlas.objects.counties).features.map(({ geometry }) => geometry);
}

/** From 0.1° to 1° wide: half of them on the outline, and half anywhere in its box. */
function tilesOver(country) {
  const random = data.seeded(41);
  const [vertices, [west, south, east, north]] = [data.ringsOf(country).flat(), data.extentOf(country)];
  return list(1000, (i) => {
    const [lon, lat] =
      i % 2
        ? [west + random() * (east - west), south + random() * (north - south)]
        : vertices[Math.floor(random() * vertices.length)];
    const half = 10 ** random() / 20;
    return [lon - half, lat - half / 2, lon + half, lat + half / 2];
  });
}

/** Stars of 8 to 20 vertices and 100 m to 10 km, that overlap. */
function smallPairs() {
  const random = data.seeded(42);
  const star = (lon, lat, size) => {
    const count = 8 + Math.floor(13 * random());
    const ring = list(count, (i) => {
      const [angle, radius] = [(2 * Math.PI * (i + 0.8 * random())) / count, (size * (1 + random())) / 2];
      return [lon + (radius * Math.cos(angle)) / Math.cos(lat * data.RADIANS), lat + radius * Math.sin(angle)];
    });
    return { type: 'Polygon', coordinates: [[...ring, ring[0]]] };
  };
  return list(10_000, () => {
    const [lon, lat, size] = [340 * (random() - 0.5), 130 * (random() - 0.5), 100 ** (1 + random()) / DEGREE];
    return [star(lon, lat, size), star(lon + size * (random() - 0.5), lat + size * (random() - 0.5), size)];
  });
}

/** 10,000 noisy fixes about 5 m apart, with corners and stops. */
function track() {
  const random = data.seeded(43);
  let [east, north, heading] = [0, 0, 0];
  const coordinates = list(10_000, (i) => {
    heading += (random() - 0.5) * (random() < 0.01 ? 4 : 0.2);
    const step = i % 1000 < 30 ? 0 : 4 + 2 * random();
    [east, north] = [east + step * Math.sin(heading), north + step * Math.cos(heading)];
    return [8.5 + (east + 2 * random() - 1) / DEGREE / 0.677, 47.4 + (north + 2 * random() - 1) / DEGREE];
  });
  return { type: 'LineString', coordinates };
}

/** [name, target against GEOS, how far the areas may differ, input, work]. The flat peers' maps distort the large shapes. */
const ROWS = [
  ['O1 dissolve counties', 4, 0.01, counties, (one, all) => [one.union(all)]],
  [
    'O2 dissolve countries',
    8,
    0.1,
    () => data.countries.features.map(({ geometry }) => geometry),
    (one, all) => [one.union(all)],
  ],
  [
    'O3 intersect',
    3,
    0.001,
    () => [geometryOf('Brazil'), mapPositions(geometryOf('Brazil'), ([lon, lat]) => [lon + 0.5, lat + 0.5])],
    (one, pair) => [one.intersection(pair)],
  ],
  [
    'O4 clip to boxes',
    20,
    0.001,
    () => tilesOver(data.country('Canada')),
    (one, tiles) => tiles.map(one.clipper(geometryOf('Canada'))),
  ],
  ['O5 small pairs', 3, 0.001, smallPairs, (one, pairs) => pairs.map((pair) => one.intersection(pair, true))],
  ['O6 buffer Norway', 2, 0.1, () => geometryOf('Norway'), (one, shape) => [one.buffer(shape, 22_200)]],
  ['O7 buffer a track', 1, 0.01, track, (one, line) => [one.buffer(line, 20)]],
  ['O8 simplify Canada', 3, 0.01, () => geometryOf('Canada'), (one, shape) => [one.simplify(shape, 1000)]],
];

const areaOf = (geometries) =>
  geometries
    .flatMap(polygonsOf)
    .reduce((sum, coordinates) => sum + area(fromGeoJSON({ type: 'Polygon', coordinates }, { edges: 'map' })), 0);

const peers = { 'geos-wasm': await geosPeer(), 'clipper2-wasm': await clipperPeer() };
printHeading();
for (const [name, target, allowed, makeInput, work] of ROWS.filter(([name]) => wanted.test(name))) {
  const input = makeInput();
  const measure = (one) => {
    let results;
    const time = timeRepeats(() => {
      results = work(one, input);
    });
    return [time, areaOf(results)];
  };
  const [time, covered] = measure(ours);
  for (const [beside, peer] of Object.entries(peers)) {
    const [theirTime, theirs] = measure(peer);
    const difference = Math.abs(theirs / covered - 1);
    if (!(difference <= allowed)) process.exitCode = 1;
    report(
      name,
      beside,
      [time, theirTime],
      'ms',
      beside === 'geos-wasm' && target,
      `areas within ${(100 * difference).toFixed(2)}%${difference <= allowed ? '' : ' TOO FAR'}`,
    );
  }
}
