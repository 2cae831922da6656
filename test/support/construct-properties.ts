// What must hold of the functions that make shapes, beyond the overlay laws of the testing kit.
import isInPolygon from '@turf/boolean-point-in-polygon';
import fc from 'fast-check';
import { findCrossings } from '../../src/engine/kinds/polygon/ring-crossings.js';
import * as s3 from '../../src/index.js';
import { regionOf } from '../../src/shapes/region-of.js';
import { demand } from '../../src/testing/evidence.js';
import { arbOperands, arbOverlay } from '../../src/testing/overlay-pairs.js';
import { arbProbe, radiusOf, samplePoints } from '../../src/testing/probes.js';
import { arbBatch } from '../../src/testing/run.js';
import { checkValid, membersOf } from '../io/write-checks.js';

const R = 6371008.8;
const degreesOf = (point) => [point.getLongitude(), point.getLatitude()].map((radians) => (radians * 180) / Math.PI);
const positionsBy = (shape, probes) => samplePoints(shape, probes).map(degreesOf);
const sizeOf = (shape) => R * radiusOf(shape);
/** Metres by which an overlay may move the shape's outline. */
const blurOf = (shape) => R * (1e-11 + 8 * regionOf(shape).fitError);
const perimeterOf = (shape) => 1.01 * s3.length(s3.outline(shape));
const arbShare = fc.noBias(fc.constantFrom(0.3, 0.1, 0.01, 1, 0.001));

function hullIsConvexAndTight(shape, probes) {
  const options = { planet: shape.getPlanetModel() };
  const hull = s3.convexHull(shape);
  const blur = blurOf(shape) + (options.planet.isSphere() ? 0 : 0.005 + 1e-4 * sizeOf(shape));
  const held = positionsBy(shape, probes).filter((position) => s3.contains(shape, position));
  for (const position of held)
    demand(s3.distance(hull, position) <= blur, () => 'The hull misses a point.', { shape, position });
  const inHull = [...held, ...positionsBy(hull, probes).filter((position) => s3.contains(hull, position))];
  for (const [i, from] of inHull.entries()) {
    const to = inHull[(i * 7 + 3) % inHull.length];
    const middle = s3.destination(from, s3.distance(from, to, options) / 2, s3.bearing(from, to, options), options);
    // The shortest way between points that are nearly opposite swings widely as they move.
    if (s3.distance(from, to) < 3 * R)
      demand(s3.distance(hull, middle) <= 20 * blur, () => 'The hull is not convex.', { shape, from, to });
  }
  // No corner or curve of the hull is away from the shape.
  const arcs = [...regionOf(hull).outline.arcs()];
  for (const [i, arc] of arcs.entries()) {
    const isStraight = arc.isGreat && arcs.at(i - 1).axis.angleTo(arc.axis) < 1e-9;
    if (isStraight) continue;
    const { longitude, latitude } = arc.isGreat ? arc.start : arc.midpoint;
    const position = [longitude, latitude].map((radians) => (radians * 180) / Math.PI);
    if (options.planet.isSphere())
      demand(s3.distance(shape, position) <= blur, () => 'The hull is loose.', { shape, position });
  }
}

function simplifyStaysNear(shape, probes, share) {
  const metres = share * sizeOf(shape);
  const simple = s3.simplify(shape, metres);
  const dissolved = s3.union([shape]);
  const allowed = metres + 2 * blurOf(shape);
  for (const position of [...positionsBy(dissolved, probes), ...positionsBy(simple, probes)]) {
    const [before, given, after] = [dissolved, shape, simple].map((one) => s3.signedDistance(one, position));
    const isNear = (own) =>
      own === after || (own < -allowed ? after <= 0 : Math.abs(Math.max(0, own) - Math.max(0, after)) <= allowed);
    // A sliver as thin as the tolerance may be dropped by one overlay, and kept by another.
    demand(isNear(before) || isNear(given), () => `Simplifying moves a signed distance from ${before} to ${after}.`, {
      shape,
      metres,
      position,
    });
  }
  const rings = (one) => regionOf(one).parts.filter(({ dimension }) => dimension === 2);
  for (const area of rings(simple).filter((part) => part.rings)) {
    const [crossing] = findCrossings(area, 1);
    const wasClean = () => rings(dissolved).every((part) => findCrossings(part, 1).length === 0);
    demand(!crossing || !wasClean(), () => 'Simplifying makes a crossing.', { shape, metres });
  }
}

function partsMakeTheWhole(shape, probes) {
  const pieces = s3.parts(shape);
  const sum = pieces.reduce((total, piece) => total + s3.area(piece), 0);
  demand(
    Math.abs(sum - s3.area(shape)) <= (perimeterOf(shape) + blurOf(shape)) * blurOf(shape) + 1e-9 * sum,
    () => `The parts have an area of ${sum}.`,
    { shape },
  );
  const dissolved = s3.union([shape]);
  for (const position of positionsBy(shape, probes)) {
    const count = pieces.filter((piece) => s3.contains(piece, position)).length;
    const isClear = Math.abs(s3.signedDistance(dissolved, position)) > blurOf(shape);
    demand(isClear ? count === +s3.contains(dissolved, position) : count <= 1, () => `${count} parts hold a point.`, {
      shape,
      position,
    });
  }
}

function pointInsideIsDeep(shape, probes) {
  const label = s3.pointInside(shape);
  const depth = -s3.signedDistance(shape, label);
  for (const position of positionsBy(shape, probes)) {
    const other = Math.max(0, -s3.signedDistance(shape, position));
    demand(depth >= other / 2 - 4 * blurOf(shape), () => `The label is ${depth} deep, and another point ${other}.`, {
      shape,
      position,
    });
  }
}

function exportsAreValid(shape, probes, share) {
  const tolerance = Math.max(1e-4, sizeOf(shape) / 200);
  const precision = Math.max(0, Math.min(11, Math.round(-Math.log10((share * sizeOf(shape) || 1) / 3e5))));
  const witnesses = { shape, tolerance, precision };
  const rounded = s3.toGeoJSON(shape, { tolerance, precision });
  const uncut = s3.toGeoJSON(shape, { tolerance, cut: false });
  try {
    checkValid(rounded);
  } catch (error) {
    demand(false, () => `The rounded export is not valid: ${error.message}`, witnesses);
  }
  const numbers = membersOf(rounded, 'Polygon').flat(3);
  demand(
    numbers.every((value) => +value.toFixed(precision) === value),
    () => 'A coordinate has too many places.',
    witnesses,
  );
  const coordinates = membersOf(rounded, 'Polygon');
  const cell = 111_700 * 10 ** -precision;
  for (const position of positionsBy(shape, probes)) {
    const signed = s3.signedDistance(shape, position);
    // Turf leaves out the edges of the map, which are inside a shape that reaches across them.
    if (Math.abs(signed) < tolerance + cell + 0.01 || Math.abs(position[0]) >= 180 || Math.abs(position[1]) >= 90)
      continue;
    demand(
      isInPolygon(position, { type: 'MultiPolygon', coordinates }) === signed < 0,
      () => 'The rounded export is wrong.',
      { ...witnesses, position },
    );
  }
  for (const line of [
    ...membersOf(uncut, 'LineString'),
    ...membersOf(uncut, 'Polygon')
      .flat()
      .map((ring) => ring.slice(0, -1)),
  ]) {
    demand(
      line.every(([lon], i) => i === 0 || Math.abs(lon - line[i - 1][0]) <= 180),
      () => 'The uncut export jumps.',
      witnesses,
    );
  }
}

/** For results of overlays, which have every awkward feature. */
export const PIECE_LAWS = {
  hullIsConvexAndTight,
  simplifyStaysNear,
  partsMakeTheWhole,
  pointInsideIsDeep,
  exportsAreValid,
};

export const pieceProperty = (planet, law) =>
  fc.property(
    arbOverlay(planet),
    arbBatch(arbProbe, 3),
    arbShare,
    (shape, probes, share) => void law(shape, probes, share),
  );

export const nearestPointsProperty = (planet) =>
  fc.property(arbOperands(planet), ([a, b]) => {
    const [onA, onB] = s3.nearestPoints(a, b);
    const blur = blurOf(a) + blurOf(b);
    const errors = [s3.distance(a, onA), s3.distance(b, onB), s3.distance(onA, onB, { planet }) - s3.distance(a, b)];
    const allowed = blur + (planet.isSphere() ? 0 : 1e-6 * s3.distance(a, b));
    demand(
      errors.every((error) => Math.abs(error) <= allowed),
      () => `The nearest points are off by ${errors}.`,
      { a, b },
    );
  });

/** The stretches of one shape's outline in another agree with points along it, and with slices of it. */
export const stretchesProperty = (planet) =>
  fc.property(arbOperands(planet), ([a, b]) => {
    const lines = s3.outline(a);
    if (!regionOf(lines).parts.every(({ dimension }) => dimension === 1) || s3.isEmpty(lines)) return;
    const total = s3.length(lines);
    const found = s3.stretches(lines, b);
    const blur = blurOf(a) + blurOf(b);
    demand(
      found.every(({ from, to }, i) => from <= to && (i === 0 || from > found[i - 1].to)),
      () => 'The stretches are out of order.',
      { a, b },
    );
    for (let k = 0.5; k < 12; k++) {
      const along = (total * k) / 12.1;
      const position = s3.pointAlong(lines, along);
      const signed = s3.signedDistance(b, position);
      const isIn = found.some(({ from, to }) => along >= from && along <= to);
      demand(Math.abs(signed) <= blur || isIn === signed < 0, () => `The stretches are wrong at ${along} m.`, { a, b });
    }
    for (const { from, to } of found.slice(0, 3)) {
      const piece = s3.slice(lines, from, to);
      const allowed = 1e-4 + (planet.isSphere() ? 1e-12 : 1e-4) * total;
      demand(
        Math.abs(s3.length(piece) - (to - from)) <= allowed,
        () => `The slice from ${from} to ${to} is ${s3.length(piece)} long.`,
        { a, b },
      );
    }
  });
