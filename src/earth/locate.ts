import { toDegrees, toLonLat } from '../engine/math/degrees.js';
import { MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import { Vec3 } from '../engine/math/vec3.js';
import { ANGULAR } from '../engine/metric/angular.js';
import { type Link, shortestLink } from '../engine/metric/link.js';
import { projectOnEdge } from '../engine/outline/edges.js';
import { pointOutline } from '../engine/outline/outline.js';
import type { GeoShape } from '../shapes/interfaces.js';
import type { CentreLine } from '../shapes/path/centre-line.js';
import { Spare } from '../util/spare.js';
import { checkOptions, checkOwnMetres, radiusOf } from './planet.js';
import { countLonLats, type LonLat, type Position, readLonLatAt, readPosition } from './position.js';
import { readAlong, readStretch, routeOf } from './route.js';

/**
 * Where a position lies by a path's centre line. Of equally near places on the line, it is the first.
 *
 * @category Routes
 */
export interface Location {
  /** Metres from the centre line. */
  distance: number;
  /** Metres along it, from its start. */
  along: number;
  /** `along` as a share of the whole length, from 0 to 1. */
  fraction: number;
  /** The nearest place on the centre line. */
  position: LonLat;
  /** That place lies between this vertex of the line, as it was given, and the next. Vertices are counted through all the parts. */
  segment: number;
  /** As seen when travelling along the line. Straight ahead of its end, or behind its start, is also 'on'. */
  side: 'left' | 'right' | 'on';
}

/**
 * The fields of {@link Location}, one entry for each position.
 *
 * @category Routes
 */
export interface Locations {
  distance: Float64Array;
  along: Float64Array;
  fraction: Float64Array;
  /** Interleaved: lon, lat, lon, lat, … */
  position: Float64Array;
  segment: Uint32Array;
  /** −1 on the left, 1 on the right, 0 on the line. */
  side: Int8Array;
}

/**
 * The options of `locate`: the stretch of the path to look at, in metres from its start.
 *
 * @category Routes
 */
export interface LocateOptions {
  /** 0 by default. */
  readonly from?: number;
  /** The end of the path by default. */
  readonly to?: number;
}

function nearestOnGround({ planet, edges }: CentreLine, point: Vec3): { segment: number; foot: Vec3 } {
  const { id, from } = shortestLink(planet.metric, edges, pointOutline(point), Infinity) as Link;
  return { segment: id, foot: from };
}

/** The answer for one point, in mean radii. It is reused, so that on a sphere nothing is allocated. */
class Fix {
  readonly point = Vec3.scratch();
  readonly foot = Vec3.scratch();
  distance = Number.NaN;
  along = Number.NaN;
  fraction = Number.NaN;
  segment = 0;
  side = 0;
  private readonly normal = Vec3.scratch();
  private readonly other = Vec3.scratch();
  private readonly otherNormal = Vec3.scratch();

  /** Set `point` first. `stretch` is in mean radii. */
  take(line: CentreLine, stretch?: [from: number, to: number]): void {
    const { point, foot, other } = this;
    const { metric } = line.planet;
    const { chains } = line.edges;
    const lengths = line.surfaceLengths;
    const found = stretch
      ? line.nearestWithin(point, ...stretch)
      : metric === ANGULAR
        ? undefined
        : nearestOnGround(line, point);
    const id = found ? found.segment : line.nearestSegment(point);
    projectOnEdge(chains, id, point, foot, this.normal);
    other.load(chains.coords, id);
    if (found) this.distance = metric.distance(foot.copy(found.foot), point);
    else this.measureOnSphere();
    if (found || line.isCurved(id)) this.along = line.surfaceLength(id, foot);
    this.along = Math.min(lengths[id] + this.along, lengths[id + 1]);
    if (stretch) this.along = Math.max(stretch[0], Math.min(this.along, stretch[1]));
    const total = lengths[lengths.length - 1];
    this.fraction = total > 0 ? this.along / total : 0;
    this.segment = line.sourceOf(id);
    this.findSide(line, id);
  }

  /** Writes the foot's longitude and latitude, in radians. */
  writePosition(out: Float64Array, at: number): void {
    const { x, y, z } = this.foot;
    out[at] = x === 0 && y === 0 ? 0 : Math.atan2(y, x);
    out[at + 1] = Math.atan2(z, Math.sqrt(x * x + y * y));
  }

  /** From the segment's start, which is in `other`. */
  private measureOnSphere(): void {
    // One call site, which V8 will inline; a second one might return its number boxed.
    for (let leg = 0; leg < 2; leg++) {
      const angle = this.foot.angleTo(leg === 0 ? this.point : this.other);
      if (leg === 0) this.distance = angle;
      else this.along = angle;
    }
  }

  private findSide(line: CentreLine, id: number): void {
    const { chains } = line.edges;
    const { normal, point } = this;
    let leftward = normal.x * point.x + normal.y * point.y + normal.z * point.z;
    // Off the outside of a sharp corner, either segment alone could give the wrong side.
    if (!line.isGap(id + 1) && this.foot.equals(this.other.load(chains.coords, id + 1))) {
      projectOnEdge(chains, id + 1, this.point, this.other, this.otherNormal);
      const { x, y, z } = this.otherNormal;
      const both = leftward + x * point.x + y * point.y + z * point.z;
      if (Math.abs(both) > MINIMUM_RESOLUTION) leftward = both;
    }
    this.side = Math.abs(leftward) <= MINIMUM_RESOLUTION ? 0 : leftward > 0 ? -1 : 1;
  }
}

const fixes = new Spare(() => new Fix());
const SIDES = ['left', 'on', 'right'] as const;

/** Nothing for the whole path. Anything but options is passed over, such as the index that `map` adds. */
function stretchOf(line: CentreLine, options: LocateOptions): [from: number, to: number] | undefined {
  if (typeof options === 'number') return undefined;
  checkOptions(options, '{ from: 1000, to: 2000 }', ['from', 'to']);
  checkOwnMetres(options, line.planet);
  const { from = -Infinity, to = Infinity } = options;
  return from === -Infinity && to === Infinity ? undefined : readStretch(line, from, to);
}

/**
 * How far along a path a position is, and how far off its centre line. The position need not be inside. With `from` and `to`,
 * only that stretch is looked at, so that a track snaps to the right pass of a route that doubles back.
 *
 * @category Routes
 * @example
 * ```js
 * import { corridor, locate } from 'spatial3d';
 *
 * const thereAndBack = corridor([[0, 0], [1, 0], [0, 0]], 0);
 * console.log(locate(thereAndBack, [0.25, 0.001]).fraction.toFixed(3)); // → 0.125
 * console.log(locate(thereAndBack, [0.25, 0.001], { from: 120_000 }).fraction.toFixed(3)); // → 0.875
 * ```
 */
export function locate(path: GeoShape, position: Position, options: LocateOptions | undefined): Location;
export function locate(path: GeoShape, position: Position): Location;
export function locate(path: GeoShape, position: Position, options?: LocateOptions): Location {
  const line = routeOf(path);
  const radius = radiusOf(line.planet);
  const stretch = options === undefined ? undefined : stretchOf(line, options);
  const fix = fixes.borrow();
  readPosition(fix.point, position);
  fix.take(line, stretch);
  fixes.giveBack(fix);
  return {
    distance: fix.distance * radius,
    along: fix.along * radius,
    fraction: fix.fraction,
    position: toLonLat(fix.foot),
    segment: fix.segment,
    side: SIDES[fix.side + 1],
  };
}

/**
 * `locate` for each position of an interleaved array (lon, lat, lon, lat, …).
 *
 * @category Routes
 * @example
 * ```js
 * import { corridor, locateEach } from 'spatial3d';
 *
 * const { along } = locateEach(corridor([[0, 0], [1, 0]], 0), [0.25, 0.01, 0.5, -0.01]);
 * console.log(along.map(Math.round).join()); // → 27799,55598
 * ```
 */
export function locateEach(path: GeoShape, lonLats: ArrayLike<number>): Locations;
export function locateEach(path: GeoShape, lonLats: ArrayLike<number>, extra?: unknown): Locations {
  const line = routeOf(path);
  checkOwnMetres(extra, line.planet);
  const radius = radiusOf(line.planet);
  const count = countLonLats(lonLats);
  const [distance, along, fraction, position] = [1, 1, 1, 2].map((each) => new Float64Array(each * count));
  const [segment, side] = [new Uint32Array(count), new Int8Array(count)];
  const fix = new Fix();
  for (let i = 0; i < count; i++) {
    readLonLatAt(fix.point, lonLats, i);
    fix.take(line);
    distance[i] = fix.distance * radius;
    along[i] = fix.along * radius;
    fraction[i] = fix.fraction;
    fix.writePosition(position, 2 * i);
    segment[i] = fix.segment;
    side[i] = fix.side;
  }
  return { distance, along, fraction, position: inDegrees(position), segment, side };
}

function inDegrees(angles: Float64Array): Float64Array {
  for (let i = 0; i < angles.length; i++) angles[i] = toDegrees(angles[i]);
  return angles;
}

/**
 * The place on a path's centre line that is `metres` from its start. Beyond either end, it is that end.
 *
 * @category Routes
 * @example
 * ```js
 * import { corridor, length, pointAlong } from 'spatial3d';
 *
 * const flight = corridor([[170, 0], [-160, 0]], 0);
 * console.log(pointAlong(flight, length(flight) / 2)[0].toFixed(1)); // → -175.0
 * ```
 */
export function pointAlong(path: GeoShape, metres: number): LonLat;
export function pointAlong(path: GeoShape, metres: number, extra?: unknown): LonLat {
  const line = routeOf(path);
  checkOwnMetres(extra, line.planet);
  return toLonLat(line.pointAlong(readAlong(line, metres, 'The distance along')));
}
