// Where things lie in a shape index's buffer. docs/stored-formats.md describes the format.

import type { RecordKind } from '../../shapes/record/record.js';
import { InvalidGeoException } from '../../util/errors.js';
import { CHECKSUM_BYTES, type Format } from '../index-buffer.js';
import { countLeaves } from './packed-tree.js';

export const FORMAT: Format = { name: 'shape index', magic: 'S3SHAPES', version: 1, headerBytes: 32 };
export const COUNTS_AT = 12;

/** The numbers of the header, in their order there. */
export type Counts = [shapes: number, parts: number, records: number, planets: number, values: number];

/** A kind is stored as its place here, so add only at the end. */
export const KINDS: readonly RecordKind[] = [
  'point',
  'circle',
  'box',
  'solid',
  'polygon',
  'path',
  'compositePolygon',
  'compositeArea',
  'compositeMembership',
];

/** A record is these lists of numbers. One that does not apply is empty. */
export type RecordLists<List> = [
  kindAndPlanet: List,
  numbers: List,
  members: List,
  coords: List,
  starts: List,
  curvatures: List,
  flatTolerance: List,
  marks: List,
  sources: List,
];
export const LISTS_IN_A_RECORD = 9;

export const PLANET_BYTES = 16;
export const BOX_BYTES = 48;
export const CAP_BYTES = 32;

/** The byte at which each section starts. The tree's form follows from the number of parts, so no damage can send a walk astray. */
export class Layout {
  readonly shapeCount: number;
  readonly partCount: number;
  readonly recordCount: number;
  readonly planetCount: number;
  readonly valueCount: number;
  readonly firstLeaf: number;

  readonly planets: number;
  readonly boxes: number;
  readonly caps: number;
  readonly values: number;
  readonly slots: number;
  readonly owners: number;
  readonly partRecords: number;
  readonly shapeRecords: number;
  readonly lists: number;
  readonly byteLength: number;

  constructor(readonly counts: Counts) {
    [this.shapeCount, this.partCount, this.recordCount, this.planetCount, this.valueCount] = counts;
    this.firstLeaf = countLeaves(this.partCount);
    this.planets = FORMAT.headerBytes;
    this.boxes = this.planets + PLANET_BYTES * this.planetCount;
    this.caps = this.boxes + BOX_BYTES * (this.partCount > 0 ? 2 * this.firstLeaf - 1 : 0);
    this.values = this.caps + CAP_BYTES * this.partCount;
    this.slots = this.values + 8 * this.valueCount;
    this.owners = this.slots + 4 * this.partCount;
    this.partRecords = this.owners + 4 * this.partCount;
    this.shapeRecords = this.partRecords + 4 * this.partCount;
    this.lists = this.shapeRecords + 4 * this.shapeCount;
    this.byteLength = this.lists + 4 * (LISTS_IN_A_RECORD * this.recordCount + 1) + CHECKSUM_BYTES;
  }
}

/** A number from the buffer that must be one of 0 to `count` − 1. */
export function checkPlace(value: number, count: number, noun: string): number {
  if (value >= 0 && value < count && Number.isInteger(value)) return value;
  throw new InvalidGeoException(`The index's buffer is damaged: it has no ${noun} ${value}. Build the index again.`);
}
