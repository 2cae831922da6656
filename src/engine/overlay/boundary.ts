// The last step of every overlay: keep the edges that have the inside on one side only.
import { Arc } from '../arc/arc.js';
import { NORTH, type Vec3 } from '../math/vec3.js';
import { ArcOutline, type Outline } from '../outline/outline.js';
import type { Region } from '../region/region.js';
import { Arrangement, type Edge, gatherArcs, rememberingSides, reverseEdge, type Slack } from './arrangement.js';
import { linkRings } from './link-rings.js';

/** The true boundary of a set, with overlaps, seams and inner arcs gone. */
export class Boundary {
  /** Closed, with the inside on the left. They touch at most at their corners. */
  readonly rings: readonly Arc[][];
  /** Arcs with the outside on both sides: lines, spikes and collapsed rings. */
  readonly lines: Arc[] = [];
  /** Points with nothing else of the set round them. */
  readonly points: readonly Vec3[];
  /** Whether the set is the whole sphere, which has no rings. */
  readonly isWhole: boolean;
  private knownOutline: Outline | undefined = undefined;

  /** `arcs` cover the boundary of the set that `fills` describes. A union or a difference is just another `fills`. */
  constructor(arcs: readonly Arc[], fitError: Slack, fills: (point: Vec3) => boolean) {
    const arrangement = new Arrangement(arcs, fitError);
    const fillsSide = rememberingSides(fills);
    const kept: Edge[] = [];
    let isFilled: boolean | undefined;
    for (const { arc, from, to, left, right } of arrangement.edges()) {
      const [fillsLeft, fillsRight] = [fillsSide(left), fillsSide(right)];
      isFilled ||= fillsLeft;
      if (fillsLeft !== fillsRight) kept.push(fillsLeft ? { arc, from, to } : reverseEdge({ arc, from, to }));
      else if (!fillsLeft) this.lines.push(arc);
    }
    const beside = (point: Vec3): Vec3 =>
      point.advanced(point.perpendicular(), 1e-11 + 10 * (typeof fitError === 'number' ? fitError : 0));
    this.rings = linkRings(kept).map((ring) => ring.map(({ arc }) => arc));
    this.points = arrangement.lonePoints().filter((point) => !fills(beside(point)));
    this.isWhole = kept.length === 0 && (isFilled ?? fills(beside(arcs[0]?.start ?? NORTH)));
  }

  /** The rings, the lines and the points. */
  get outline(): Outline {
    this.knownOutline ??= new ArcOutline([...this.rings.flat(), ...this.lines, ...this.points.map(Arc.point)]);
    return this.knownOutline;
  }
}

const boundaries = new WeakMap<Region, Boundary>();

export function boundaryOf(region: Region): Boundary {
  let boundary = boundaries.get(region);
  if (!boundary) {
    boundary = new Boundary(...gatherArcs(region.parts), (point) => region.fills(point));
    boundaries.set(region, boundary);
  }
  return boundary;
}
