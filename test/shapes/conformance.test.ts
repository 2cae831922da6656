import { describe, expect, test } from 'vitest';
import { DistanceStyle, GeoArea, LatLonBounds, PlanetModel, XYZBounds } from '../../src/index.js';
import { expectNear } from '../support/assertions.js';
import { readFixture } from '../support/fixtures.js';
import { buildShape, pointOf, STYLES } from '../support/lucene-specs.js';

const METHODS = {
  outside: 'computeOutsideDistance',
  distance: 'computeDistance',
  delta: 'computeDeltaDistance',
  nearest: 'computeNearestDistance',
  center: 'computePathCenterDistance',
};

function checkProbe(planet, shape, probe) {
  const point = pointOf(planet, probe.at);
  expect(shape.isWithin(point), `within ${probe.at}`).toBe(probe.within);
  expect(shape.isWithin(point.x, point.y, point.z)).toBe(probe.within);
  for (const [key, method] of Object.entries(METHODS)) {
    for (const [i, style] of STYLES.entries()) {
      const wanted = Array.isArray(probe[key]) ? probe[key][i] : probe[key] == null ? null : [Number(probe[key]), 0];
      if (wanted) expectNear(shape[method](style, point), ...wanted, `${key} ${style} at ${probe.at}`);
    }
  }
  if (Array.isArray(probe.distance)) {
    const bounds = new XYZBounds();
    shape.getDistanceBounds(bounds, DistanceStyle.ARC, shape.computeDistance(DistanceStyle.ARC, point));
    expect(bounds.isWithin(point), `distance bounds at ${probe.at}`).toBe(true);
  }
}

/** `excess` is how far each bound lies outside the true extent. */
function checkExcess(excess, { tol, slack = Infinity }, label) {
  for (const value of excess) {
    expect(value, label).toBeGreaterThanOrEqual(-tol);
    expect(value, label).toBeLessThanOrEqual(slack ?? Infinity);
  }
}

function checkExtents(shape, { xyz, lat, lon }) {
  const [box, angles] = [new XYZBounds(), new LatLonBounds()];
  shape.getBounds(box);
  shape.getBounds(angles);
  if (xyz) {
    const got = ['X', 'Y', 'Z'].flatMap((axis) => [box[`getMinimum${axis}`](), box[`getMaximum${axis}`]()]);
    checkExcess(
      got.map((value, i) => (i % 2 ? value - xyz.range[i] : xyz.range[i] - value)),
      xyz,
      'xyz',
    );
  }
  if (lat) {
    const [min, max] = [angles.getMinLatitude() ?? -Math.PI / 2, angles.getMaxLatitude() ?? Math.PI / 2];
    checkExcess([lat.range[0] - min, max - lat.range[1]], lat, 'lat');
  }
  if (lon?.range === 'all') expect(angles.checkNoLongitudeBound()).toBe(true);
  else if (lon && angles.checkNoLongitudeBound()) expect(lon.fitError ?? null).toBeNull();
  else if (lon) {
    const turned = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));
    checkExcess(
      [turned(lon.range[0] - angles.getLeftLongitude()), turned(angles.getRightLongitude() - lon.range[1])],
      lon,
      'lon',
    );
  }
}

describe("Lucene's shapes", () => {
  for (const [i, line] of readFixture('lucene/shapes.jsonl').entries()) {
    test(`line ${i + 1}: ${line.shape.kind} on ${line.planet}`, () => {
      const planet = PlanetModel[line.planet];
      const shape = buildShape(planet, line.shape);
      for (const probe of line.probes) checkProbe(planet, shape, probe);
      if (line.extents) checkExtents(shape, line.extents);
    });
  }
});

describe("Lucene's relationships", () => {
  for (const [i, line] of readFixture('lucene/relations.jsonl').entries()) {
    test(`line ${i + 1}: ${line.area.kind} and ${line.shape.kind} on ${line.planet}`, () => {
      const planet = PlanetModel[line.planet];
      const answer = buildShape(planet, line.area).getRelationship(buildShape(planet, line.shape));
      expect(line.accept.map((name) => GeoArea[name])).toContain(answer);
    });
  }
});
