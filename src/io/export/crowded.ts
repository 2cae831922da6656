import { ArcFrame } from '../../engine/arc/arc-frame.js';
import { crossFrames } from '../../engine/arc/contact.js';
import { MINIMUM_RESOLUTION } from '../../engine/math/resolution.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { EdgeSearch, type PairVisitor } from '../../engine/outline/edge-search.js';
import { temporaryInts } from '../../util/arrays.js';
import type { Drawing } from './drawing.js';
import { SAFETY } from './spacing.js';

/** Arcs that are nearer than this are not kept apart. */
export const NARROWEST_GAP: number = 2 * MINIMUM_RESOLUTION;
/** The cosine of twice the angle by which a round enough segment can head otherwise than its arc, with room to spare. */
const SHARP_CORNER = 0.95;

// No user code runs while these are in use.
const [first, second] = [new ArcFrame(), new ArcFrame()];
const points = [Vec3.scratch(), Vec3.scratch()];

/** Finds the few strokes of some rings that come within their errors of another. */
export class Crowding implements PairVisitor {
  /** Those whose segments could meet those of another. */
  readonly crowded = new Set<number>();
  /** Those that start where another does. */
  private readonly touching = new Set<number>();

  constructor(
    private readonly drawing: Drawing,
    rings: readonly number[][],
  ) {
    const { coords, bulges } = drawing;
    const ids = temporaryInts(rings.reduce((sum, ring) => sum + ring.length, 0));
    for (let ring = 0, count = 0; ring < rings.length; count += rings[ring++].length) ids.set(rings[ring], count);
    new EdgeSearch({ coords, stride: 3, bulges }, ids, NARROWEST_GAP).meetings(this);
  }

  /** A 1 for each stroke that may start at the same position as another. Nothing if there is none. */
  findSuspects(): Uint8Array | undefined {
    if (this.crowded.size + this.touching.size === 0) return undefined;
    const suspects = new Uint8Array(this.drawing.size);
    for (const stroke of [...this.crowded, ...this.touching]) suspects[stroke] = 1;
    return suspects;
  }

  visit(a: number, b: number): boolean {
    const { drawing } = this;
    if (isSamePoint(drawing.coords, a, b)) this.touching.add(a).add(b);
    if (this.areCrowded(a, b, (drawing.error(a) + drawing.error(b)) / SAFETY + NARROWEST_GAP))
      this.crowded.add(a).add(b);
    return false;
  }

  private areCrowded(a: number, b: number, clearance: number): boolean {
    this.drawing.aim(first, a);
    this.drawing.aim(second, b);
    for (let end = 0; end < 4; end++) {
      if (this.crowds(end < 2 ? first : second, end & 1, end < 2 ? second : first, clearance)) return true;
    }
    return crossFrames(first, second, clearance, points) > 0;
  }

  /** Whether an end of one arc is near the other; or is also an end of that one, and they leave it close together. */
  private crowds(arc: ArcFrame, end: number, other: ArcFrame, clearance: number): boolean {
    const point = end === 0 ? arc.start : arc.end;
    if (other.project(point).footChordSquared > clearance * clearance) return false;
    const otherEnd = point.equals(other.start) ? 0 : point.equals(other.end) ? 1 : -1;
    if (otherEnd < 0) return true;
    const cos = arc.headingAt(end * arc.last, points[0]).dot(other.headingAt(otherEnd * other.last, points[1]));
    return (end === otherEnd ? cos : -cos) > SHARP_CORNER || isLens(arc, other);
  }
}

const isLens = (a: ArcFrame, b: ArcFrame): boolean => a.start.equals(b.end) && a.end.equals(b.start);

function isSamePoint(coords: Float64Array, a: number, b: number): boolean {
  return (
    coords[3 * a] === coords[3 * b] &&
    coords[3 * a + 1] === coords[3 * b + 1] &&
    coords[3 * a + 2] === coords[3 * b + 2]
  );
}
