import { expect, test } from 'vitest';
import * as s3 from '../../src/index.js';
import { expectNear } from '../support/assertions.js';
import { readFixture } from '../support/fixtures.js';

const OPTIONS = {
  'wide-rectangle': { edges: 'lonlat' },
  'parallel-edge': { edges: 'lonlat' },
  'larger-side': { winding: 'left' },
  'self-crossing': { strict: true },
};

function build(geometry, options) {
  if (geometry.circle) return s3.circle(geometry.circle, geometry.radius);
  if (geometry.line) return s3.corridor(geometry.line, geometry.width);
  return geometry.type ? s3.fromGeoJSON(geometry, options) : s3.box(geometry.bbox);
}

for (const { id, kind, geometry, checks } of readFixture('field-cases.jsonl')) {
  test(id, () => {
    if (checks[0].op === 'refused') {
      expect(() => build(geometry, OPTIONS[kind])).toThrow(s3.InvalidGeoException);
      return;
    }
    const shape = build(geometry, OPTIONS[kind]);
    for (const { op, point, other, expect: wanted, tol } of checks) {
      const got = {
        contains: () => s3.contains(shape, point),
        distance: () => (geometry.line ? s3.locate(shape, point).distance : s3.distance(shape, point)),
        along: () => s3.locate(shape, point).along,
        bbox: () => s3.bbox(shape),
        area: () => s3.area(shape),
        intersects: () => s3.intersects(shape, build(other)),
      }[op]();
      for (const [i, value] of [wanted].flat().entries())
        expectNear([got].flat()[i], value, tol ?? 0, `${op} ${point ?? ''}`);
    }
  });
}
