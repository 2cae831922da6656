import type { ArcFrame } from '../../arc/arc-frame.js';
import { curvatureThrough } from '../../arc/curvature.js';
import type { ArcSink } from '../../arc/fit.js';
import { Vec3 } from '../../math/vec3.js';
import { snapFor } from '../../overlay/edge-set.js';
import type { LocalSphere } from './local-sphere.js';
import type { Offset } from './offset.js';

/** The shares of the fit error that go to following an ellipse with arcs, to joining two stretches, and to the map. */
const ELLIPSE_SHARE = 1 / 2;
const JOINT_SHARE = 1 / 4;
const MAP_SHARE = 1 / 8;
/** The bounds here hold for planets that are about as round as the Earth. */
const MOST_EXCESS = 0.1;
const WIDEST_TURN = Math.PI / 4;

/**
 * The short way to an offset curve on an ellipsoid. Close to the centre of its map, an arc there is the true curve. As directions
 * it is a slight ellipse, so how many arcs that takes is known, and none has to be tried.
 */
export class NearCurve {
  private readonly start = Vec3.scratch();
  private readonly middle = Vec3.scratch();
  private readonly end = Vec3.scratch();
  /** Where the last stretch ended, on the ground. */
  private readonly lastEnd = Vec3.scratch();

  constructor(
    private readonly map: LocalSphere,
    private readonly offset: Offset,
  ) {}

  /** Whether the map is true enough for the side of an edge, or else for a join. */
  suits(edge: ArcFrame | undefined): boolean {
    const { map } = this;
    const { width, fitError } = this.offset;
    const length = edge ? 2 * edge.last : 0;
    const skewed = edge ? map.skewOf(edge) * (length / 4 + width) : 0;
    const error = map.errorWithin(width + length, width) + map.driftWithin(width + length) + skewed;
    return map.excess < MOST_EXCESS && error < MAP_SHARE * fitError;
  }

  /** Adds the stretch between two parameters of an arc on the map. */
  addStretch(arc: ArcFrame, low: number, high: number, sink: ArcSink): void {
    const { map, start, middle, end, lastEnd } = this;
    const { fitError } = this.offset;
    // Two arcs that cross were each cut a hair late. Ending one where the other starts keeps them in one chain.
    const goesOn =
      lastEnd.add(map.shift, 1).chordSquaredTo(arc.pointAt(low, start)) < snapFor(fitError) ** 2 &&
      Math.abs(arc.sideOf(lastEnd)) < JOINT_SHARE * fitError &&
      lastEnd.chordSquaredTo(arc.pointAt(high, middle)) > (2 * snapFor(fitError)) ** 2;
    if (!goesOn) map.toDirection(end.copy(start));

    const { tightness } = arc;
    const from = Math.atan(tightness * low);
    const half = Math.atan(tightness * high) - from;
    // An arc through three points of an ellipse strays by its radius, times its flattening, times the cube of its turn over 41.
    const flattening = (map.excess / 3) * (1 + map.excess) * (1 - map.center.z * map.center.z);
    const error = (flattening * 8 * half * half * half) / (41 * tightness);
    const count = Math.ceil(Math.max(Math.cbrt(error / (ELLIPSE_SHARE * fitError)), (2 * half) / WIDEST_TURN));
    for (let k = 1; k <= count; k++) {
      start.copy(end);
      map.toDirection(arc.pointAt(Math.tan(from + (half * (k - 0.5)) / count) / tightness, middle));
      map.toDirection(arc.pointAt(k === count ? high : Math.tan(from + (half * k) / count) / tightness, end));
      sink.addArc(start, end, curvatureThrough(start, middle, end));
    }
    arc.pointAt(high, lastEnd).add(map.shift, -1);
  }
}
