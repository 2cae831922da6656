import type { Position } from '../../earth/position.js';
import type { Cap } from '../../engine/math/cap.js';
import type { Vec3 } from '../../engine/math/vec3.js';
import type { Region } from '../../engine/region/region.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import type { GeoShape } from '../../shapes/interfaces.js';

/**
 * The shapes of an index, whether they are objects or bytes. It is searched by parts: the members of a composite, or else the
 * shape itself. Parts are numbered in the order of the shapes that own them.
 */
export interface Catalog {
  readonly size: number;
  readonly partCount: number;
  /** Those of all the shapes, each once. */
  readonly planets: readonly PlanetModel[];
  shape(id: number): GeoShape;
  planetOf(id: number): PlanetModel;
  ownerOf(part: number): number;
  capOf(part: number): Cap;
  regionOf(part: number): Region;
  /** The first part that holds the position, or −1. */
  first(position: Position): number;
  /** The same for checked degrees in x and y, which are overwritten. */
  firstAt(lonLat: Vec3): number;
  /** The parts that hold the point, ascending. */
  holding(point: Vec3): number[];
  /** At least the parts that meet the cap, ascending. */
  near(cap: Cap): number[];
  /** Visits at least the parts within the angle `reach` of the point. `visit` returns the reach from then on. */
  search(point: Vec3, reach: number, visit: (part: number) => number): void;
}
