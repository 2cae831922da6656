import { Arc } from '../arc/arc.js';
import { Splicer } from '../arc/splicer.js';
import { Offset } from '../kinds/path/offset.js';
import { OffsetCurve } from '../kinds/path/offset-curve.js';
import { PolygonRegion } from '../kinds/polygon/polygon-region.js';
import { MINIMUM_ANGULAR_RESOLUTION } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import type { Metric } from '../metric/metric.js';
import { Chains, chainsOfArcs, joinChains } from '../outline/chains.js';
import { EdgeOutline } from '../outline/outline.js';
import { arrangeChains } from '../overlay/arrange.js';
import { LEFT, RIGHT } from '../overlay/arrangement.js';
import { dissolve } from '../overlay/boolean.js';
import { areaBoundaryOf, Boundary, boundaryOf, NO_CHAINS } from '../overlay/boundary.js';
import { SNAPS_IN_A_SPECK, snapFor } from '../overlay/edge-set.js';
import { boundaryLinks } from '../overlay/link-rings.js';
import { traceRings } from '../overlay/trace.js';
import type { Region } from '../region/region.js';
import { partsWhere } from '../region/union-region.js';

/** A wider buffer is made in steps, since a curve beside an edge folds up as it nears a quarter turn from it. */
const WIDEST_STEP = 1.2;

const filledAs = (isInside: boolean): Boundary => new Boundary(NO_CHAINS, { fills: () => isInside });

/** All points within a distance of the region; or for a negative one, those at least that far from its outside. */
export function bufferOf(region: Region, metric: Metric, distance: number): Boundary {
  if (Math.abs(distance) < MINIMUM_ANGULAR_RESOLUTION)
    return distance > 0 ? boundaryOf(region) : dissolve(distance < 0 ? partsWhere(region, isArea) : region);
  const way = Math.sign(distance);
  const whole = Math.abs(distance);
  if (whole > Math.PI * metric.mostStretch) return filledAs(way > 0 ? !region.isEmpty : areaBoundaryOf(region).isWhole);
  // A circle or a corridor just gets wider, which spares fitting a curve to a fitted curve.
  const skeleton = way > 0 && region.partCount === 1 ? region.parts[0].skeleton(metric) : undefined;
  let boundary = skeleton?.reach
    ? new Boundary(NO_CHAINS, filledAs(false).set, skeleton.outline.chains)
    : sourcesOf(region, way);
  const width = whole + (skeleton?.reach ?? 0);
  const steps = Math.ceil(width / WIDEST_STEP);
  const offset = new Offset(metric, width / steps);
  for (let step = 1; step < steps; step++) boundary = spliced(offsetBoundary(boundary, offset, way), offset.fitError);
  return offsetBoundary(boundary, offset, way);
}

/** Fitted arcs that nearly coincide cut each other into many. This joins them again, as each would get a curve of its own. */
function spliced(boundary: Boundary, fitError: number): Boundary {
  if (fitError === 0) return boundary;
  const rings = new Chains(0, 16);
  const splicer = new Splicer(rings, snapFor(fitError));
  for (let ring = 0; ring < boundary.rings.count; ring++) {
    for (const arc of new EdgeOutline(boundary.rings.only(ring)).arcs())
      splicer.addArc(arc.start, arc.end, arc.curvature);
    splicer.flush();
  }
  return new Boundary(rings.finish(), boundary.set);
}

const isArea = ({ dimension }: Region): boolean => dimension === 2;

/** Such a ring may run either way round. */
const isSpeck = ({ cap }: Chains): boolean => cap.radius < SNAPS_IN_A_SPECK * snapFor(0);

/** What the distance is measured from. Lines and points only matter outward, and need no overlay. */
function sourcesOf(region: Region, way: number): Boundary {
  const { rings, set, lines, points } = areaBoundaryOf(region);
  if (way < 0) return new Boundary(rings, set);
  const others = region.parts.flatMap((part) => (isArea(part) ? [] : part.outline.chains));
  return new Boundary(rings, set, joinChains([lines, chainsOfArcs(points.map(Arc.point)), ...others]));
}

/** Moves a boundary outward (1) or inward (−1). */
function offsetBoundary(boundary: Boundary, offset: Offset, way: number): Boundary {
  const { rings, lines } = boundary;
  if (rings.count === 0 && (lines.count === 0 || boundary.isWhole)) return filledAs(boundary.isWhole);
  const sources = joinChains([rings, lines].filter(({ count }) => count > 0));
  const [area, outline] = [PolygonRegion.within(boundary), new EdgeOutline(sources)];
  const set = {
    fills: (point: Vec3): boolean => (offset.reaches(outline, point, offset.width) ? way > 0 : area.fills(point)),
  };
  const curve = new OffsetCurve(sources, offset);
  // A ring needs a curve on one side only. If that does not close, snapping has turned a sliver inside out, and it gets both.
  for (let oneSided = rings.count; ; oneSided = 0) {
    const edges = new Chains(0, 16);
    const splicer = offset.fitError > 0 ? new Splicer(edges, offset.fitError / 2) : undefined;
    for (let chain = 0; chain < sources.count; chain++) {
      if (chain < oneSided && !isSpeck(rings.only(chain)))
        curve.addAlong(chain, way > 0 ? RIGHT : LEFT, splicer ?? edges);
      else curve.addAround(chain, splicer ?? edges);
      splicer?.flush();
    }
    const arrangement = arrangeChains(edges.finish(), offset.fitError);
    const labels = arrangement.label(set);
    const links = boundaryLinks(arrangement, labels);
    if (oneSided === 0 || links.gaps.widest <= Math.min(offset.width, SNAPS_IN_A_SPECK * snapFor(offset.fitError)))
      return new Boundary(traceRings(arrangement, labels, set, links), set);
  }
}
