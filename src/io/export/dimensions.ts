import { ArcFrame } from '../../engine/arc/arc-frame.js';
import { Offset } from '../../engine/kinds/path/offset.js';
import { PathRegion } from '../../engine/kinds/path/path-region.js';
import { PolygonRegion } from '../../engine/kinds/polygon/polygon-region.js';
import { MINIMUM_RESOLUTION, TOUCHING } from '../../engine/math/resolution.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { ANGULAR } from '../../engine/metric/angular.js';
import { type Chains, eachChain } from '../../engine/outline/chains.js';
import { Boundary } from '../../engine/overlay/boundary.js';
import type { Region } from '../../engine/region/region.js';
import { unionOf } from '../../engine/region/union-region.js';

/** The parts of a region, sorted by what they are written as. */
export interface Dimensions {
  readonly area: Region;
  /** Each is one chain. */
  readonly lines: Chains[];
  readonly points: Vec3[];
}

/** The most by which a collapsed polygon is widened, as an angle: 6 mm on the Earth. */
const HAIRLINE = 1e-9;
/** The most by which a corridor's edge is off before it is divided. */
const SHARE_OF_TOLERANCE = 0.01;
const SHARE_OF_WIDTH = 5e-4;

// No user code runs while these are in use.
const frame = new ArcFrame();
const [middle, heading] = [Vec3.scratch(), Vec3.scratch()];

function isCollapsed(polygon: PolygonRegion): boolean {
  const { coords, curvatures, starts, count } = polygon.rings;
  for (let ring = 0; ring < count; ring++) {
    for (let edge = starts[ring]; edge + 1 < starts[ring + 1]; edge++) {
      const half = frame.load(coords, curvatures, edge).between(0, frame.last);
      const leftward = frame.pointAt(half, middle).cross(frame.headingAt(half, heading));
      if (
        frame.last > 0 &&
        (polygon.fills(middle.plus(leftward, TOUCHING)) || polygon.fills(middle.plus(leftward, -TOUCHING)))
      )
        return false;
    }
  }
  return !polygon.isComplement;
}

/** Corridors along the rings, so that a polygon with no area is still written as a valid polygon. */
function hairlinesAlong({ rings }: PolygonRegion, tolerance: number): Region[] {
  const offset = new Offset(ANGULAR, Math.max(TOUCHING, Math.min(HAIRLINE, tolerance / 50)));
  return eachChain(rings).map((ring) => new PathRegion(ring, offset));
}

/** A corridor on an ellipsoid is fitted far more finely than most exports need, and each of its arcs would be a vertex. */
function fittedFor(region: Region, tolerance: number): Region {
  const [part] = region.parts;
  if (!(region.partCount === 1 && part instanceof PathRegion)) return region;
  const { metric, width } = part.offset;
  const offset = new Offset(metric, width, Math.min(SHARE_OF_TOLERANCE * tolerance, SHARE_OF_WIDTH * width));
  return offset.fitError > part.fitError ? new PathRegion(part.line.chains, offset) : region;
}

export function dimensionsOf(given: Region, tolerance: number): Dimensions {
  const region = fittedFor(given, tolerance);
  const areas: Region[] = [];
  const lines: Chains[] = [];
  const points: Vec3[] = [];
  for (const part of region.parts) {
    if (part.dimension === 0) points.push(part.componentPoints[0]);
    else if (part.centreLine && part.dimension === 1) lines.push(part.centreLine);
    else if (part.centreLine) areas.push(part);
    else if (part instanceof PolygonRegion)
      areas.push(...(isCollapsed(part) ? hairlinesAlong(part, tolerance) : [part]));
    else if (part.boundaryRings()) areas.push(part);
    else {
      // The extra error closes up a flat solid, whose two faces are a resolution to each side of it.
      const boundary = Boundary.along(part.outline.chains, part.fitError + 2 * MINIMUM_RESOLUTION, part);
      if (boundary.rings.count > 0 || boundary.isWhole) areas.push(part);
      for (const point of boundary.points) points.push(point);
      for (const line of eachChain(boundary.lines)) lines.push(line);
    }
  }
  // The region itself may have its boundary already.
  const isAll = areas.length === region.parts.length && region.parts.every((part, i) => part === areas[i]);
  return { area: isAll ? region : unionOf(areas), lines, points };
}
