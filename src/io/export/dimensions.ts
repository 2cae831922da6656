import { Arc } from '../../engine/arc/arc.js';
import { AngularOffset } from '../../engine/kinds/path/offset.js';
import { PathRegion } from '../../engine/kinds/path/path-region.js';
import { PolygonRegion } from '../../engine/kinds/polygon/polygon-region.js';
import { MINIMUM_RESOLUTION, TOUCHING } from '../../engine/math/resolution.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { lineThrough } from '../../engine/outline/chains.js';
import { Boundary } from '../../engine/overlay/boundary.js';
import type { Region } from '../../engine/region/region.js';

/** The parts of a region, sorted by what they are written as. */
export interface Dimensions {
  readonly areas: Region[];
  /** Each is a run of connected arcs. */
  readonly lines: Arc[][];
  readonly points: Vec3[];
}

/** The most by which a collapsed polygon is widened, as an angle: 6 mm on the Earth. */
const HAIRLINE = 1e-9;

function isCollapsed(polygon: PolygonRegion): boolean {
  for (const { midpoint, axis } of polygon.outline.arcs()) {
    if ([TOUCHING, -TOUCHING].some((offset) => polygon.fills(midpoint.advanced(axis, offset)))) return false;
  }
  return !polygon.isComplement;
}

/** Corridors along the rings, so that a polygon with no area is still written as a valid polygon. */
function hairlinesAlong({ rings }: PolygonRegion, tolerance: number): Region[] {
  const offset = new AngularOffset(Math.max(TOUCHING, Math.min(HAIRLINE, tolerance / 50)));
  return rings.starts.slice(1).map((end, ring) => {
    const start = rings.starts[ring];
    const vertices = Array.from({ length: end - start }, (_, i) => Vec3.at(rings.coords, start + i));
    return new PathRegion(lineThrough(vertices), offset);
  });
}

/** An arc of the same radius that truly passes through the ends, which snapping may have moved off the circle. */
function refitted(arc: Arc): Arc {
  const { start, end, radius } = arc;
  if (Math.abs(arc.offsetOf(start)) + Math.abs(arc.offsetOf(end)) < MINIMUM_RESOLUTION) return arc;
  const depth = Math.sqrt(Math.max(0, Math.sin(radius) ** 2 - start.chordSquaredTo(end) / 4));
  const axis = start
    .plus(end)
    .unit()
    .advanced(start.normalWith(end), Math.atan2(depth, Math.cos(radius)));
  return new Arc(start, end, axis, axis.angleTo(start));
}

export function dimensionsOf(region: Region, tolerance: number): Dimensions {
  const { areas, lines, points }: Dimensions = { areas: [], lines: [], points: [] };
  for (const part of region.parts) {
    if (part instanceof PolygonRegion) {
      for (const area of isCollapsed(part) ? hairlinesAlong(part, tolerance) : [part]) areas.push(area);
    } else if (part instanceof PathRegion) {
      if (part.offset.width > 0) areas.push(part);
      else if (part.line.arc(0).sweep > 0) lines.push([...part.line.arcs()]);
      else points.push(part.line.arc(0).start);
    } else {
      // The extra fitError closes up a flat solid, whose two faces are a resolution to each side of it.
      const boundary = new Boundary([...part.outline.arcs()], part.fitError + MINIMUM_RESOLUTION, (at) =>
        part.fills(at),
      );
      if (boundary.rings.length > 0 || boundary.isWhole) areas.push(part);
      for (const point of boundary.points) points.push(point);
      for (const [i, arc] of boundary.lines.map(refitted).entries()) {
        if (arc.start === boundary.lines[i - 1]?.end) lines[lines.length - 1].push(arc);
        else lines.push([arc]);
      }
    }
  }
  return { areas, lines, points };
}
