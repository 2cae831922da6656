// Each shortcut against the plain way to the same answer.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DegreeGrid, UNSETTLED } from '../../src/earth/degree-grid.js';
import { fromDegrees } from '../../src/engine/math/degrees.js';
import { Nearest } from '../../src/engine/math/nearest.js';
import { Ray } from '../../src/engine/math/predicates.js';
import { angleOfChordSquared, Vec3 } from '../../src/engine/math/vec3.js';
import * as s3 from '../../src/index.js';
import { regionOf } from '../../src/shapes/region-of.js';
import { arbPlanet, arbPointIn, arbPointNearEdge, arbPosition, arbShape } from '../../src/testing/index.js';
import { expectNear } from '../support/assertions.js';
import { atlasFeatures } from '../support/atlas.js';

const DEGREES = 180 / Math.PI;
const positionOf = (point) => [point.getLongitude() * DEGREES, point.getLatitude() * DEGREES];
const positionsRound = (shape) =>
  fc.array(fc.oneof(arbPointIn(shape).map(positionOf), arbPointNearEdge(shape).map(positionOf), arbPosition()), {
    minLength: 30,
    maxLength: 30,
  });
const shapesWithPositions = arbPlanet()
  .chain((planet) => arbShape(planet))
  .chain((shape) => fc.tuple(fc.constant(shape), positionsRound(shape)));

test('sines from the table are as good as Math.sin', () => {
  const degrees = (limit) => fc.integer({ min: -limit * 1e6, max: limit * 1e6 }).map((micro) => micro / 1e6);
  fc.assert(
    fc.property(degrees(180), degrees(90), fc.integer({ min: -3, max: 3 }), (lon, lat, turns) => {
      const plain = Vec3.fromRadians(lat / DEGREES, lon / DEGREES);
      expect(Math.sqrt(fromDegrees(lon, lat).chordSquaredTo(plain))).toBeLessThan(6e-16);
      expect(Math.sqrt(fromDegrees(lon + 360 * turns, lat).chordSquaredTo(plain))).toBeLessThan(3e-15);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test('angles from the table are as good as Math.asin', () => {
  fc.assert(
    fc.property(
      fc.oneof(
        fc.double({ min: 0, max: 3, noNaN: true }),
        fc.nat(3e6).map((n) => n / 1e6),
      ),
      (chordSquared) => {
        const plain = 2 * Math.asin(Math.sqrt(chordSquared) / 2);
        expectNear(angleOfChordSquared(chordSquared), plain, 5e-16 * plain);
      },
    ),
    { seed: 1, numRuns: 5000 },
  );
});

test('a grid in degrees never disagrees with its region', () => {
  let settled = 0;
  fc.assert(
    fc.property(shapesWithPositions, ([shape, positions]) => {
      const { parts } = regionOf(shape);
      const grid = DegreeGrid.over(regionOf(shape), 300);
      // Asking again and again makes it divide its cells, down to the finest.
      const asked = positions.flatMap(([lon, lat]) => Array.from({ length: 50 }, (_, i) => [lon + 360 * (i % 2), lat]));
      for (const [lon, lat] of asked) {
        const answer = grid.first(new Vec3(lon, lat, 0));
        if (answer === UNSETTLED) continue;
        expect(answer).toBe(parts.findIndex((part) => part.holds(fromDegrees(lon, lat))));
        settled++;
      }
    }),
    { seed: 2, numRuns: 120 },
  );
  expect(settled).toBeGreaterThan(100_000);
});

test('the batch forms give what single calls do', () => {
  fc.assert(
    fc.property(shapesWithPositions, ([shape, positions]) => {
      const lonLats = Float64Array.from(positions.flat());
      expect([...s3.containsEach(shape, lonLats)]).toEqual(positions.map((position) => +s3.contains(shape, position)));
      expect([...s3.distanceEach(shape, lonLats)]).toEqual(positions.map((position) => s3.distance(shape, position)));
      if (shape.getPlanetModel().isSphere()) {
        for (const [lon, lat] of positions) {
          expectNear(
            s3.distance(shape, [lon, lat]) / 6371008.8,
            shape.computeOutsideDistance(s3.DistanceStyle.ARC, fromDegrees(lon, lat)),
            1e-14,
          );
        }
      }
      if (!(shape instanceof s3.GeoStandardPath)) return;
      const all = s3.locateEach(shape, lonLats);
      for (const [i, position] of positions.entries()) {
        expect(s3.locate(shape, position)).toEqual({
          distance: all.distance[i],
          along: all.along[i],
          fraction: all.fraction[i],
          position: [...all.position.subarray(2 * i, 2 * i + 2)],
          segment: all.segment[i],
          side: ['left', 'on', 'right'][all.side[i] + 1],
        });
      }
    }),
    { seed: 3, numRuns: 60 },
  );
});

const countries = atlasFeatures('world-atlas/countries-50m.json', 'countries');

test.each(['Norway', 'Fiji', 'Antarctica', 'Luxembourg'])(
  '%s answers as a scan of its edges does, cold and hot',
  (name) => {
    const feature = countries.find(({ properties }) => properties.name === name);
    const shape = s3.fromGeoJSON(feature);
    const vertices = feature.geometry.coordinates.flat(feature.geometry.type === 'Polygon' ? 1 : 2);
    const [ray, nearest] = [new Ray(), new Nearest()];
    const scan = (point) =>
      regionOf(shape).parts.some(({ edges, rings }) => {
        ray.aim(fromDegrees(-33.3, 22.2), point);
        edges.scan(edges.ids, 0, edges.count, point, nearest.reset(1e-24));
        return nearest.id >= 0 || ray.crossesOddly(rings.coords, edges.ids, 0, edges.count);
      });
    const offset = fc
      .tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 0, max: 12 }))
      .map(([digit, power]) => (digit * 10 ** -power) / 3);
    const positions = fc
      .sample(fc.tuple(fc.constantFrom(...vertices), offset, offset), { seed: 5, numRuns: 1000 })
      .map(([[lon, lat], east, north]) => [lon + east, Math.max(-90, lat + north)]);
    const expected = positions.map((position) => +scan(fromDegrees(...position)));
    for (let round = 0; round < 30; round++) expect([...s3.containsEach(shape, positions.flat())]).toEqual(expected);
    expect(shape.$locator.grid).toBeInstanceOf(DegreeGrid);
  },
);

test.each([0, 3000, 200_000])('a corridor of %i m finds the segment that a scan does', (halfWidth) => {
  const [line] = countries.find(({ properties }) => properties.name === 'Bolivia').geometry.coordinates;
  const path = s3.corridor(line, halfWidth);
  const segments = line.slice(1).map((end, i) => s3.corridor([line[i], end], 0));
  for (let k = 0; k < 200; k++) {
    const [lon, lat] = line[(k * 37) % line.length];
    const position = [lon + Math.sin(k) * 4 ** (1 - (k % 5)), lat + Math.cos(3 * k) * 4 ** (1 - (k % 5))];
    const least = Math.min(...segments.map((segment) => s3.distance(segment, position)));
    expectNear(s3.locate(path, position).distance, least, 1e-6);
    expect(s3.contains(path, position)).toBe(least <= halfWidth);
  }
});
