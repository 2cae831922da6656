// The short ways along outlines of many edges, each against the plain way or a brute-force oracle.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { closestApproach } from '../../src/engine/arc/arc-pair.js';
import { clearParity } from '../../src/engine/kinds/polygon/clear-parity.js';
import { Ray } from '../../src/engine/math/predicates.js';
import { shortestLink } from '../../src/engine/metric/link.js';
import { EdgeSearch, listEdges } from '../../src/engine/outline/edge-search.js';
import { isInOddLenses } from '../../src/engine/outline/lenses.js';
import { EdgeOutline, pointOutline } from '../../src/engine/outline/outline.js';
import { nodesOf } from '../../src/engine/overlay/arrange.js';
import { Arrangement } from '../../src/engine/overlay/arrangement.js';
import { Boundary, boundaryOf } from '../../src/engine/overlay/boundary.js';
import { GroundArea } from '../../src/engine/overlay/ground-area.js';
import { Operand } from '../../src/engine/overlay/operand.js';
import { arrangeSpans } from '../../src/engine/overlay/spans.js';
import { UnionRegion } from '../../src/engine/region/union-region.js';
import * as s3 from '../../src/index.js';
import { cutRings } from '../../src/io/export/cut-rings.js';
import { drawLine } from '../../src/io/export/draw-line.js';
import { Drawing } from '../../src/io/export/drawing.js';
import { plainCut } from '../../src/io/export/plain-cut.js';
import { regionOf } from '../../src/shapes/region-of.js';
import { along, checkValid, membersOf, segmentsOf, spread } from '../io/write-checks.js';
import { expectNear } from '../support/assertions.js';

const { SPHERE, WGS84 } = s3.PlanetModel;

const between = (low, high) => fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((n) => low + ((high - low) * n) / 1e6);
const powerOfTen = (low, high) => between(low, high).map((power) => 10 ** power);
const anywhere = fc.tuple(between(-180, 180), between(-90, 90));
const arbPlanet = fc.constantFrom(SPHERE, WGS84);
const listOf = (item, most) => fc.array(item, { minLength: 8, maxLength: most, size: 'max' });

/** A walk of uneven steps, which turns by up to `wobble` degrees at each. */
const arbWalk = (start, step, most) =>
  fc
    .tuple(start, step, between(5, 180), listOf(fc.tuple(between(-1, 1), between(0.05, 1)), most))
    .map(([first, length, wobble, moves]) => {
      let [position, bearing] = [first, 0];
      return moves.map(([turn, share]) => {
        bearing += wobble * turn;
        position = s3.destination(position, length * share, bearing);
        return position;
      });
    });

/** A ring round a centre, with a ragged radius. */
const arbBlob = (centre, radius) =>
  fc
    .tuple(centre, radius, listOf(between(0.6, 1), 60))
    .map(([middle, metres, shares]) =>
      shares.map((share, i) => s3.destination(middle, metres * share, (360 * i) / shares.length)),
    );

test('a search finds every two edges that come within its reach', () => {
  let near = 0;
  const check = (walk, planet, share) => {
    const { chains } = regionOf(s3.corridor(walk, 0, { planet })).outline;
    const arcs = [...new EdgeOutline(chains).arcs()];
    const reach = share * arcs[0].length;
    const found = new Set();
    const edges = { coords: chains.coords, stride: 3, bulges: chains.bulges };
    const visit = (a, b) => !found.add([Math.min(a, b), Math.max(a, b)].join());
    new EdgeSearch(edges, listEdges(chains, new Int32Array(arcs.length)), reach).meetings({ visit }, false);
    const missed = arcs.flatMap((a, i) =>
      arcs.slice(0, i).flatMap((b, j) => {
        if (closestApproach(a, b).angle > 0.99 * reach) return [];
        near += +(j + 1 < i);
        return found.has([j, i].join()) ? [] : [[j, i]];
      }),
    );
    expect(missed).toEqual([]);
  };
  fc.assert(fc.property(arbWalk(anywhere, powerOfTen(-2, 5), 90), arbPlanet, powerOfTen(-4, 0), check), {
    seed: 11,
    numRuns: 100,
  });
  expect(near).toBeGreaterThan(500);
});

test('spans give the very boundary that single edges do', () => {
  let spans = 0;
  const nearby = fc.tuple(between(10, 10.02), between(50, 50.02));
  const check = (rings, walk, width, planet, shared) => {
    const shapes = [
      // The last ring shares a stretch of the first, the other way round.
      ...[...rings, [...rings[0].slice(0, shared).reverse(), walk[0]], walk].map((ring) =>
        s3.polygon(ring, { planet }),
      ),
      s3.corridor(walk.slice(0, 9), width, { planet }),
    ];
    const operand = new Operand(new UnionRegion(shapes.map((shape) => regionOf(shape))));
    const [single, joined] = [new Arrangement(nodesOf([operand])), arrangeSpans(nodesOf([operand]))];
    const [plain, quick] = [single, joined].map((arrangement) => Boundary.of(arrangement, operand));
    for (const part of ['rings', 'lines']) {
      expect(quick[part].starts).toEqual(plain[part].starts);
      expect(quick[part].coords.join()).toBe(plain[part].coords.join());
      expect(quick[part].curvatures?.join()).toBe(plain[part].curvatures?.join());
    }
    spans += +(joined.count < single.count);
  };
  const rings = fc.array(arbBlob(nearby, between(100, 1500)), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(
      rings,
      arbWalk(nearby, between(10, 400), 30),
      between(0, 80),
      arbPlanet,
      fc.integer({ min: 2, max: 8 }),
      check,
    ),
    {
      seed: 11,
      numRuns: 150,
    },
  );
  expect(spans).toBeGreaterThan(100);
});

test('the plain cut at the antimeridian gives the rings that the overlay does', () => {
  let cut = 0;
  const cornersOf = (drawing, rings) =>
    rings
      .map((ring) =>
        ring
          .map((stroke) =>
            [0, 1].flatMap((end) => drawing.position(stroke, end).map((angle) => angle.toFixed(7))).join(),
          )
          .sort()
          .join(' '),
      )
      .sort();
  const check = (ring, onSeam, isComplement, planet) => {
    // One vertex may be put right on the antimeridian.
    const moved = ring.map(([lon, lat], i) => [i === onSeam && Math.abs(lon) > 170 ? 180 : lon, lat]);
    const polygon = s3.polygon(moved, { planet });
    const shape = isComplement ? s3.difference(s3.box([-180, -90, 180, 90], { planet }), polygon) : polygon;
    const boundary = boundaryOf(regionOf(shape));
    const [quick, plain] = [new Drawing(0, 1e-3), new Drawing(0, 1e-3)];
    const lines = Array.from({ length: boundary.rings.count }, (_, i) => drawLine(quick, boundary.rings.only(i)));
    const rings = plainCut(quick, lines);
    if (!rings) return;
    expect(cornersOf(quick, rings)).toEqual(cornersOf(plain, cutRings(plain, boundary.rings, boundary)));
    cut++;
  };
  const blobs = arbBlob(fc.tuple(between(170, 190), between(-90, 90)), powerOfTen(5.5, 6.7));
  fc.assert(fc.property(blobs, fc.nat(20), fc.boolean(), arbPlanet, check), { seed: 11, numRuns: 200 });
  expect(cut).toBeGreaterThan(80);
});

test('a count of crossings in one pass agrees with exact signs beside curved edges', () => {
  let settled = 0;
  const check = (ring, edges, aside) => {
    const { rings, edges: outline } = regionOf(s3.polygon(ring, { planet: WGS84, edges }));
    const ray = new Ray();
    for (const arc of spread([...outline.arcs()], 20)) {
      const point = arc.midpoint
        .plus(arc.midpoint.cross(arc.headingAt(arc.midpoint)), aside * (arc.bulge + 4e-14))
        .unit();
      const parity = clearParity(rings, point, false);
      if (parity < 0) continue;
      ray.aim(rings.cap.center.perpendicular(), point);
      const { ids, count } = outline;
      expect(parity).toBe(
        +(ray.crossesOddly(rings.coords, ids, 0, count) !== isInOddLenses(rings, ids, 0, count, point)),
      );
      settled++;
    }
  };
  const blobs = arbBlob(fc.tuple(between(-150, 150), between(-75, 75)), powerOfTen(3, 5.5));
  fc.assert(fc.property(blobs, fc.constantFrom(undefined, 'lonlat'), between(-2, 2), check), {
    seed: 11,
    numRuns: 100,
  });
  expect(settled).toBeGreaterThan(1000);
});

test.each([
  ['WGS84', WGS84],
  ['a prolate planet', new s3.PlanetModel(6_300_000, 6_350_000)],
])("a narrow corridor's edge on %s is within its fit error of the true curve", (_, planet) => {
  const check = (walk, width) => {
    const region = regionOf(s3.corridor(walk, width, { planet }));
    const metresTo = (point) =>
      shortestLink(planet.metric, region.line, pointOutline(point), Infinity).distance * planet.getMeanRadius();
    const errorsAlong = (outline) =>
      spread([...outline.arcs()], 25).flatMap((arc) =>
        [0.21, 0.79].map((share) => metresTo(arc.pointAtTurn(share * arc.sweep)) - width),
      );
    // Arcs go on under each other until the overlay trims and snaps them.
    expect(Math.max(...errorsAlong(region.outline))).toBeLessThan(region.fitError * planet.getMeanRadius());
    expect(Math.max(...errorsAlong(boundaryOf(region).outline).map(Math.abs))).toBeLessThan(3e-6 * width + 6.4e-6);
  };
  fc.assert(fc.property(arbWalk(anywhere, powerOfTen(0, 2.5), 20), powerOfTen(0, 3), check), {
    seed: 11,
    numRuns: 60,
  });
});

test('a corridor on WGS84 is exported within the tolerance, however fine', () => {
  const check = (walk, width, tolerance) => {
    const [corridor, line] = [width, 0].map((metres) => s3.corridor(walk, metres, { planet: WGS84 }));
    const geometry = s3.toGeoJSON(corridor, { tolerance });
    checkValid(geometry);
    for (const segment of spread(membersOf(geometry, 'Polygon').flat().flatMap(segmentsOf), 40))
      for (const share of [0, 0.5]) expectNear(s3.distance(line, along(segment, share)), width, tolerance);
  };
  const start = fc.tuple(between(-179, 179), between(-85, 85));
  fc.assert(fc.property(arbWalk(start, powerOfTen(0, 2.5), 20), powerOfTen(0, 3), powerOfTen(-2.5, 1), check), {
    seed: 11,
    numRuns: 40,
  });
});

test('what the ellipsoid adds to the area of short edges is its density summed over the inside', () => {
  const [a, b] = [WGS84.xyScaling, WGS84.zScaling];
  const densityAt = (z) => (b / (1 - (1 - (b * b) / (a * a)) * z * z)) ** 2;
  const check = (centre, metres, count) => {
    // A circle of directions, in many arcs. Its inside is summed in rings, by Gauss's rule across them.
    const { cap, outline } = regionOf(s3.circle(centre, metres));
    const [whole] = outline.arcs();
    const points = Array.from({ length: count + 1 }, (_, i) => whole.pointAtTurn((2 * Math.PI * (i % count)) / count));
    const ring = {
      coords: Float64Array.from(points.flatMap(({ x, y, z }) => [x, y, z])),
      curvatures: new Float64Array(count + 1).fill(whole.curvature),
    };
    const ground = new GroundArea(WGS84);
    const height = 2 * Math.sin(whole.radius / 2) ** 2;
    const samples = [-1, 1].flatMap((side) => {
      const angle = 2 * Math.asin(Math.sqrt((height * (1 + side / Math.sqrt(3))) / 4));
      return points.slice(1).map((point) => densityAt(cap.center.toward(point, angle).z) - ground.density);
    });
    const area = 2 * Math.PI * height;
    const added = (area * samples.reduce((sum, value) => sum + value)) / samples.length;
    expectNear(ground.addedTo(ring), added, 1e-10 * area);
  };
  fc.assert(
    fc.property(
      fc.tuple(between(-180, 180), between(-80, 80)),
      powerOfTen(3, 5),
      fc.integer({ min: 22, max: 400 }),
      check,
    ),
    {
      seed: 11,
      numRuns: 200,
    },
  );
});

test("a corridor's edge points take an overlay, so they are worked out once", () => {
  const lap = regionOf(
    s3.corridor(
      [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 0],
      ],
      500,
    ),
  );
  expect(lap.edgePoints()).toHaveLength(2);
  expect(lap.edgePoints()).toBe(lap.edgePoints());
});
