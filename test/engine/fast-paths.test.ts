// Each shortcut against the plain way to the same answer.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clearParity } from '../../src/engine/kinds/polygon/clear-parity.js';
import { Cap } from '../../src/engine/math/cap.js';
import { fromDegrees } from '../../src/engine/math/degrees.js';
import { Nearest } from '../../src/engine/math/nearest.js';
import { Ray } from '../../src/engine/math/predicates.js';
import { TOUCHING } from '../../src/engine/math/resolution.js';
import { angleOfChordSquared, Vec3 } from '../../src/engine/math/vec3.js';
import { ChordLimit, EdgeOutline } from '../../src/engine/outline/outline.js';
import { arrangedOverlay, DIFFERENCE, INTERSECTION, UNION } from '../../src/engine/overlay/boolean.js';
import { covers } from '../../src/engine/overlay/covers.js';
import { plainOverlay } from '../../src/engine/overlay/plain.js';
import { CapList } from '../../src/engine/region/cap-list.js';
import { UNSETTLED } from '../../src/engine/region/degree-cells.js';
import { DegreeGrid } from '../../src/engine/region/degree-grid.js';
import { gridWhenDue } from '../../src/engine/region/grid-when-due.js';
import { intersects, relate, relateByOutlines } from '../../src/engine/region/relate.js';
import * as s3 from '../../src/index.js';
import { readShape } from '../../src/io/geojson/read.js';
import { readPlain } from '../../src/io/geojson/read-plain.js';
import { regionOf } from '../../src/shapes/region-of.js';
import {
  arbGeometry,
  arbPlanet,
  arbPointIn,
  arbPointNearEdge,
  arbPosition,
  arbShape,
} from '../../src/testing/index.js';
import { arbOperands } from '../../src/testing/overlay-pairs.js';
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
        const place = new Vec3(lon, lat, 0);
        const glanced = grid.glance(place);
        const answer = glanced >= -1 ? glanced : grid.lookCloser(place);
        expect(answer).toBe(parts.findIndex((part) => part.holds(fromDegrees(lon, lat))));
        if (glanced !== UNSETTLED) settled++;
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

test('the short way to read polygons makes the very same shapes', () => {
  let taken = 0;
  const check = (geometry, planet, wrap) => {
    const geojson = wrap(geometry);
    const shape = readPlain(geojson, planet);
    if (!shape) return;
    expect(JSON.stringify(shape)).toBe(JSON.stringify(readShape(geojson, { planet })));
    taken++;
  };
  const featureOf = (geometry) => ({ type: 'Feature', properties: {}, geometry });
  const collectionOf = (geometry) => ({
    type: 'FeatureCollection',
    features: [featureOf(geometry), featureOf(geometry)],
  });
  const wraps = fc.constantFrom((geometry) => geometry, featureOf, collectionOf);
  fc.assert(fc.property(arbGeometry(), arbPlanet(), wraps, check), { seed: 5, numRuns: 500 });
  expect(taken).toBeGreaterThan(50);
  for (const country of atlasFeatures('world-atlas/countries-110m.json', 'countries'))
    check(country, s3.PlanetModel.SPHERE, (same) => same);
});

test('a count of crossings in one pass agrees with exact signs', () => {
  let settled = 0;
  fc.assert(
    fc.property(shapesWithPositions, ([shape, positions]) => {
      for (const { rings } of regionOf(shape).parts.filter((part) => part.rings && !part.rings.curvatures)) {
        const { cap, coords, edgeCount } = rings;
        const { ids } = new EdgeOutline(rings);
        for (const point of positions.map(([lon, lat]) => fromDegrees(lon, lat))) {
          const parity =
            cap.radius < 1.3 && cap.center.angleTo(point) <= cap.radius ? clearParity(rings, point, true) : -1;
          if (parity < 0) continue;
          const ray = new Ray();
          ray.aim(cap.center.perpendicular(), point);
          expect(parity).toBe(+ray.crossesOddly(coords, ids, 0, edgeCount));
          expect(new EdgeOutline(rings).anyWithin(point, ChordLimit.of(2e-12))).toBe(-1);
          settled++;
        }
      }
    }),
    { seed: 6, numRuns: 400 },
  );
  expect(settled).toBeGreaterThan(300);
});

test('that count is not fooled by tiny edges along its ray, and sees a hair beside an edge', () => {
  const micro = (limit) => fc.noBias(fc.integer({ min: -limit * 1e6, max: limit * 1e6 })).map((n) => n / 1e6);
  const check = (lon, lat, power, [east, north]) => {
    const step = 10 ** (power - 7);
    const corners = [
      [-9, -9],
      [9, -9],
      [9, 9],
      [0, 9],
      [0, 9 + step],
      [-9, 9],
    ];
    const shape = s3.polygon(corners.map(([x, y]) => [lon + x * north + y * east, lat + y * north - x * east]));
    expect(s3.contains(shape, [lon, lat])).toBe(true);
    const { rings, edges } = regionOf(shape);
    const ray = new Ray();
    for (const arc of edges.arcs()) {
      for (const point of [-2e-14, 2e-14].map((aside) => arc.midpoint.plus(arc.axis, aside))) {
        ray.aim(rings.cap.center.perpendicular(), point);
        expect([-1, +ray.crossesOddly(rings.coords, edges.ids, 0, edges.count)]).toContain(
          clearParity(rings, point, false),
        );
      }
    }
  };
  const ways = fc.constantFrom([0, 1], [0, -1], [1, 0]);
  fc.assert(fc.property(micro(150), micro(75), micro(2), ways, check), { seed: 6, numRuns: 3000 });
});

test('the nearest edge from inside is the same in a window as on the whole boundary', () => {
  const counties = atlasFeatures('us-atlas/counties-10m.json', 'counties').filter(({ id }) => id.startsWith('48'));
  const track = Array.from({ length: 1500 }, (_, i) => [i / 1e4 + Math.sin(i * i) / 3e4, Math.sin(i / 40) / 100]);
  for (const planet of [s3.PlanetModel.SPHERE, s3.PlanetModel.WGS84]) {
    for (const [make, positions] of [
      [
        () => s3.fromGeoJSON(counties, { planet }),
        counties.map(({ geometry }) => geometry.coordinates.flat(4).slice(0, 2)),
      ],
      [() => s3.corridor(track, 20, { planet }), track],
    ]) {
      const whole = make();
      s3.area(whole);
      for (let i = 0; i < positions.length; i += Math.ceil(positions.length / 25))
        expectNear(s3.signedDistance(make(), positions[i]), s3.signedDistance(whole, positions[i]), 1e-4);
    }
  }
});

test('a track is in the box round it, and not in one that is a millimetre smaller', () => {
  const track = Array.from({ length: 600 }, (_, i) => [i / 1e4 + Math.sin(i * i) / 3e4, Math.sin(i / 200) / 100]);
  for (const planet of [s3.PlanetModel.SPHERE, s3.PlanetModel.WGS84]) {
    const limits = s3.bbox(s3.corridor(track, 20, { planet }));
    const answers = [-1, 0, 1, 2, 3].map((side) => {
      const moved = limits.map((limit, i) => (i === side ? limit + (side < 2 ? 1e-8 : -1e-8) : limit));
      return s3.contains(s3.box(moved, { planet }), s3.corridor(track, 20, { planet }));
    });
    expect(answers).toEqual([true, false, false, false, false]);
  }
});

test('a list of caps skips no run that has one near the point', () => {
  const steps = fc.array(fc.tuple(fc.nat(100), fc.nat(100), fc.nat(60)), { maxLength: 150, size: 'max' });
  const check = (walk, start, reach) => {
    const list = new CapList();
    const caps = walk.map(([east, north, size], i) => new Cap(fromDegrees(i / 5 + east / 50, north / 50), size / 3000));
    for (const cap of caps) list.push(cap);
    for (const { center } of caps) {
      const from = start % caps.length;
      const isNear = (cap, id) =>
        id >= from && cap.center.chordSquaredTo(center) <= (cap.radius + reach + TOUCHING) ** 2;
      expect(list.nextNear(from, center, reach)).toBe(caps.some(isNear) ? caps.findIndex(isNear) : caps.length);
    }
  };
  fc.assert(fc.property(steps, fc.nat(150), fc.constantFrom(0, 0.01), check), { seed: 10, numRuns: 100 });
});

test('the overlay of clean crossings gives the edges that the arrangement does', () => {
  const edgesOf = (rings) => [...new EdgeOutline(rings).arcs()];
  let crossed = 0;
  const check = ([first, second], [kind, rule]) => {
    const [a, b] = [regionOf(first), regionOf(second)];
    const rings = plainOverlay(a, b, kind);
    if (!rings) return;
    const plain = arrangedOverlay(a, b, rule, true);
    expect([rings.count, 0, 0]).toEqual([plain.rings.count, plain.lines.count, plain.points.length]);
    for (const [these, those] of [
      [rings, plain.rings],
      [plain.rings, rings],
    ]) {
      for (const arc of edgesOf(these)) {
        const middle = arc.midpoint;
        const follows = (other) =>
          other.angleTo(middle) < 3e-12 && other.headingAt(middle).dot(arc.headingAt(middle)) > 0;
        expect(edgesOf(those).some(follows)).toBe(true);
      }
    }
    if (intersects(a, b) && !covers(a, b) && !covers(b, a)) crossed++;
  };
  const kinds = fc.constantFrom(['union', UNION], ['intersection', INTERSECTION], ['difference', DIFFERENCE]);
  fc.assert(fc.property(arbOperands(s3.PlanetModel.SPHERE), kinds, check), { seed: 7, numRuns: 2500 });
  expect(crossed).toBeGreaterThan(50);
});

test('a path is in a shape exactly when their difference is empty', () => {
  const random = fc.sample(fc.noBias(fc.integer({ min: -1000, max: 1000 })), { seed: 8, numRuns: 1200 });
  const road = Array.from({ length: 300 }, (_, i) => [i / 1000, Math.sin(i / 9) / 200]);
  const answers = [0, 5, 20, 60].flatMap((noise) =>
    [0, 30, 45].map((width) => {
      const fixes = road.map(([lon, lat], i) => [
        lon + (noise * random[i]) / 1e8,
        lat + (noise * random[i + 300]) / 1e8,
      ]);
      const [fence, track] = [s3.corridor(road, 50), s3.corridor(fixes, width)];
      expect(s3.contains(fence, track)).toBe(s3.isEmpty(s3.difference(track, fence)));
      return s3.contains(fence, track);
    }),
  );
  expect(new Set(answers).size).toBe(2);
});

test('a grid in degrees relates boxes as their outlines do', () => {
  const answers = [0, 0, 0, 0];
  const sizes = fc.array(fc.constantFrom(0, 1e-9, 0.01, 0.1, 0.5, 1, 3), { minLength: 31, maxLength: 31 });
  const check = ([shape, positions], shares) => {
    const region = regionOf(shape);
    if (region.givenExtent) return;
    for (let i = 0; i < 2; i++) gridWhenDue(region, 1e6);
    const size = Math.max(region.cap.radius * DEGREES, 1e-9);
    for (const [i, [lon, lat]] of positions.entries()) {
      const [wide, high] = [shares[i] * size, shares[i + 1] * size];
      const box = regionOf(s3.box([lon - wide, Math.max(-90, lat - high), lon + wide, Math.min(90, lat + high)]));
      const plain = [relateByOutlines(box, region), relateByOutlines(region, box)];
      // Each miss divides a cell.
      for (let again = 0; again < 4; again++) expect([relate(box, region), relate(region, box)]).toEqual(plain);
      if (box.givenExtent && gridWhenDue(region, 1).placeBox(box.givenExtent) !== undefined) answers[plain[0]]++;
    }
  };
  fc.assert(fc.property(shapesWithPositions, sizes, check), {
    seed: 9,
    numRuns: 100,
  });
  expect(
    Math.min(answers[s3.GeoArea.CONTAINS], answers[s3.GeoArea.OVERLAPS], answers[s3.GeoArea.DISJOINT]),
  ).toBeGreaterThan(10);
});
