import { PolygonRegion } from '../../engine/kinds/polygon/polygon-region.js';
import type { Region } from '../../engine/region/region.js';
import { temporaryInts } from '../../util/arrays.js';

/** A search that meets a crowd of vertices with one hash gives up after this many. */
const MOST_PROBES = 16;

/** Of the vertex whose x is at `at`. Vertices that are centimetres apart mostly differ. */
function hashAt(coords: Float64Array, at: number): number {
  const blend = ((coords[at] * 0.31 + coords[at + 1] * 0.57 + coords[at + 2] * 0.11) * 2 ** 30) | 0;
  return Math.imul(blend, 0x9e3779b1) >>> 7;
}

/** Open addressing: each entry is 0, or 1 more than the place of a vertex's x. */
function tableOf(coords: Float64Array): Int32Array {
  const table = temporaryInts(1 << (32 - Math.clz32(coords.length >> 1)));
  const mask = table.length - 1;
  for (let at = 0; at < coords.length; at += 3) {
    let entry = hashAt(coords, at);
    for (let probes = 1; probes < MOST_PROBES && table[entry & mask] !== 0; probes++) entry++;
    table[entry & mask] = at + 1;
  }
  return table;
}

/** Neighbours on a map nearly always have a vertex in common, which shows that they touch far sooner than their edges would. */
export class SharedVertices {
  private readonly tables = new Map<Float64Array, Int32Array>();

  /** True only if both are polygons, and have a vertex in common. False promises nothing. */
  areIn(a: Region, b: Region): boolean {
    if (!(a instanceof PolygonRegion && b instanceof PolygonRegion)) return false;
    const isShorter = a.rings.coords.length < b.rings.coords.length;
    const few = (isShorter ? a : b).rings.coords;
    const many = (isShorter ? b : a).rings.coords;
    let table = this.tables.get(many);
    if (!table) {
      table = tableOf(many);
      this.tables.set(many, table);
    }
    const mask = table.length - 1;
    for (let at = 0; at < few.length; at += 3) {
      const first = hashAt(few, at);
      for (let entry = first; entry < first + MOST_PROBES && table[entry & mask] !== 0; entry++) {
        const other = table[entry & mask] - 1;
        if (many[other] === few[at] && many[other + 1] === few[at + 1] && many[other + 2] === few[at + 2]) return true;
      }
    }
    return false;
  }
}
