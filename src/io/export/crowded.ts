import { ArcFrame } from '../../engine/arc/arc-frame.js';
import { crossFrames, isObtuse } from '../../engine/arc/contact.js';
import { bulgeOf } from '../../engine/arc/curvature.js';
import { MINIMUM_RESOLUTION } from '../../engine/math/resolution.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { EdgeSearch, type PairVisitor } from '../../engine/outline/edge-search.js';
import { IntList, temporaryDoubles } from '../../util/arrays.js';
import { SAFETY } from './densify.js';
import type { Drawing } from './drawing.js';

/** Arcs that are nearer than this are not kept apart. */
export const NARROWEST_GAP: number = 2 * MINIMUM_RESOLUTION;
/** The cosine of twice the angle by which a round enough segment can head otherwise than its arc, with room to spare. */
const SHARP_CORNER = 0.95;

/** Finds the few strokes that come within their errors of another. */
class CrowdedStrokes implements PairVisitor {
  readonly found = new Set<number>();
  private readonly first = new ArcFrame();
  private readonly second = new ArcFrame();
  private readonly points = [Vec3.scratch(), Vec3.scratch()];

  constructor(
    private readonly drawing: Drawing,
    private readonly errors: Float64Array,
  ) {}

  visit(a: number, b: number): boolean {
    const { ends } = this.drawing;
    if (isSamePoint(ends, 2 * a + 1, 2 * b) && isObtuse(ends, 2 * b, 2 * a, 2 * b + 1)) return false;
    if (this.areCrowded(a, b)) this.found.add(a).add(b);
    return false;
  }

  private areCrowded(a: number, b: number): boolean {
    const clearance = this.errors[a] + this.errors[b] + NARROWEST_GAP;
    const first = this.drawing.aim(this.first, a);
    const second = this.drawing.aim(this.second, b);
    for (let end = 0; end < 4; end++) {
      if (this.crowds(end < 2 ? first : second, end & 1, end < 2 ? second : first, clearance)) return true;
    }
    return crossFrames(first, second, clearance, this.points) > 0;
  }

  /** Whether an end of one arc is near the other; or is also an end of that one, and they leave it close together. */
  private crowds(arc: ArcFrame, end: number, other: ArcFrame, clearance: number): boolean {
    const point = end === 0 ? arc.start : arc.end;
    if (other.project(point).footChordSquared > clearance * clearance) return false;
    const otherEnd = point.equals(other.start) ? 0 : point.equals(other.end) ? 1 : -1;
    if (otherEnd < 0) return true;
    const cos = arc
      .headingAt(end * arc.last, this.points[0])
      .dot(other.headingAt(otherEnd * other.last, this.points[1]));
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

/** The strokes of the rings whose segments could meet those of another. */
export function crowdedStrokes(drawing: Drawing, rings: readonly number[][]): Set<number> {
  const errors = temporaryDoubles(drawing.strokeCount);
  const bulges = temporaryDoubles(drawing.strokeCount);
  const ids = new IntList(drawing.strokeCount);
  for (const strokes of rings) for (const stroke of strokes) measure(drawing, stroke, errors, bulges, ids);
  const crowded = new CrowdedStrokes(drawing, errors);
  new EdgeSearch({ coords: drawing.ends, stride: 6, bulges }, ids.finish(), NARROWEST_GAP).pairs(crowded);
  return crowded.found;
}

function measure(drawing: Drawing, stroke: number, errors: Float64Array, bulges: Float64Array, ids: IntList): void {
  let error = 0;
  let length = 0;
  for (let segment = stroke; segment >= 0; segment = drawing.next(segment)) {
    error = Math.max(error, drawing.error(segment));
    length += drawing.length(segment);
  }
  errors[stroke] = error / SAFETY;
  bulges[stroke] = bulgeOf(Math.min(length * length, 2.1), drawing.curvature(stroke)) + errors[stroke];
  ids.push(stroke);
}
