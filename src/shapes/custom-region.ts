// The geometry of a user's own shape, got by asking it.

import { Arc } from '../engine/arc/arc.js';
import { capAroundRanges } from '../engine/kinds/solid-region.js';
import { type Cap, WHOLE_SPHERE } from '../engine/math/cap.js';
import { MINIMUM_RESOLUTION, TOUCHING } from '../engine/math/resolution.js';
import type { Vec3 } from '../engine/math/vec3.js';
import { chainsOfArcs, joinChains } from '../engine/outline/chains.js';
import { EdgeOutline, type Outline } from '../engine/outline/outline.js';
import { nodesOfChains } from '../engine/overlay/arrange.js';
import { BoundaryPieces } from '../engine/overlay/boundary-pieces.js';
import { OpaqueRegion } from '../engine/region/opaque-region.js';
import { MIXED, OUTSIDE, type Placement, Region } from '../engine/region/region.js';
import { UnionRegion } from '../engine/region/union-region.js';
import { DistanceStyle } from '../geom/distance-style.js';
import { surfacePoint } from '../geom/geo-point.js';
import { Plane } from '../geom/plane.js';
import { directionOf } from '../geom/point-arguments.js';
import { SidedPlane } from '../geom/sided-plane.js';
import { XYZBounds } from '../geom/xyz-bounds.js';
import { InvalidGeoException } from '../util/errors.js';
import { GeoBaseShape } from './geo-base-shape.js';
import type { GeoShape } from './interfaces.js';
import { regionOn } from './queries.js';

type Question = 'isWithin' | 'getEdgePoints' | 'getBounds' | 'intersects';

const answers = (shape: GeoBaseShape, question: Question): boolean =>
  shape[question] !== GeoBaseShape.prototype[question];

function demand(shape: GeoBaseShape, question: Question): void {
  if (answers(shape, question)) return;
  const other = question === 'isWithin' ? '' : ', or outlineShapes';
  throw new InvalidGeoException(`${shape.constructor.name} does not say what it is. Override ${question}${other}.`);
}

function askHolds(shape: GeoBaseShape, { x, y, z }: Vec3): boolean {
  const magnitude = shape.planetModel.magnitudeAt(z);
  return shape.isWithin(x * magnitude, y * magnitude, z * magnitude);
}

function askCap(shape: GeoBaseShape): Cap {
  if (!answers(shape, 'getBounds')) return WHOLE_SPHERE;
  const bounds = new XYZBounds();
  shape.getBounds(bounds);
  return bounds.ranges ? capAroundRanges(bounds.ranges) : WHOLE_SPHERE;
}

/** A shape whose boundary lies on the outlines of shapes that we know. */
class OutlinedRegion extends Region {
  constructor(
    private readonly shape: GeoBaseShape,
    private readonly known: UnionRegion,
  ) {
    super();
  }

  holds(point: Vec3): boolean {
    return askHolds(this.shape, point);
  }

  fills(point: Vec3): boolean {
    return this.holds(point);
  }

  /** Its membership has the tolerance built in. */
  override get fitError(): number {
    return this.known.fitError + MINIMUM_RESOLUTION;
  }

  protected makeCap(): Cap {
    const { cap } = this.known;
    return cap.isWhole || this.holds(cap.center.times(-1)) ? WHOLE_SPHERE : cap;
  }

  /** Only those stretches of the known outlines that bound the shape. */
  protected makeOutline(): Outline {
    const { outline } = this.known;
    const pieces = new BoundaryPieces(nodesOfChains(outline.chains, this.fitError), this);
    // Points, and holes too small for the overlay to see, are kept whole.
    const specks = [...outline.arcs()].filter((arc) => arc.length < 20 * this.fitError);
    const thin = [...new EdgeOutline(pieces.chains(true)).arcs(), ...specks].filter((arc) => this.holds(arc.midpoint));
    return new EdgeOutline(joinChains([pieces.chains(false), chainsOfArcs(thin)]));
  }
}

/** Steps along an edge before it is taken to touch the shape. */
const MOST_STEPS = 200;

/** A shape that answers Lucene's questions about its outline. */
class AskedRegion extends OpaqueRegion {
  private knownEdgePoints: Vec3[] | undefined = undefined;

  constructor(private readonly shape: GeoBaseShape) {
    super();
  }

  holds(point: Vec3): boolean {
    return askHolds(this.shape, point);
  }

  angleTo(point: Vec3): number {
    return this.shape.computeOutsideDistance(DistanceStyle.ARC, surfacePoint(this.shape.planetModel, point));
  }

  override edgePoints(): readonly Vec3[] {
    demand(this.shape, 'getEdgePoints');
    this.knownEdgePoints ??= this.shape.getEdgePoints().map((point) => directionOf(point));
    return this.knownEdgePoints;
  }

  override place(cap: Cap): Placement {
    if (answers(this.shape, 'intersects')) return super.place(cap);
    return this.angleTo(cap.center) > cap.radius + TOUCHING ? OUTSIDE : MIXED;
  }

  protected makeCap(): Cap {
    return askCap(this.shape);
  }

  protected meetsEdge(start: Vec3, end: Vec3): boolean {
    const { shape } = this;
    const arc = Arc.between(start, end);
    if (!answers(shape, 'intersects')) return !this.staysOutside(arc);
    const [first, last] = [arc.headingAt(start), arc.headingAt(end)];
    return shape.intersects(
      new Plane(arc.axis, 0),
      [start, end].map((point) => surfacePoint(shape.planetModel, point)),
      new SidedPlane(first, first, 0),
      new SidedPlane(last.times(-1), last, 0),
      new SidedPlane(arc.midpoint, arc.midpoint, 0),
    );
  }

  /** No point of the shape is nearer than its outside distance, so a step of that length is safe. */
  private staysOutside(arc: Arc): boolean {
    for (let steps = 0, turn = 0; steps < MOST_STEPS; steps++) {
      const clearance = this.angleTo(arc.pointAtTurn(turn)) - TOUCHING;
      if (!(clearance > 0)) return false;
      turn += clearance;
      if (turn >= arc.sweep) return true;
    }
    return false;
  }
}

export function customRegion(shape: GeoBaseShape, outlineShapes: readonly GeoShape[] | undefined): Region {
  demand(shape, 'isWithin');
  if (!outlineShapes) return new AskedRegion(shape);
  const known = outlineShapes.map((other, i) => regionOn(shape.planetModel, other, `Outline shape ${i}`));
  return new OutlinedRegion(shape, new UnionRegion(known));
}
