// Brute-force geometry from the raw numbers of a recipe. The oracle of a shape has:
// - `gap(direction)`: negative inside and positive outside, and never (by more than 1%) larger than the angle to the boundary;
// - `curves`, which cover the boundary, and except for a solid lie in the shape;
// - `blur`: how far the library's outline may be from the true one, beyond its resolution.
import geographiclib from 'geographiclib-geodesic';
import {
  angle,
  circleCurve,
  cross,
  dot,
  Edge,
  least,
  mix,
  onSurface,
  radiiOf,
  toLatLon,
  toVector,
  unit,
  walk,
} from './oracle-vectors.js';

const { PI } = Math;
const DEGREE = PI / 180;

/** The edges through the points, less those that are too short to count. */
export function edgesThrough(points) {
  const vertices = points.map(toVector).filter((vertex, i, all) => i === 0 || angle(vertex, all[i - 1]) > 1e-12);
  return vertices.slice(1).map((to, i) => new Edge(vertices[i], to));
}

function circle({ center, radius = 0 }) {
  const middle = toVector(center);
  if (radius > PI - 1e-12) return { gap: () => -PI, curves: [] };
  return { gap: (point) => angle(middle, point) - radius, curves: [circleCurve(middle, radius)] };
}

function exactCircle({ center: [lat, lon], radius, accuracy }, planet) {
  if (planet.a === planet.b) return circle({ center: [lat, lon], radius });
  const [a, b] = radiiOf(planet);
  // WGS84 is defined by its flattening. Its rounded polar radius would move a long geodesic's end by 3e-14.
  const { f } = geographiclib.Constants.WGS84;
  const geodesic = new geographiclib.Geodesic.Geodesic(a, Math.abs(1 - b / a - f) < 1e-12 ? f : 1 - b / a);
  const at = (share) => {
    const { lat2, lon2 } = geodesic.Direct(lat / DEGREE, lon / DEGREE, 360 * share, radius);
    return toVector([lat2 * DEGREE, lon2 * DEGREE]);
  };
  return {
    gap: (point) =>
      geodesic.Inverse(lat / DEGREE, lon / DEGREE, ...toLatLon(point).map((v) => v / DEGREE)).s12 - radius,
    curves: [{ at, length: 2 * PI * (Math.sin(radius) + 0.02 * radius) }],
    blur: Math.min(accuracy, 1e-6 * radius),
    isGeodesic: true,
  };
}

function box({ limits: [top, bottom, left, right] }) {
  const isBand = Math.abs(right - left) > 2 * PI - 1e-12;
  const width = isBand ? 2 * PI : right < left - 1e-12 ? right - left + 2 * PI : Math.max(0, right - left);
  // Corners within the resolution are the same point, and such a box is that point.
  if (top - bottom < 1e-12 && width * Math.cos(top) < 1e-12) return circle({ center: [top, left] });
  const parallels = [top, bottom].filter((lat, i) => lat !== (i ? -PI / 2 : PI / 2));
  const sides = (isBand ? [] : [left, right]).flatMap((lon) =>
    [top, bottom].map((lat) => new Edge(toVector([lat, lon]), toVector([(top + bottom) / 2, lon]))),
  );
  const gap = (point) => {
    const [lat, lon] = toLatLon(point);
    const isBetween = isBand || (lon - left + 4 * PI) % (2 * PI) <= width;
    const toParallels = isBetween ? least(parallels, (parallel) => Math.abs(lat - parallel)) : PI;
    const distance = Math.min(
      PI,
      toParallels,
      least(sides, (side) => side.angleTo(point)),
    );
    return isBetween && lat <= top && lat >= bottom ? -distance : distance;
  };
  const along = (lat) => ({ length: width * Math.cos(lat), at: (share) => toVector([lat, left + share * width]) });
  return { gap, curves: [...sides, ...parallels.map(along)] };
}

function path({ width, points }) {
  const edges = edgesThrough(points);
  if (edges.length === 0) return circle({ center: points[0], radius: width });
  const side = (edge, offset) => ({ length: edge.length, at: (share) => walk(edge.at(share), edge.left, offset) });
  const rounds = [edges[0].from, ...edges.map(({ to }) => to)].map((vertex) => circleCurve(vertex, width));
  return {
    gap: (point) => least(edges, (edge) => edge.angleTo(point)) - width,
    curves: width === 0 ? edges : [...edges.flatMap((edge) => [side(edge, width), side(edge, -width)]), ...rounds],
  };
}

function polygon({ shell, holes }) {
  const [outer, ...inner] = [shell, ...holes].map((ring) => edgesThrough([...ring, ring[0]]));
  const edges = [outer, ...inner].flat();
  // The way from the middle of an edge of the shell to the point sets off inside if it goes left. Each crossing flips that.
  const isInside = (point) => {
    const first = outer.reduce((a, b) => (Math.abs(dot(a.left, point)) >= Math.abs(dot(b.left, point)) ? a : b));
    const way = new Edge(first.at(0.4321), point);
    const height = (vertex) => dot(way.left, mix(vertex, 1, way.from, -1));
    const crossings = edges.filter((edge) => {
      const [from, to] = [height(edge.from), height(edge.to)];
      if (edge === first || from > 0 === to > 0) return false;
      const share = way.shareFacing(mix(edge.from, Math.abs(to), edge.to, Math.abs(from)));
      return share > 0 && share < 1;
    });
    return dot(first.left, way.ahead) > 0 === (crossings.length % 2 === 0);
  };
  return { gap: (point) => least(edges, (edge) => edge.angleTo(point)) * (isInside(point) ? -1 : 1), curves: edges };
}

function solid({ limits }, planet) {
  const [a, b] = radiiOf(planet);
  const cut = (limit, face) => {
    const axis = [0, 1, 2].map((i) => +(i === face >> 1));
    const cos = limit / (axis[2] ? b : a);
    // A face that just misses the surface still holds a patch of it, by the resolution.
    if (Math.abs(cos) > 1 + 1e-11) return [];
    const { at, length } = circleCurve(axis, Math.acos(Math.max(-1, Math.min(cos, 1))));
    return { length: 1.01 * length, at: (share) => unit(at(share).map((value, i) => value * (i === 2 ? b : a))) };
  };
  const gap = (point) => {
    const surface = onSurface(planet, point);
    return -least([...limits.keys()], (face) => (face % 2 ? 1 : -1) * (limits[face] - surface[face >> 1]));
  };
  const girth = [0, 2, 4].reduce((sum, i) => sum + 2 * Math.min(limits[i + 1] - limits[i], 2), 0);
  const curves = limits.flatMap(cut);
  // Rounding moves the cut of a face that barely grazes the surface by 1e-15 over the cut's radius.
  const grazing =
    4e-15 /
    Math.max(
      1e-8,
      least(curves, ({ length }) => length / (2 * PI)),
    );
  return { gap, curves, blur: grazing + (a === b ? 0 : 1e-9 * girth) };
}

const KINDS = { point: circle, circle, exactCircle, box, path, polygon, solid };

/** The oracle of a recipe. Its `parts` are the members of a union; otherwise itself. */
export function oracleOf(planet, recipe) {
  if (recipe.kind !== 'composite') {
    const oracle = { blur: 0, ...KINDS[recipe.kind](recipe, planet) };
    return { ...oracle, parts: [oracle] };
  }
  const parts = recipe.members.flatMap((member) => oracleOf(planet, member).parts);
  return {
    parts,
    gap: (point) => least(parts, (part) => part.gap(point)),
    curves: parts.flatMap((part) => part.curves),
    blur: Math.max(...parts.map((part) => part.blur)),
  };
}

/** A point on a curve, one a hair from it and one well away, for each of the kit's probes. */
export function pointsAbout({ curves }, probes) {
  return probes.flatMap(({ piece, along, heading, hair, stride }) => {
    const curve = curves[piece % curves.length] ?? circleCurve([0, 0, 1], heading);
    const on = unit(curve.at(along));
    const way = walk(unit(cross(on, [0.36, 0.48, 0.8])), unit(cross(on, cross(on, [0.36, 0.48, 0.8]))), heading);
    return [on, walk(on, way, hair), walk(on, way, (stride * curve.length) / 3)];
  });
}

/** Whether `measure` is provably over `margin` all along the boundary. It gives up, with false, where that is close. */
function boundaryKeeps(oracle, measure, margin) {
  let patience = 400 + 8 * oracle.curves.length;
  const keeps = (curve, low, high) => {
    const point = curve.at((low + high) / 2);
    const needed = margin + 0.51 * (high - low) * curve.length;
    const value = measure(point);
    if (value > needed) return true;
    // A stretch of a curve that is off the boundary does not count.
    const offBoundary = Math.abs(oracle.gap(point));
    if (offBoundary > needed) return true;
    if (Math.max(value, offBoundary) <= margin || --patience < 0) return false;
    return keeps(curve, low, (low + high) / 2) && keeps(curve, (low + high) / 2, high);
  };
  return oracle.curves.every((curve) => keeps(curve, 0, 1));
}

const marginOf = (a, b) => 1e-11 + 2 * (a.blur + b.blur);
const staysOut = (a, b) => boundaryKeeps(a, b.gap, marginOf(a, b));
const staysIn = (a, b) => boundaryKeeps(a, (point) => -b.gap(point), marginOf(a, b));

/** Each keeps its boundary clear outside the other. */
export const areClearlyApart = (first, second) =>
  first.parts.every((a) => second.parts.every((b) => staysOut(a, b) && staysOut(b, a) && !bothHold(a, b)));

/** Two worlds have no boundary to keep anywhere. */
const bothHold = (a, b) => a.gap([0, 0, 1]) < 0 && b.gap([0, 0, 1]) < 0;

/** Each part of `inner` lies in one part of `outer`, clear of its boundary. */
export const isClearlyInside = (inner, outer) =>
  inner.parts.every((a) => outer.parts.some((b) => staysIn(a, b) && staysOut(b, a)));
