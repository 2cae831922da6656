// The bytes that warmed-up code allocates for each point. Run it with a young generation that is too large to be collected.
import * as s3 from '../dist/index.js';
import { AWKWARD_RINGS } from './awkward.mjs';

const COUNT = 20_000;
const lonLats = Float64Array.from({ length: 2 * COUNT }, (_, i) => 7 * Math.sin(i * i));
const points = Array.from(
  { length: COUNT },
  (_, i) => new s3.GeoPoint(s3.PlanetModel.SPHERE, lonLats[2 * i + 1] / 57.3, lonLats[2 * i] / 57.3),
);
const island = (east) => [AWKWARD_RINGS.star(30).map(([lon, lat]) => [lon / 6 + east, lat])];
const shapes = {
  circle: s3.circle([0, 0], 5e5),
  box: s3.box([-3, -3, 4, 4]),
  corridor: s3.corridor(AWKWARD_RINGS.star(200), 5000),
  polygon: s3.polygon(AWKWARD_RINGS.star(2000)),
  islands: s3.fromGeoJSON({ type: 'MultiPolygon', coordinates: [-5, -3, -1, 1, 3, 5].map(island) }),
};

function countWithin(shape) {
  let inside = 0;
  for (let i = 0; i < COUNT; i++) if (shape.isWithin(points[i])) inside++;
  return inside;
}

const runs = { 'locateEach, corridor': () => s3.locateEach(shapes.corridor, lonLats) };
for (const [name, shape] of Object.entries(shapes)) {
  runs[`isWithin, ${name}`] = () => countWithin(shape);
  runs[`containsEach, ${name}`] = () => s3.containsEach(shape, lonLats);
  runs[`distanceEach, ${name}`] = () => s3.distanceEach(shape, lonLats);
}

const boxes = Array.from({ length: COUNT }, (_, i) => {
  const [lon, lat, size] = [lonLats[2 * i], lonLats[2 * i + 1], 0.01 * 300 ** ((i * Math.SQRT2) % 1)];
  return [lon, lat, lon + size, lat + size];
});
for (const name of ['corridor', 'islands']) {
  // Each run has new boxes, made beforehand, since a box keeps what it has worked out.
  let made = [];
  runs[`a box's relationship, ${name}`] = Object.assign(
    () => made.reduce((sum, one) => sum + one.getRelationship(shapes[name]), 0),
    {
      prepare() {
        made = boxes.map((limits) => s3.box(limits));
      },
    },
  );
}

// Grids go on dividing their cells for a while.
for (let i = 0; i < 40; i++) for (const run of Object.values(runs)) run(run.prepare?.());
for (const [name, run] of Object.entries(runs)) {
  // A full collection throws away some compiled code, so it is warmed up again.
  globalThis.gc();
  for (let i = 0; i < 5; i++) run(run.prepare?.());
  run.prepare?.();
  const before = process.memoryUsage().heapUsed;
  run();
  console.log(`${name}: ${((process.memoryUsage().heapUsed - before) / COUNT).toFixed(1)} bytes a call`);
}
