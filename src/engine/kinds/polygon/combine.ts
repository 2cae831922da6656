// Polygons made from other polygons.

import type { Vec3 } from '../../math/vec3.js';
import { Chains, joinChains } from '../../outline/chains.js';
import { Boundary, boundaryOf } from '../../overlay/boundary.js';
import type { Interior } from '../../overlay/edge-set.js';
import type { Region } from '../../region/region.js';
import { UnionRegion } from '../../region/union-region.js';
import { PolygonRegion } from './polygon-region.js';
import { forEachMeeting } from './ring-crossings.js';

/** One polygon for a union of polygons, without its seams. */
export function asPolygon(region: Region): PolygonRegion {
  return region instanceof PolygonRegion ? region : polygonOfBoundary(boundaryOf(region), region, region.parts);
}

/** The boundary's curves may be flattened if those of all the `sources` may. */
function polygonOfBoundary({ rings }: Boundary, set: Interior, sources: readonly Region[]): PolygonRegion {
  return PolygonRegion.agreeingWith(withToleranceOf(sources, rings), set);
}

function withToleranceOf(sources: readonly Region[], { coords, starts, curvatures }: Chains): Chains {
  const rings = Chains.over(coords, starts, curvatures);
  const curved = sources.map(({ outline }) => outline.chains).filter((chains) => chains.curvatures);
  rings.flatTolerance =
    curved.reduce((least, { flatTolerance = 0 }) => Math.min(least, flatTolerance), Math.PI) || undefined;
  return rings;
}

export const complementOf = ({ rings, isComplement }: PolygonRegion): PolygonRegion =>
  new PolygonRegion(rings, !isComplement);

/** The shell without the holes, which may overlap each other or reach outside it. */
export function subtractHoles(shell: PolygonRegion, holes: readonly PolygonRegion[]): PolygonRegion {
  if (holes.length === 0) return shell;
  const anyHole = new UnionRegion(holes);
  const set = { fills: (point: Vec3): boolean => shell.fills(point) && !anyHole.fills(point) };
  const all = [shell, ...holes];
  const together = PolygonRegion.agreeingWith(withToleranceOf(all, joinChains(all.map(({ rings }) => rings))), set);

  // Holes that are apart, and all inside the shell, only add their rings.
  const isPlain =
    shell.componentPoints.every((point) => !anyHole.holds(point)) &&
    holes.every(({ componentPoints }) =>
      componentPoints.every((point) => shell.holds(point) && anyHole.allParts(point).length === 1),
    ) &&
    !forEachMeeting(
      together,
      ({ edge, otherEdge }) => together.rings.chainOf(edge) !== together.rings.chainOf(otherEdge),
    );
  return isPlain ? together : polygonOfBoundary(Boundary.along(together.rings, 0, set), set, all);
}
