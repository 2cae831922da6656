// Each ring winds once round a centre, never turning back, so that it cannot cross itself whatever its radii.
import fc, { type Arbitrary } from 'fast-check';
import { FULL_TURN, QUARTER_TURN } from '../engine/math/angles.js';
import { arbInteger, MILLIMETRE, weighted } from './numbers.js';
import type { PolygonRecipe } from './recipe.js';
import { type LatLon, latLonOf, type Site, Walker } from './site.js';

/** How far past its even share of the turn a corner may be, in tenths of that share. */
const MOST_DELAY = 3;

interface Corner {
  /** Tenths of the radius by which it is drawn in. */
  readonly dent: number;
  readonly delay: number;
  readonly extra: 'none' | 'repeat' | 'collinear';
}

const arbCorner: Arbitrary<Corner> = fc.record({
  dent: weighted([1, fc.constant(0)], [2, arbInteger(0, 8)]),
  delay: weighted([1, fc.constant(0)], [1, arbInteger(0, MOST_DELAY)]),
  extra: weighted<Corner['extra']>([8, fc.constant('none')], [2, fc.constantFrom('repeat', 'collinear')]),
});

const arbCorners = (most: number): Arbitrary<Corner[]> => fc.array(arbCorner, { minLength: 3, maxLength: most });

/** How near the ring can come to a centre that no corner is nearer to than `nearest`. */
const clearance = (nearest: number, count: number): number =>
  Math.min(nearest, QUARTER_TURN) * Math.cos((Math.PI * (1 + MOST_DELAY / 10)) / count);

const shortestRadius = (radius: number, corners: readonly Corner[]): number =>
  radius * (1 - Math.max(...corners.map(({ dent }) => dent)) / 10);

/** Counter-clockwise, from a corner that lies `radius` behind the centre. */
function ringAbout(center: Walker, radius: number, corners: readonly Corner[], unit: number): LatLon[] {
  const count = corners.length;
  const leeway = clearance(Math.min(shortestRadius(radius, corners), Math.PI - radius), count) / 5 / count;
  const ring = corners.map(({ dent, delay }, i) => {
    const turn = Math.PI + (FULL_TURN * (i && i + delay / 10)) / count;
    return latLonOf(center.go(turn, radius * (1 - (i && dent) / 10)).point, leeway, unit);
  });
  return ring.flatMap((vertex, i) => {
    const { extra } = corners[i];
    if (extra !== 'collinear') return extra === 'repeat' ? [vertex, vertex] : [vertex];
    const [from, to] = [vertex, ring[(i + 1) % count]].map((end) => Walker.at(end, 0).point);
    return [vertex, latLonOf(from.plus(to).unit())];
  });
}

/** The ring at a site, with the very anchor for its first corner if that is on the edge. */
function shellAt(site: Site, radius: number, corners: readonly Corner[]): { center: Walker; shell: LatLon[] } {
  const center = Walker.at(site.anchor, site.heading).go(0, site.isOnEdge ? radius : 0);
  if (!site.isOnEdge) return { center, shell: ringAbout(center, radius, corners, site.unit) };
  const [first, ...others] = corners;
  const [, ...rest] = ringAbout(center, radius, [{ ...first, extra: 'none' }, ...others], site.unit);
  return { center, shell: [site.anchor, ...rest] };
}

/** Up to three rings that keep apart, within `room` of the centre. A lone one surrounds the centre. */
function holesAbout(center: Walker, room: number, holes: readonly Corner[][], unit: number): LatLon[][] {
  if (room < 3 * MILLIMETRE) return [];
  return holes.map((corners, i) => {
    const ring = ringAbout(center.go(2.1 * i, holes.length > 1 ? room / 2 : 0), room / 3, corners, unit);
    return corners.length % 2 ? ring.reverse() : ring;
  });
}

/** Concave, with holes, or with hundreds of vertices. Unless `isSmall`, it may also be larger than a hemisphere. */
export function arbPolygonForm(isSmall = false): Arbitrary<(site: Site) => PolygonRecipe> {
  return fc
    .record({
      pattern: arbCorners(9),
      repeats: weighted([12, fc.constant(1)], [2, arbInteger(2, 12)], [1, arbInteger(13, 60)]),
      holes: weighted<Corner[][]>([2, fc.constant([])], [1, fc.array(arbCorners(5), { minLength: 1, maxLength: 3 })]),
      isInverted: isSmall ? fc.constant(false) : weighted([3, fc.constant(false)], [1, fc.boolean()]),
      factory: fc.constantFrom('plain', 'described', 'large', 'convex'),
    })
    .map(({ pattern, repeats, holes, isInverted, factory }) => (site) => {
      const radius = Math.min(site.size, isSmall ? 1.4 : 3);
      // No edge may shrink to the resolution.
      const laps = Math.min(repeats, Math.ceil(radius / MILLIMETRE / 2));
      const fitsHemisphere = radius < 1.5;
      const isConvex = factory === 'convex' && fitsHemisphere && laps === 1;
      const corners = Array.from({ length: laps }, () => pattern)
        .flat()
        .map((corner) => (isConvex ? { ...corner, dent: 0 } : corner));
      const { center, shell } = shellAt(site, radius, corners);
      const room = clearance(isInverted ? Math.PI - radius : shortestRadius(radius, corners), corners.length);
      const cutouts = holesAbout(center.go(0, isInverted ? Math.PI : 0), room, holes, site.unit);
      // That factory reads a polygon with holes as the smaller side of each ring.
      const suitsLarge = cutouts.length === 0 || (fitsHemisphere && !isInverted);
      const general = factory === 'convex' || (factory === 'large' && !suitsLarge) ? 'plain' : factory;
      return {
        kind: 'polygon',
        factory: isConvex ? (isInverted ? 'concave' : 'convex') : general,
        shell: isInverted ? shell.reverse() : shell,
        holes: cutouts,
      };
    });
}

export const arbS2Form: Arbitrary<(site: Site) => PolygonRecipe> = fc
  .array(arbInteger(0, MOST_DELAY), { minLength: 4, maxLength: 4 })
  .map((delays) => (site) => {
    const corners = delays.map((delay): Corner => ({ dent: 0, delay, extra: 'none' }));
    return { kind: 'polygon', factory: 's2', shell: shellAt(site, Math.min(site.size, 1), corners).shell, holes: [] };
  });
