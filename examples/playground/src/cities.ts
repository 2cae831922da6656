import { type GeoShape, type LonLat, PointIndex } from 'spatial3d';

/** A city's id is its place in these, and its rank by population. */
export interface CityColumns {
  readonly names: string[];
  readonly populations: number[];
  readonly lonLats: number[];
}

/** The world's places of a thousand people or more. */
export class Cities {
  readonly index: PointIndex;

  constructor(readonly columns: CityColumns) {
    this.index = PointIndex.from(columns.lonLats);
  }

  /** Ids, largest city first. */
  within(shape: GeoShape): Uint32Array {
    return this.index.within(shape).sort();
  }

  position(id: number): LonLat {
    return [this.columns.lonLats[2 * id], this.columns.lonLats[2 * id + 1]];
  }
}
