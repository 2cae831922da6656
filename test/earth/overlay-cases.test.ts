import { expect, test } from 'vitest';
import * as s3 from '../../src/index.js';
import { regionOf } from '../../src/shapes/region-of.js';
import { checkValid, membersOf } from '../io/write-checks.js';
import { expectNear } from '../support/assertions.js';
import { atlasFeatures } from '../support/atlas.js';
import { readFixture } from '../support/fixtures.js';

const atlases = new Map();
const shifted = (part, by) =>
  typeof part[0] === 'number' ? [part[0] + by[0], part[1] + by[1]] : part.map((inner) => shifted(inner, by));

function build({ circle, radius, line, width, bbox, data, id, shift = [0, 0], ...geometry }) {
  if (circle) return s3.circle(circle, radius);
  if (line) return s3.corridor(line, width);
  if (bbox) return s3.box(bbox);
  if (!data) return s3.fromGeoJSON(geometry);
  if (!atlases.has(data)) atlases.set(data, atlasFeatures(`${data}.json`, /\/([a-z]+)/.exec(data)[1]));
  const chosen = atlases.get(data).filter((feature) => feature.geometry && String(feature.id ?? '').startsWith(id));
  return s3.fromGeoJSON(
    chosen.map(({ geometry: { type, coordinates } }) => ({ type, coordinates: shifted(coordinates, shift) })),
  );
}

const OPERATIONS = {
  union: (shapes) => s3.union(shapes),
  intersection: (shapes) => shapes.reduce(s3.intersection),
  xor: (shapes) => shapes.reduce(s3.symmetricDifference),
  difference: (shapes) => shapes.reduce(s3.difference),
  buffer: ([shape], { distance }) => s3.buffer(shape, distance),
  simplify: ([shape], { tolerance }) => s3.simplify(shape, tolerance),
  hull: (shapes) => s3.convexHull(s3.union(shapes)),
};

for (const given of readFixture('overlay-cases.jsonl')) {
  test(given.id, () => {
    const result = OPERATIONS[given.op](given.operands.map(build), given);
    const drawn = () => s3.toGeoJSON(result, { tolerance: given.tolerance ?? 100 });
    for (const { op, point, expect: wanted, tol, max } of given.checks) {
      if (op === 'area') expectNear(s3.area(result), wanted, tol, op);
      else if (op === 'length') expectNear(s3.length(result), wanted, tol, op);
      else if (op === 'distance') expectNear(s3.distance(result, point), wanted, tol, `distance to ${point}`);
      else if (op === 'contains') expect(s3.contains(result, point), `contains ${point}`).toBe(wanted);
      else if (op === 'empty') expect(s3.isEmpty(result)).toBe(wanted);
      else if (op === 'polygons') expect(membersOf(drawn(), 'Polygon')).toHaveLength(wanted);
      else if (op === 'holes')
        expect(membersOf(drawn(), 'Polygon').flatMap((rings) => rings.slice(1))).toHaveLength(wanted);
      else if (op === 'simple') checkValid(drawn());
      else if (op === 'vertices') {
        const counts = regionOf(result).parts.map(
          ({ outline, dimension }) => outline.count + (dimension === 1 ? 1 : 0),
        );
        expect(counts.reduce((a, b) => a + b)).toBeLessThanOrEqual(max);
      } else expect.fail(`unknown check ${op}`);
    }
  });
}
