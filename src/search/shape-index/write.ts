import type { Cap } from '../../engine/math/cap.js';
import { BOX, setCapBox } from '../../engine/outline/box-tree.js';
import type { Region } from '../../engine/region/region.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import { GeoBaseCompositeShape } from '../../shapes/geo-composite.js';
import type { GeoShape } from '../../shapes/interfaces.js';
import { type Recordable, recordOf, type ShapeRecord } from '../../shapes/record/record.js';
import { regionOf } from '../../shapes/region-of.js';
import { InvalidGeoException } from '../../util/errors.js';
import { seal, writeHeader } from '../index-buffer.js';
import type { Catalog } from './catalog.js';
import { CAP_BYTES, COUNTS_AT, FORMAT, KINDS, Layout, type RecordLists } from './layout.js';
import { packTree } from './packed-tree.js';

/** Gives each record a number, members before their composites, and flattens it into lists. */
class RecordList {
  readonly lists: ArrayLike<number>[] = [];
  /** The two radii of each planet. */
  readonly radii: number[] = [];
  readonly numbers = new Map<ShapeRecord, number>();
  private readonly planets = new Map<string, number>();

  /** `id` is that of the shape that it is, or is in. */
  add(record: ShapeRecord, id: number): number {
    const known = this.numbers.get(record);
    if (known !== undefined) return known;
    const { kind, planet, numbers, members = [], chains } = record;
    if (!KINDS.includes(kind)) {
      throw new InvalidGeoException(
        `Shape ${id} is of a subclass of your own, or holds one, which a buffer cannot. Keep it in an index of its own.`,
      );
    }
    const lists: RecordLists<ArrayLike<number>> = [
      [KINDS.indexOf(kind), this.addPlanet(planet)],
      numbers,
      members.map((member) => this.add(member, id)),
      chains?.coords ?? [],
      chains?.starts ?? [],
      chains?.curvatures ?? [],
      chains?.flatTolerance === undefined ? [] : [chains.flatTolerance],
      chains?.renumbering?.marks ?? [],
      chains?.renumbering?.sources ?? [],
    ];
    this.lists.push(...lists);
    return this.numbers.set(record, this.numbers.size).size - 1;
  }

  private addPlanet({ a, b }: PlanetModel): number {
    const name = `${a} ${b}`;
    if (!this.planets.has(name)) this.planets.set(name, this.radii.push(a, b) / 2 - 1);
    return this.planets.get(name) as number;
  }
}

/** The buffer of a catalog of objects. */
export function writeCatalog(catalog: Catalog): ArrayBuffer {
  const records = new RecordList();
  const known = new Map<Recordable, ShapeRecord>();
  const shapeRecords: number[] = [];
  const partRecords: number[] = [];
  const owners: number[] = [];
  const caps: Cap[] = [];
  for (let id = 0, part = 0; id < catalog.size; id++) {
    const shape = catalog.shape(id);
    const leaves = shape instanceof GeoBaseCompositeShape ? shape.leaves() : [shape];
    const leafOf = new Map<Region, GeoShape>(leaves.map((leaf) => [regionOf(leaf), leaf]));
    const parts: ShapeRecord[] = [];
    for (; part < catalog.partCount && catalog.ownerOf(part) === id; part++) {
      parts.push(recordOf(leafOf.get(catalog.regionOf(part)) ?? shape, known));
      owners.push(id);
      caps.push(catalog.capOf(part));
    }
    // A composite that has grown since it was indexed is stored as the parts that it had then.
    const record = recordOf(shape, known);
    shapeRecords.push(records.add(parts.length < leaves.length ? { ...record, members: parts } : record, id));
    for (const leaf of parts) partRecords.push(records.add(leaf, id));
  }

  const { lists, radii, numbers } = records;
  const listStarts = [0];
  for (const [i, list] of lists.entries()) listStarts.push(listStarts[i] + list.length);
  const layout = new Layout([catalog.size, caps.length, numbers.size, radii.length / 2, listStarts[lists.length]]);
  const bytes = new Uint8Array(layout.byteLength);
  const view = writeHeader(bytes, FORMAT);
  writeInts(view, COUNTS_AT, layout.counts);
  writeDoubles(view, layout.planets, radii);
  for (const [part, { center, radius }] of caps.entries())
    writeDoubles(view, layout.caps + CAP_BYTES * part, [center.x, center.y, center.z, radius]);
  for (const [i, list] of lists.entries()) writeDoubles(view, layout.values + 8 * listStarts[i], list);
  if (caps.length > 0) writeTree(view, layout, caps);
  writeInts(view, layout.owners, owners);
  writeInts(view, layout.partRecords, partRecords);
  writeInts(view, layout.shapeRecords, shapeRecords);
  writeInts(view, layout.lists, listStarts);
  return seal(bytes);
}

function writeInts(view: DataView, at: number, values: ArrayLike<number>): void {
  for (let i = 0; i < values.length; i++) view.setUint32(at + 4 * i, values[i], true);
}

function writeDoubles(view: DataView, at: number, values: ArrayLike<number>): void {
  for (let i = 0; i < values.length; i++) view.setFloat64(at + 8 * i, values[i], true);
}

function writeTree(view: DataView, layout: Layout, caps: readonly Cap[]): void {
  const boxes = new Float64Array(BOX * caps.length);
  for (const [part, cap] of caps.entries()) setCapBox(boxes, BOX * part, cap);
  const { nodes, slots } = packTree(boxes);
  writeDoubles(view, layout.boxes, nodes);
  writeInts(view, layout.slots, slots);
}
