// Every distance by brute force, as Lucene defines it. Values are in aggregation form, so squared styles share the code.
import { edgesThrough } from './oracle.js';
import { angle, chord, cross, dot, least, leastOnCurves, onSurface, toVector } from './oracle-vectors.js';

/** The distance between two directions in the style of that name. */
export function legOf(planet, style) {
  if (style === 'ARC') return angle;
  if (style.startsWith('NORMAL')) return (a, b) => Math.sin(angle(a, b));
  return (a, b) => chord(onSurface(planet, a), onSurface(planet, b));
}

/** Elsewhere the nearest point is the nearest by angle. */
const ranksByChord = (planet, style) => style.startsWith('LINEAR') && planet.a !== planet.b;

/** To a point that is outside. */
export function outsideDistance(planet, style, { parts, curves }, point) {
  if (ranksByChord(planet, style)) return leastOnCurves(curves, (other) => legOf(planet, style)(point, other));
  const nearest = least(parts, (part) =>
    part.isGeodesic ? leastOnCurves(part.curves, (other) => angle(point, other)) : part.gap(point),
  );
  return style === 'ARC' ? nearest : style.startsWith('NORMAL') ? Math.sin(nearest) : 2 * Math.sin(nearest / 2);
}

/**
 * Each segment and vertex of a path, as seen from a point. `facing` is 1 if it surely faces the point, −1 if it surely
 * does not, and between them where the resolution, or rounding in the direction of a short edge, decides.
 */
function pathParts(planet, style, { points }, point) {
  const leg = legOf(planet, style);
  const edges = edgesThrough(points);
  const doubtOf = (edge) => 2e-12 + (2e-15 * angle(point, edge.from)) / Math.sin(edge.length);
  const pastStart = (edge) => (edge ? dot(point, edge.ahead) / doubtOf(edge) : -1);
  const pastEnd = (edge) => (edge ? dot(point, cross(edge.left, edge.to)) / doubtOf(edge) : 1);
  const parts = [];
  let start = 0;
  const add = (vertex, foot, facing, alongError) => {
    const [along, across] = [start + leg(vertex, foot), leg(foot, point)];
    // On an ellipsoid, a chord's length depends a little on where its foot is.
    const acrossError = ranksByChord(planet, style) ? 0.005 * alongError : 0;
    parts.push({ facing, along, across, alongError, acrossError, away: angle(foot, point) });
  };
  for (let i = 0; i <= edges.length; i++) {
    const [before, edge] = [edges[i - 1], edges[i]];
    const vertex = edge?.from ?? before?.to ?? toVector(points[0]);
    add(vertex, vertex, Math.min(pastEnd(before), -pastStart(edge)), 0);
    if (!edge) break;
    const share = edge.shareFacing(point);
    const nearerEnd = angle(point, edge.from) <= angle(point, edge.to) ? edge.from : edge.to;
    const foot = share > 0 && share < 1 ? edge.at(share) : nearerEnd;
    // Near the pole of the edge's great circle, every point of the edge is about as near.
    const leverage = Math.hypot(dot(point, edge.from), dot(point, edge.ahead));
    const facing = Math.min(pastStart(edge), -pastEnd(edge), dot(point, edge.at(0.5)) / doubtOf(edge));
    add(vertex, foot, facing, Math.min(edge.length * 1.01, (doubtOf(edge) - 1.99e-12) / leverage));
    start += leg(edge.from, edge.to);
  }
  return parts;
}

/** The `[value, error]` of each part that may rank first, where doubt leaves several. */
function winners(parts, rank, value, isSure = () => true) {
  const sure = parts.filter((part) => part.facing >= 1 && isSure(part));
  const best = least(sure, (part) => rank(part)[0] + rank(part)[1]);
  return parts.filter((part) => part.facing > -1 && rank(part)[0] - rank(part)[1] <= best + 1e-12).map(value);
}

/** The allowed answers of a path's four methods. The first two are for a point inside. */
export function pathDistances(planet, style, recipe, point) {
  const parts = pathParts(planet, style, recipe, point);
  const near = parts.filter(({ away }) => away <= recipe.width + 1.1e-12);
  const holds = ({ away }) => away <= recipe.width + 0.9e-12;
  const route = ({ along, across, alongError, acrossError }) => [along + across, alongError + acrossError];
  const detour = ({ across, acrossError }) => [2 * across, 2 * acrossError];
  const nearness = ({ across, acrossError, away }) => [ranksByChord(planet, style) ? across : away, acrossError];
  return {
    computeDistance: winners(near, route, route, holds),
    computeDeltaDistance: winners(near, detour, detour, holds),
    computePathCenterDistance: winners(parts, nearness, ({ across, acrossError }) => [across, acrossError]),
    computeNearestDistance: winners(parts, nearness, ({ along, alongError }) => [along, alongError]),
  };
}
