// Lucene's two ways to store a polygon: rings with a test point, and convex tiles.

import { asPolygon, complementOf, subtractHoles } from '../../engine/kinds/polygon/combine.js';
import { PolygonRegion } from '../../engine/kinds/polygon/polygon-region.js';
import { MINIMUM_RESOLUTION, ROUNDING, TOUCHING } from '../../engine/math/resolution.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { type Chains, ringsThrough } from '../../engine/outline/chains.js';
import { pointClearOf } from '../../engine/outline/clear-point.js';
import { ChordLimit } from '../../engine/outline/outline.js';
import type { Region } from '../../engine/region/region.js';
import { UnionRegion } from '../../engine/region/union-region.js';
import { type GeoPoint, surfacePoint } from '../../geom/geo-point.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import { directionOf } from '../../geom/point-arguments.js';
import { directionsOf } from '../../shapes/vertices.js';
import { refuseBytes } from './byte-reader.js';
import type { ByteWriter } from './byte-writer.js';

/** A convex ring: its smaller side or, for Lucene's "concave" class, all the rest. */
export interface Tile {
  readonly points: readonly GeoPoint[];
  readonly isComplement: boolean;
}

function chainsOf(rings: readonly (readonly GeoPoint[])[]): Chains {
  return ringsThrough(
    rings.map((ring, i) => (ring.length > 0 ? directionsOf(ring, `ring ${i}`) : refuseBytes(`Ring ${i} is empty`))),
    (ring, vertex) => `point ${vertex} of ring ${ring}`,
  );
}

/** The union of the tiles, without its seams. As in Lucene, a hole covers everything that it does not cut out. */
export function polygonOfTiles(tiles: readonly Tile[], holes: readonly Region[]): PolygonRegion {
  const parts = tiles.map(({ points, isComplement }) => new PolygonRegion(chainsOf([points]), isComplement));
  return subtractHoles(
    asPolygon(parts.length === 1 ? parts[0] : new UnionRegion(parts)),
    holes.map((hole) => complementOf(asPolygon(hole))),
  );
}

/** Real maps have rings that collapse to a point. Lucene fails on an edge of no length, so they are stored this long. */
const POINT_RING_LENGTH = 2 * MINIMUM_RESOLUTION;

const isPointRing = (ring: readonly GeoPoint[]): boolean =>
  ring.length === 2 && ring[0].arcDistance(ring[1]) < TOUCHING;

/** The even-odd fill of the rings, or its complement: whichever the test point says. */
export function polygonOfRings(rings: readonly GeoPoint[][], testPoint: GeoPoint, isInside: boolean): PolygonRegion {
  const region = new PolygonRegion(chainsOf(rings.map((ring) => (isPointRing(ring) ? [ring[0]] : ring))), false);
  const direction = directionOf(testPoint);
  if (region.holds(direction) && region.edges.anyWithin(direction, ChordLimit.of(ROUNDING)) >= 0) {
    refuseBytes('The test point is on an edge, so it cannot tell the inside from the outside');
  }
  return region.fills(direction) === isInside ? region : complementOf(region);
}

/** `rings` are those of the region, in great edges. */
export function writeRings(out: ByteWriter, planet: PlanetModel, region: PolygonRegion, rings: Chains): void {
  const { coords, starts, count } = rings;
  const vertex = Vec3.scratch();
  out.count(count);
  for (let ring = 0; ring < count; ring++) {
    // Lucene closes a ring itself.
    const end = starts[ring + 1] - 1;
    const isPoint = end === starts[ring] + 1;
    out.count(isPoint ? 2 : end - starts[ring]);
    for (let i = starts[ring]; i < end; i++) out.point(planet.surfaceAt(vertex.load(coords, i)));
    if (isPoint) out.point(planet.surfaceAt(vertex.advanced(vertex.perpendicular(), POINT_RING_LENGTH)));
  }
  const testPoint = pointClearOf(rings, rings === region.rings ? 0 : region.rings.flatTolerance);
  out.point(surfacePoint(planet, testPoint));
  out.byte(Number(region.fills(testPoint)));
}
