// Reading WKB beside wkx, and H3 cells beside h3-js's own fill, which takes only the cells whose centres are inside.
import { polygonToCells } from 'h3-js';
import wkx from 'wkx';
import { h3Cells } from '../dist/h3/index.js';
import { fromGeoJSON, fromWKB } from '../dist/index.js';
import * as data from './data.mjs';
import { printHeading, report, tally, wanted } from './report.mjs';
import { timeBuild } from './timing.mjs';

const H3_RESOLUTION = 6;

printHeading();
if (wanted.test('X5 WKB to shapes')) {
  const { features } = data.countries;
  const files = features.map(({ geometry }) => wkx.Geometry.parseGeoJSON(geometry).toWkb());
  const agreed = files.filter((bytes) =>
    fromWKB(bytes).equals(fromGeoJSON(wkx.Geometry.parse(bytes).toGeoJSON())),
  ).length;
  const times = [(bytes) => fromWKB(bytes), (bytes) => wkx.Geometry.parse(bytes).toGeoJSON()].map((read) =>
    timeBuild(() => files.map(read)),
  );
  report('X5 WKB to shapes, all countries', 'wkx, to GeoJSON', times, 'ms', 1, tally(agreed, files.length));
}
if (wanted.test('X6 H3 cells of Brazil')) {
  const brazil = data.country('Brazil');
  const ours = () => h3Cells(fromGeoJSON(brazil), H3_RESOLUTION);
  const theirs = () => brazil.geometry.coordinates.flatMap((rings) => polygonToCells(rings, H3_RESOLUTION, true));
  const [touched, centred] = [new Set(ours()), theirs()];
  const agreement = tally(centred.filter((cell) => touched.has(cell)).length, centred.length);
  report('X6 H3 cells of Brazil', 'h3-js, by centres', [ours, theirs].map(timeBuild), 'ms', 20, agreement);
}
