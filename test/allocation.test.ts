import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

// In a process of its own, with a young generation large enough that nothing is collected while it is measured.
const PROGRAM = `
import * as s3 from 'spatial3d';
const count = 20000;
const lonLats = Float64Array.from({ length: 2 * count }, (_, i) => 10 + 1.3 * Math.sin(i * i));
const star = (n, lon = 10) => Array.from({ length: n }, (_, i) => [lon + (i % 2 ? 1 : 0.6) * Math.cos(i * 6.28 / n), 10 + (i % 2 ? 1 : 0.6) * Math.sin(i * 6.28 / n)]);
const route = s3.corridor(star(200), 5000);
const islands = s3.fromGeoJSON({ type: 'MultiPolygon', coordinates: [2, 4, 6, 8, 10, 12].map((lon) => [star(30, lon)]) });
const points = Array.from({ length: count }, (_, i) => new s3.GeoPoint(s3.PlanetModel.SPHERE, lonLats[2 * i + 1] / 57.3, lonLats[2 * i] / 57.3));
function countWithin(shape) {
  let inside = 0;
  for (let i = 0; i < count; i++) if (shape.isWithin(points[i])) inside++;
  return inside;
}
const runs = { 'locateEach': () => s3.locateEach(route, lonLats) };
for (const [name, shape] of Object.entries({ route, islands, circle: s3.circle([10, 10], 1e5), box: s3.box([9, 9, 10, 10]), star: s3.polygon(star(2000)) })) {
  runs['isWithin ' + name] = () => countWithin(shape);
  runs['containsEach ' + name] = () => s3.containsEach(shape, lonLats);
  runs['distanceEach ' + name] = () => s3.distanceEach(shape, lonLats);
}
for (let i = 0; i < 3; i++) for (const run of Object.values(runs)) run();
const bytes = Object.entries(runs).map(([name, run]) => {
  gc();
  const before = process.memoryUsage().heapUsed;
  run();
  return [name, (process.memoryUsage().heapUsed - before) / count];
});
console.log(JSON.stringify(bytes));
`;

test('isWithin and the batch forms allocate nothing for each point', () => {
  const flags = [
    '--expose-gc',
    '--min-semi-space-size=64',
    '--max-semi-space-size=64',
    '--no-concurrent-recompilation',
    '--no-concurrent-osr',
    '--input-type=module',
  ];
  const measured = JSON.parse(execFileSync(process.execPath, [...flags, '--eval', PROGRAM], { encoding: 'utf8' }));
  expect(measured).toHaveLength(16);
  // The smallest object takes 16 bytes.
  expect(measured.filter(([, bytes]) => Math.abs(bytes) > 8)).toEqual([]);
});
