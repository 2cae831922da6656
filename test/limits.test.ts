import { expect, test } from 'vitest';
import * as s3 from '../src/index.js';
import { expectRefusal } from './support/assertions.js';

test('too many vertices are refused before any is read', () => {
  const holes = new Array(10_000_001);
  expectRefusal(() => s3.polygon([holes]), /limit of 10000000/);
  expectRefusal(() => s3.corridor(holes, 1), /limit of 10000000/);
  expectRefusal(() => s3.makeGeoPolygon(s3.PlanetModel.SPHERE, holes), /limit of 10000000/);
});

test('GeoJSON text over a limit is refused before it is parsed', () => {
  // Neither is even complete, so a refusal by the parser would speak of syntax.
  expect(() => s3.fromGeoJSON(`{"type":"LineString","coordinates":[${'[0,0],'.repeat(10_000_001)}`)).toThrow(
    /limit of 10000000/,
  );
  expectRefusal(() => s3.fromGeoJSON('['.repeat(2e6)), /64 levels/);
  const name = '[\\"['.repeat(5e5);
  expect(s3.contains(s3.fromGeoJSON(`{"type":"Point","name":"${name}","coordinates":[1,2]}`), [1, 2])).toBe(true);
});
