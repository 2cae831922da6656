import { toDegrees, toLonLat } from '../engine/math/degrees.js';
import { MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import { Vec3 } from '../engine/math/vec3.js';
import { ANGULAR } from '../engine/metric/angular.js';
import { type Link, shortestLink } from '../engine/metric/link.js';
import { projectOnEdge } from '../engine/outline/edges.js';
import { pointOutline } from '../engine/outline/outline.js';
import type { GeoShape } from '../shapes/interfaces.js';
import type { CentreLine } from '../shapes/path/centre-line.js';
import { GeoStandardPath } from '../shapes/path/geo-standard-path.js';
import { lastAtMost } from '../util/arrays.js';
import { checkRange } from '../util/checks.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { radiusOf } from './planet.js';
import { countLonLats, type LonLat, type Position, readLonLatAt, readPosition } from './position.js';

/** Where a position lies by a path's centre line. Of equally near places on the line, it is the first. */
export interface Location {
  /** Metres from the centre line. */
  distance: number;
  /** Metres along it, from its start. */
  along: number;
  /** `along` as a share of the whole length, from 0 to 1. */
  fraction: number;
  /** The nearest place on the centre line. */
  position: LonLat;
  /** That place lies between this vertex of the line, as it was given, and the next. */
  segment: number;
  /** As seen when travelling along the line. Straight ahead of its end, or behind its start, is also 'on'. */
  side: 'left' | 'right' | 'on';
}

/** The fields of {@link Location}, one entry for each position. */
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

function centreLineOf(path: GeoShape): CentreLine {
  if (path instanceof GeoStandardPath) return path.centreLine;
  throw new InvalidGeoException(`The path is ${describe(path)}. Pass a corridor, or one LineString read as a shape.`);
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

  /** Set `point` first. */
  take(line: CentreLine): void {
    const { point, foot, other } = this;
    const { metric } = line.planet;
    const { chains, count } = line.edges;
    const lengths = line.surfaceLengths;
    const link =
      metric === ANGULAR ? undefined : (shortestLink(metric, line.edges, pointOutline(point), Infinity) as Link);
    const id = link ? link.id : line.nearestSegment(point);
    projectOnEdge(chains, id, point, foot, this.normal);
    other.load(chains.coords, id);
    if (link) {
      foot.set(link.from.x, link.from.y, link.from.z);
      this.distance = link.distance;
    } else this.measureOnSphere();
    if (link || line.isCurved(id)) this.along = line.surfaceLength(id, foot);
    this.along = Math.min(lengths[id] + this.along, lengths[id + 1]);
    this.fraction = lengths[count] > 0 ? this.along / lengths[count] : 0;
    this.segment = chains.sourceOf(id);
    this.findSide(line, id);
  }

  /** Writes the foot's longitude and latitude. */
  writePosition(out: Float64Array, at: number): void {
    const { x, y, z } = this.foot;
    out[at] = toDegrees(x === 0 && y === 0 ? 0 : Math.atan2(y, x));
    out[at + 1] = toDegrees(Math.atan2(z, Math.sqrt(x * x + y * y)));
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

  private findSide({ edges: { chains, count } }: CentreLine, id: number): void {
    const { normal, point } = this;
    let leftward = normal.x * point.x + normal.y * point.y + normal.z * point.z;
    // Off the outside of a sharp corner, either segment alone could give the wrong side.
    if (id + 1 < count && this.foot.equals(this.other.load(chains.coords, id + 1))) {
      projectOnEdge(chains, id + 1, this.point, this.other, this.otherNormal);
      const { x, y, z } = this.otherNormal;
      const both = leftward + x * point.x + y * point.y + z * point.z;
      if (Math.abs(both) > MINIMUM_RESOLUTION) leftward = both;
    }
    this.side = Math.abs(leftward) <= MINIMUM_RESOLUTION ? 0 : leftward > 0 ? -1 : 1;
  }
}

const fix = new Fix();
const SIDES = ['left', 'on', 'right'] as const;

/** How far along a path a position is, and how far off its centre line. The position need not be inside. */
export function locate(path: GeoShape, position: Position): Location {
  const line = centreLineOf(path);
  const radius = radiusOf(line.planet);
  readPosition(fix.point, position);
  fix.take(line);
  return {
    distance: fix.distance * radius,
    along: fix.along * radius,
    fraction: fix.fraction,
    position: toLonLat(fix.foot),
    segment: fix.segment,
    side: SIDES[fix.side + 1],
  };
}

/** `locate` for each position of an interleaved array (lon, lat, lon, lat, …). */
export function locateEach(path: GeoShape, lonLats: ArrayLike<number>): Locations {
  const line = centreLineOf(path);
  const radius = radiusOf(line.planet);
  const count = countLonLats(lonLats);
  const [distance, along, fraction, position] = [1, 1, 1, 2].map((each) => new Float64Array(each * count));
  const [segment, side] = [new Uint32Array(count), new Int8Array(count)];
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
  return { distance, along, fraction, position, segment, side };
}

/** The place on a path's centre line that is `metres` from its start. Beyond either end, it is that end. */
export function pointAlong(path: GeoShape, metres: number): LonLat {
  const line = centreLineOf(path);
  const along =
    checkRange(metres, -Infinity, Infinity, 'The distance along', 'metres, as a number') / radiusOf(line.planet);
  const lengths = line.surfaceLengths;
  const id = lastAtMost(lengths, along);
  if (along <= 0 || id === line.edges.count) return toLonLat(line.vertex(id));
  return toLonLat(line.pointAt(id, along - lengths[id]));
}
