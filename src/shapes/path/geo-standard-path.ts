import { Offset } from '../../engine/kinds/path/offset.js';
import { PathRegion } from '../../engine/kinds/path/path-region.js';
import { QUARTER_TURN } from '../../engine/math/angles.js';
import { MINIMUM_ANGULAR_RESOLUTION, ROUNDING, TOUCHING } from '../../engine/math/resolution.js';
import { chordOf, type Vec3 } from '../../engine/math/vec3.js';
import { ANGULAR } from '../../engine/metric/angular.js';
import type { Metric } from '../../engine/metric/metric.js';
import { Chains, lineThrough } from '../../engine/outline/chains.js';
import { areSameEdges } from '../../engine/outline/flatten.js';
import { checkStyle, type DistanceStyle } from '../../geom/distance-style.js';
import { GeoPoint } from '../../geom/geo-point.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import { directionOf, type PointArguments } from '../../geom/point-arguments.js';
import { lastAtMost } from '../../util/arrays.js';
import { checkRange } from '../../util/checks.js';
import { INSPECT, InvalidGeoException } from '../../util/errors.js';
import { checkVertexCount } from '../../util/limits.js';
import { GeoBaseDistanceShape } from '../geo-base-distance-shape.js';
import type { Bounds, GeoPath } from '../interfaces.js';
import { CONTENTS, type Contents, numbersOfPoints, type Recordable } from '../record/record.js';
import { REGION } from '../region-of.js';
import { firstVertices, inMetres, summary } from '../summary.js';
import { describeVertices, directionsOf } from '../vertices.js';
import { CentreLine } from './centre-line.js';
import type { PathPart } from './path-part.js';
import { PathParts, type PathSegment, type SegmentEndpoint } from './path-parts.js';

interface Built {
  readonly region: PathRegion;
  readonly parts: PathParts;
  points?: readonly GeoPoint[];
  segments?: readonly PathSegment[];
  endPoints?: readonly SegmentEndpoint[];
}

const listOf = <T>(length: number, make: (index: number) => T): readonly T[] =>
  Object.freeze(Array.from({ length }, (_, i) => make(i)));

/**
 * All points within an angle of a polyline of great-circle segments, with round ends and joints.
 *
 * @category Lucene's shapes
 */
export class GeoStandardPath extends GeoBaseDistanceShape implements GeoPath {
  /** Half the width, in radians. */
  readonly cutoffAngle: number;
  /** @internal */
  $region: PathRegion | undefined = undefined;
  private readonly given: GeoPoint[] = [];
  private built: Built | undefined = undefined;

  /** Without `points`, add them with `addPoint` and then call `done`. Consecutive repeats are dropped. */
  constructor(planet: PlanetModel, cutoffAngle: number, points?: readonly GeoPoint[]) {
    super(planet);
    checkRange(cutoffAngle, -Number.MAX_VALUE, QUARTER_TURN, 'The cutoff angle', 'radians from 0 to π/2');
    this.cutoffAngle = cutoffAngle < MINIMUM_ANGULAR_RESOLUTION ? 0 : cutoffAngle;
    if (points !== undefined) this.close(points);
  }

  /** @internal A path whose line is stored already, and whose width is by default measured on the ground. */
  static along(
    planet: PlanetModel,
    chains: Chains,
    width: number,
    metric: Metric = planet.metric,
    given: readonly GeoPoint[] = [],
  ): GeoStandardPath {
    const path = new GeoStandardPath(planet, width);
    path.build(chains, new Offset(metric, path.cutoffAngle), given);
    return path;
  }

  /** @internal */
  override get [REGION](): PathRegion {
    return this.finished.region;
  }

  /** @internal */
  get centreLine(): CentreLine {
    return this.finished.parts.line;
  }

  /** The vertices. Before `done`, the points added so far. */
  get points(): readonly GeoPoint[] {
    if (!this.built) return Object.freeze([...this.given]);
    this.built.points ??= listOf(this.centreLine.segmentCount + 1, (i) => this.finished.parts.pointAt(i));
    return this.built.points;
  }

  /** One fewer than the points. */
  get segments(): readonly PathSegment[] {
    const { parts } = this.finished;
    this.finished.segments ??= listOf(parts.line.segmentCount, (i) => parts.segment(i));
    return this.finished.segments;
  }

  /** One for each point. */
  get endPoints(): readonly SegmentEndpoint[] {
    const { parts } = this.finished;
    this.finished.endPoints ??= listOf(parts.line.segmentCount + 1, (i) => parts.endPoint(i));
    return this.finished.endPoints;
  }

  /** Whether the path has all its points, and may be asked questions. */
  get isDone(): boolean {
    return this.built !== undefined;
  }

  /** The sine of the cutoff angle. */
  get sinAngle(): number {
    return Math.sin(this.cutoffAngle);
  }

  /** The cosine of the cutoff angle. */
  get cosAngle(): number {
    return Math.cos(this.cutoffAngle);
  }

  /** What `getEdgePoints` gives. */
  get edgePoints(): GeoPoint[] {
    return this.getEdgePoints();
  }

  /** Latitude and longitude in radians. */
  addPoint(latitude: number, longitude: number): void {
    if (this.built) throw new InvalidGeoException('The path is already done. Add every point before calling done().');
    checkVertexCount(this.given.length + 1);
    this.given.push(new GeoPoint(this.planetModel, latitude, longitude));
  }

  /** Closes the path to further points, and opens it to questions. */
  done(): void {
    if (this.built)
      throw new InvalidGeoException(
        'The path is already done. Call done() once, and not if the constructor had the points.',
      );
    this.close(this.given);
    this.given.length = 0;
  }

  computeNearestDistance(style: DistanceStyle, ...point: PointArguments): number {
    const direction = directionOf(point[0], point[1], point[2]);
    const part = this.nearestPart(style, direction);
    return checkStyle(style).fromAggregationForm(part.getStartingDistance(style) + part.along(style, direction));
  }

  computePathCenterDistance(style: DistanceStyle, ...point: PointArguments): number {
    const direction = directionOf(point[0], point[1], point[2]);
    return checkStyle(style).fromAggregationForm(this.nearestPart(style, direction).across(style, direction));
  }

  override equals(other: unknown): boolean {
    if (!(other instanceof GeoStandardPath && other.built && this.built)) return other === this;
    return (
      other.planetModel.equals(this.planetModel) &&
      other.cutoffAngle === this.cutoffAngle &&
      other[REGION].metric.mostStretch === this[REGION].metric.mostStretch &&
      areSameEdges(other.centreLine.edges.chains, this.centreLine.edges.chains)
    );
  }

  override toString(): string {
    const points = this.built
      ? describeVertices(this.centreLine.edges.chains, this.centreLine.segmentCount + 1)
      : 'not done';
    return `GeoStandardPath(${this.planetModel}, cutoff=${this.cutoffAngle}, ${points})`;
  }

  /** @internal */
  [CONTENTS](): Contents<Recordable> | undefined {
    const { built, cutoffAngle } = this;
    if (this.constructor !== GeoStandardPath) return undefined;
    if (!built) {
      const angles = this.given.flatMap((point) => [point.getLatitude(), point.getLongitude()]);
      return { kind: 'unfinishedPath', numbers: [cutoffAngle, ...angles] };
    }
    const { offset, line } = built.region;
    const points = numbersOfPoints(built.parts.givenPoints.length > 0 ? this.points : []);
    return { kind: 'path', numbers: [cutoffAngle, +(offset.metric !== ANGULAR), ...points], chains: line.chains };
  }

  /** @internal */
  override [INSPECT](): string {
    const { planetModel, cutoffAngle } = this;
    const line = this.built?.parts.line;
    const vertices = line ? firstVertices(line.edges.chains, line.segmentCount + 1) : 'not done';
    return cutoffAngle > 0
      ? summary('corridor', planetModel, `${vertices}, half-width ${inMetres(planetModel, cutoffAngle)}`)
      : summary('line', planetModel, vertices);
  }

  protected distance(style: DistanceStyle, x: number, y: number, z: number): number {
    return style.fromAggregationForm(
      this.leastOverParts(directionOf(x, y, z), (part) => part.distance(style, x, y, z)),
    );
  }

  protected override deltaDistance(style: DistanceStyle, x: number, y: number, z: number): number {
    return style.fromAggregationForm(
      this.leastOverParts(directionOf(x, y, z), (part) => part.pathDeltaDistance(style, x, y, z)),
    );
  }

  protected override distanceBounds(bounds: Bounds, style: DistanceStyle, distance: number): void {
    const { planetModel, centreLine } = this;
    const budget = style.toAggregationForm(distance) * (1 + 1e-14) + TOUCHING;
    const lengths = centreLine.lengths(style);
    const last = lastAtMost(lengths, budget);
    const reached = new Chains(last + 1, 1);
    const { curvatures } = centreLine.edges.chains;
    for (let i = 0; i <= last; i++) reached.add(centreLine.vertex(i), i, curvatures?.[i - 1]);
    if (last < centreLine.segmentCount) {
      const segment = centreLine.segment(last);
      const turn = style.widestAngle(planetModel, budget - lengths[last], segment.sweep);
      reached.add(segment.isGreat ? segment.pointAtTurn(turn) : segment.end, last + 1, segment.curvature);
    }
    const width = style.widestAngle(planetModel, budget, this.outerReach);
    bounds.addRegion(new PathRegion(reached.finish(), new Offset(ANGULAR, width && width + TOUCHING)), planetModel);
  }

  private get finished(): Built {
    if (!this.built)
      throw new InvalidGeoException('The path is not done. Add its points and call done() before asking it anything.');
    return this.built;
  }

  private get outerReach(): number {
    return this.cutoffAngle / this[REGION].metric.leastStretch;
  }

  private close(points: readonly GeoPoint[]): void {
    const directions = directionsOf(points, 'the path');
    if (directions.length === 0) throw new InvalidGeoException('The path has no points. Give it at least one.');
    this.build(lineThrough(directions), new Offset(ANGULAR, this.cutoffAngle), [...points]);
  }

  private build(chains: Chains, offset: Offset, given: readonly GeoPoint[]): void {
    const region = new PathRegion(chains, offset);
    this.$region = region;
    this.built = { region, parts: new PathParts(new CentreLine(this.planetModel, region.line), offset, given) };
  }

  /** The part that faces the point and is nearest across; of equally near ones, the first. */
  private nearestPart(style: DistanceStyle, point: Vec3): PathPart {
    const { parts } = this.finished;
    const { line } = parts;
    let best: PathPart = line.segmentCount > 0 ? parts.segment(line.nearestSegment(point)) : parts.endPoint(0);
    if (!checkStyle(style).dependsOnFigure(line.planet)) return best;
    let least = best.across(style, point);
    parts.visitNear(point, least / line.planet.getMinimumMagnitude(), (part) => {
      const across = part.pathCenterDistance(style, point);
      const isTie = Math.abs(across - least) <= ROUNDING;
      if (isTie ? part.index < best.index : across < least) [best, least] = [part, across];
    });
    return best;
  }

  /** Over the parts near enough to hold the point. */
  private leastOverParts(point: Vec3, measure: (part: PathPart) => number): number {
    let least = Infinity;
    this.finished.parts.visitNear(point, chordOf(this.outerReach) + TOUCHING, (part) => {
      least = Math.min(least, measure(part));
    });
    return least;
  }
}

/**
 * All points within `cutoffAngle` radians of the polyline through the points. A cutoff of 0 gives the line itself.
 *
 * @category Lucene's shapes
 */
export function makeGeoPath(planet: PlanetModel, cutoffAngle: number, points: readonly GeoPoint[]): GeoStandardPath {
  return new GeoStandardPath(planet, cutoffAngle, points ?? null);
}
