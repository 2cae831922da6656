import { Vec3 } from '../math/vec3.js';
import { ArcFrame } from './arc-frame.js';
import { touches } from './contact.js';
import { isQuarterOrLess } from './curvature.js';
import type { ArcSink } from './fit.js';

/**
 * Passes arcs on, but makes one of those that follow the same circle within a tolerance, and trims those that overlap.
 * Fitted arcs meet at slight kinks. Without this, a curve beside them would gain an arc at each, and the next curve two.
 */
export class Splicer implements ArcSink {
  /** The arc that waits, as it was given, and where it has been extended to. */
  private waiting = new ArcFrame();
  private readonly end = Vec3.scratch();
  private isWaiting = false;
  private next = new ArcFrame();
  private readonly point = Vec3.scratch();

  constructor(
    private readonly sink: ArcSink,
    private readonly tolerance: number,
  ) {}

  addArc(start: Vec3, end: Vec3, curvature: number): void {
    const next = this.next.set(start, end, curvature);
    const goesOn = this.isWaiting && this.runsInto(next);
    if (!(goesOn && this.extendsTo(next))) {
      this.flush();
      this.next = this.waiting;
      this.waiting = goesOn ? next.set(this.end, end, curvature) : next;
      this.isWaiting = true;
    }
    this.end.copy(end);
  }

  /** Passes on the last arc. */
  flush(): void {
    if (this.isWaiting) this.sink.addArc(this.waiting.start, this.end, this.waiting.curvature);
    this.isWaiting = false;
  }

  /** Whether the waiting arc ends on the first half of the next, having covered what comes before that. */
  private runsInto(next: ArcFrame): boolean {
    const { waiting, end, tolerance } = this;
    if (!touches(next, end, tolerance) || next.foot > next.last / 2) return false;
    return next.start.chordSquaredTo(end) <= tolerance ** 2 || touches(waiting, next.start, tolerance);
  }

  private extendsTo(next: ArcFrame): boolean {
    const { waiting, end, tolerance } = this;
    const chordSquared = waiting.start.chordSquaredTo(next.end);
    return (
      waiting.last > 0 &&
      Math.abs(waiting.sideOf(next.end)) <= tolerance &&
      Math.abs(waiting.sideOf(next.pointAt(next.last / 2, this.point))) <= tolerance &&
      chordSquared > waiting.start.chordSquaredTo(end) &&
      isQuarterOrLess(chordSquared, waiting.curvature)
    );
  }
}
