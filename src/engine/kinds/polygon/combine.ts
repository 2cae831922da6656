// Polygons made from other polygons.

import { Vec3 } from '../../math/vec3.js';
import { Chains, ringsThrough } from '../../outline/chains.js';
import { Boundary, boundaryOf } from '../../overlay/boundary.js';
import type { Region } from '../../region/region.js';
import { UnionRegion } from '../../region/union-region.js';
import { PolygonRegion } from './polygon-region.js';
import { forEachMeeting } from './ring-crossings.js';
import { pointClearOf } from './ring-sides.js';

const placeOf = (ring: number, vertex: number): string => `vertex ${vertex} of ring ${ring}`;

/** The polygon on these rings that agrees with `fills`. */
function polygonAgreeingWith(rings: Chains, fills: (point: Vec3) => boolean): PolygonRegion {
  const region = new PolygonRegion(rings, false);
  const probe = pointClearOf(rings.coords);
  return region.fills(probe) === fills(probe) ? region : new PolygonRegion(rings, true);
}

function polygonOfBoundary({ rings }: Boundary, fills: (point: Vec3) => boolean): PolygonRegion {
  return polygonAgreeingWith(
    ringsThrough(
      rings.map((ring) => ring.map(({ start }) => start)),
      placeOf,
    ),
    fills,
  );
}

/** One polygon for a union of polygons, without its seams. */
export function asPolygon(region: Region): PolygonRegion {
  return region instanceof PolygonRegion
    ? region
    : polygonOfBoundary(boundaryOf(region), (point) => region.fills(point));
}

export const complementOf = ({ rings, isComplement }: PolygonRegion): PolygonRegion =>
  new PolygonRegion(rings, !isComplement);

function allRingsOf(polygons: readonly PolygonRegion[]): Chains {
  const all = new Chains(
    polygons.reduce((sum, { edges }) => sum + edges.count, 0),
    polygons.reduce((sum, { rings }) => sum + rings.count, 0),
    placeOf,
  );
  const vertex = Vec3.scratch();
  for (const {
    rings: { coords, starts, count },
  } of polygons) {
    for (let ring = 0; ring < count; ring++) {
      for (let i = starts[ring]; i < starts[ring + 1]; i++) all.add(vertex.load(coords, i), i - starts[ring]);
      all.endRing();
    }
  }
  return all.finish();
}

/** The shell without the holes, which may overlap each other or reach outside it. */
export function subtractHoles(shell: PolygonRegion, holes: readonly PolygonRegion[]): PolygonRegion {
  if (holes.length === 0) return shell;
  const anyHole = new UnionRegion(holes);
  const fills = (point: Vec3): boolean => shell.fills(point) && !anyHole.fills(point);
  const together = polygonAgreeingWith(allRingsOf([shell, ...holes]), fills);

  // Holes that are apart, and all inside the shell, only add their rings.
  const isPlain =
    shell.componentPoints.every((point) => !anyHole.holds(point)) &&
    holes.every(({ componentPoints }) =>
      componentPoints.every(
        (point) => shell.holds(point) && anyHole.grid.all(point, (hole) => hole.holds(point)).length === 1,
      ),
    ) &&
    !forEachMeeting(
      together,
      ({ edge, otherEdge }) => together.rings.chainOf(edge) !== together.rings.chainOf(otherEdge),
    );
  return isPlain ? together : polygonOfBoundary(new Boundary([...together.edges.arcs()], 0, fills), fills);
}
