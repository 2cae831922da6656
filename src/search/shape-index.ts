import { measureTo } from '../earth/distance.js';
import { Locator } from '../earth/locator.js';
import { radiusOf } from '../earth/planet.js';
import { countLonLats, outputArray, type Position, readDegreesAt, readPosition } from '../earth/position.js';
import { Cap } from '../engine/math/cap.js';
import { Vec3 } from '../engine/math/vec3.js';
import { intersects } from '../engine/region/relate.js';
import { UnionRegion } from '../engine/region/union-region.js';
import type { PlanetModel } from '../geom/planet-model.js';
import type { GeoShape } from '../shapes/interfaces.js';
import { regionOf } from '../shapes/region-of.js';
import { checkArray } from '../util/checks.js';
import { type NearestOptions, type Neighbor, readNearestOptions } from './nearest-options.js';

/** Which of many shapes hold a position, meet a shape or lie nearest. An id is a place in the list that it was made from. */
export class ShapeIndex {
  /** The number of shapes. */
  readonly size: number;
  private readonly union: UnionRegion;
  private readonly locator: Locator;
  /** The id of the shape that each part of the union came from. Ascending. */
  private readonly owners: Int32Array;
  private readonly planets: readonly PlanetModel[];
  private readonly leastMetresPerRadian: number;

  /** The shapes may be of any kinds and planets, and may overlap. Later additions to a composite are not seen. */
  constructor(shapes: readonly GeoShape[]) {
    checkArray(shapes, 'The list of shapes', 'shapes');
    const regions = Array.from(shapes, (shape, id) => regionOf(shape, `Shape ${id}`));
    this.size = shapes.length;
    this.union = new UnionRegion(regions);
    this.locator = new Locator(this.union);
    this.owners = Int32Array.from(regions.flatMap(({ parts }, id) => parts.map(() => id)));
    this.planets = shapes.map((shape) => shape.getPlanetModel());
    this.leastMetresPerRadian = this.planets.reduce(
      (least, planet) => Math.min(least, radiusOf(planet) * planet.metric.leastStretch),
      Number.MAX_VALUE,
    );
  }

  /** The lowest id of a shape that holds the position, or −1. */
  find(position: Position): number {
    return this.ownerOf(this.locator.first(position));
  }

  /** The ids of all the shapes that hold the position, ascending. */
  findAll(position: Position): number[] {
    const point = readPosition(Vec3.scratch(), position);
    return [...new Set(this.union.allParts(point).map((part) => this.owners[part]))];
  }

  /** `find` for each position of an interleaved array (lon, lat, lon, lat, …). */
  findEach(lonLats: ArrayLike<number>, out?: Int32Array): Int32Array {
    const count = countLonLats(lonLats);
    const ids = outputArray(out, count, Int32Array);
    const query = Vec3.scratch();
    for (let i = 0; i < count; i++) ids[i] = this.ownerOf(this.locator.firstAt(readDegreesAt(query, lonLats, i)));
    return ids;
  }

  /** The ids of the shapes that share a point with this one, ascending. Touching counts. */
  intersecting(shape: GeoShape): number[] {
    const region = regionOf(shape);
    const { parts } = this.union;
    const ids = new Set<number>();
    for (const part of this.union.idsNear(region.cap)) {
      if (!ids.has(this.owners[part]) && intersects(parts[part], region)) ids.add(this.owners[part]);
    }
    return [...ids].sort((a, b) => a - b);
  }

  /** The nearest shapes, nearest first and then by id. Each is measured on its own planet, and is at 0 if it holds the position. */
  nearest(position: Position, options?: NearestOptions): Neighbor[] {
    const { k, maxDistance, filter } = readNearestOptions(options);
    const point = readPosition(Vec3.scratch(), position);
    if (k === 0) return [];
    const measured = new Float64Array(1);
    const distances = new Map<number, number>();
    const ranked = (): Neighbor[] =>
      Array.from(distances, ([id, distance]) => ({ id, distance }))
        .sort((a, b) => a.distance - b.distance || a.id - b.id)
        .slice(0, k);

    let limit = maxDistance;
    let sinceRanked = 0;
    this.union.searchParts(new Cap(point, 0), limit / this.leastMetresPerRadian, (part, number) => {
      const id = this.owners[number];
      if (!filter || filter(id)) {
        measureTo(this.planets[id].metric, part, point, measured, 0);
        const distance = measured[0] * radiusOf(this.planets[id]);
        if (distance <= limit && distance < (distances.get(id) ?? Infinity)) {
          distances.set(id, distance);
          // Ranking only now and then keeps the search linear for a large k.
          if (distances.size >= k && ++sinceRanked > distances.size / 8)
            [limit, sinceRanked] = [ranked()[k - 1].distance, 0];
        }
      }
      return limit / this.leastMetresPerRadian;
    });
    return ranked();
  }

  private ownerOf(part: number): number {
    return part < 0 ? -1 : this.owners[part];
  }
}
