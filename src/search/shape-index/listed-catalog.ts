import { Locator, readQuery } from '../../earth/locator.js';
import type { Position } from '../../earth/position.js';
import { Cap } from '../../engine/math/cap.js';
import type { Vec3 } from '../../engine/math/vec3.js';
import type { Region } from '../../engine/region/region.js';
import { UnionRegion } from '../../engine/region/union-region.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import type { GeoShape } from '../../shapes/interfaces.js';
import { regionOf } from '../../shapes/region-of.js';
import { checkArray } from '../../util/checks.js';
import type { Catalog } from './catalog.js';

/** Shapes that are objects already. Their parts are those that they had when it was made. */
export class ListedCatalog implements Catalog {
  readonly size: number;
  readonly partCount: number;
  readonly planets: readonly PlanetModel[];
  private readonly shapes: readonly GeoShape[];
  private readonly union: UnionRegion;
  private readonly locator: Locator;
  private readonly owners: Int32Array;

  constructor(shapes: readonly GeoShape[]) {
    checkArray(shapes, 'The list of shapes', 'shapes');
    this.shapes = Array.from(shapes);
    const regions = this.shapes.map((shape, id) => regionOf(shape, `Shape ${id}`));
    this.size = regions.length;
    this.union = new UnionRegion(regions);
    this.locator = new Locator(this.union);
    this.partCount = this.union.parts.length;
    this.owners = new Int32Array(this.partCount);
    for (let id = 0, part = 0; id < regions.length; id++) {
      for (let left = regions[id].parts.length; left > 0; left--) this.owners[part++] = id;
    }
    this.planets = [...new Set(this.shapes.map((shape) => shape.getPlanetModel()))];
  }

  shape(id: number): GeoShape {
    return this.shapes[id];
  }

  planetOf(id: number): PlanetModel {
    return this.shapes[id].getPlanetModel();
  }

  ownerOf(part: number): number {
    return this.owners[part];
  }

  capOf(part: number): Cap {
    return this.regionOf(part).cap;
  }

  regionOf(part: number): Region {
    return this.union.parts[part];
  }

  first(position: Position): number {
    return this.locator.firstAt(readQuery(position));
  }

  firstAt(lonLat: Vec3): number {
    return this.locator.firstAt(lonLat);
  }

  holding(point: Vec3): number[] {
    return this.union.allParts(point);
  }

  near(cap: Cap): number[] {
    return this.union.idsNear(cap);
  }

  search(point: Vec3, reach: number, visit: (part: number) => number): void {
    this.union.searchParts(new Cap(point, 0), reach, (_, part) => visit(part));
  }
}
