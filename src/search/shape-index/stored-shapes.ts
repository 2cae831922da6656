import { Chains } from '../../engine/outline/chains.js';
import { type PlanetModel, planetWithRadii } from '../../geom/planet-model.js';
import type { GeoAreaShape } from '../../shapes/interfaces.js';
import { checkChains } from '../../shapes/record/check-chains.js';
import type { ShapeRecord } from '../../shapes/record/record.js';
import { shapeOfRecord } from '../../shapes/record/shape-of-record.js';
import { InvalidGeoException } from '../../util/errors.js';
import { checkNesting } from '../../util/limits.js';
import { IS_LITTLE_ENDIAN } from '../index-buffer.js';
import { checkPlace, KINDS, type Layout, LISTS_IN_A_RECORD, PLANET_BYTES, type RecordLists } from './layout.js';

/** Makes the shapes of a buffer's records, each once and only when it is asked for. Their vertices stay in the buffer. */
export class StoredShapes {
  private readonly records = new Map<number, ShapeRecord>();
  private readonly shapes = new Map<ShapeRecord, GeoAreaShape>();
  private knownPlanets: readonly PlanetModel[] | undefined = undefined;

  constructor(
    private readonly view: DataView,
    private readonly layout: Layout,
  ) {}

  /** How many have been made. */
  get count(): number {
    return this.shapes.size;
  }

  get planets(): readonly PlanetModel[] {
    this.knownPlanets ??= Array.from({ length: this.layout.planetCount }, (_, i) => {
      const at = this.layout.planets + PLANET_BYTES * i;
      return planetWithRadii(this.view.getFloat64(at, true), this.view.getFloat64(at + 8, true));
    });
    return this.knownPlanets;
  }

  planetOf(number: number): PlanetModel {
    const { planets } = this;
    const list = LISTS_IN_A_RECORD * checkPlace(number, this.layout.recordCount, 'record');
    return planets[checkPlace(this.list(list)[1], planets.length, 'planet')];
  }

  shapeOf(number: number): GeoAreaShape {
    const record = this.records.get(number);
    return (record && this.shapes.get(record)) ?? this.make(number);
  }

  private make(number: number): GeoAreaShape {
    try {
      return shapeOfRecord(this.recordAt(number, 1), this.shapes) as GeoAreaShape;
    } catch (error) {
      throw error instanceof InvalidGeoException
        ? new InvalidGeoException(`In record ${number} of the index's buffer: ${error.message}`)
        : error;
    }
  }

  private recordAt(number: number, depth: number): ShapeRecord {
    const known = this.records.get(number);
    if (known) return known;
    const planet = this.planetOf(number);
    const [head, numbers, members, coords, starts, curvatures, flatTolerance, marks, sources] = Array.from(
      { length: LISTS_IN_A_RECORD },
      (_, i) => this.list(LISTS_IN_A_RECORD * number + i),
    ) as RecordLists<Float64Array>;
    const kind = KINDS[checkPlace(head[0], KINDS.length, 'kind')];
    let record: ShapeRecord = { kind, planet, numbers: Array.from(numbers) };
    if (kind === 'polygon' || kind === 'path') {
      const chains = Chains.over(coords, wholeNumbers(starts), curvatures.length > 0 ? curvatures : undefined);
      chains.flatTolerance = flatTolerance[0];
      if (marks.length > 0) chains.renumbering = { marks: wholeNumbers(marks), sources: wholeNumbers(sources) };
      checkChains(chains, kind === 'polygon');
      record = { ...record, chains };
    } else if (kind.startsWith('composite')) {
      checkNesting(depth, 'The composite shape');
      // Members come earlier, so there can be no cycle.
      const read = (member: number): ShapeRecord => this.recordAt(checkPlace(member, number, 'member'), depth + 1);
      record = { ...record, members: Array.from(members, read) };
    }
    this.records.set(number, record);
    return record;
  }

  /** A view where the platform allows one; otherwise a copy. */
  private list(number: number): Float64Array {
    const { view, layout } = this;
    const to = checkPlace(view.getUint32(layout.lists + 4 * number + 4, true), layout.valueCount + 1, 'value');
    const from = checkPlace(view.getUint32(layout.lists + 4 * number, true), to + 1, 'value');
    const at = layout.values + 8 * from;
    if (IS_LITTLE_ENDIAN && view.byteOffset % 8 === 0)
      return new Float64Array(view.buffer, view.byteOffset + at, to - from);
    const copy = new Float64Array(to - from);
    for (let i = 0; i < copy.length; i++) copy[i] = view.getFloat64(at + 8 * i, true);
    return copy;
  }
}

/** As small integers, which the engine's loops over them expect. */
const wholeNumbers = (values: Float64Array): number[] =>
  Array.from(values, (value) => checkPlace(value, 2 ** 31, 'vertex') | 0);
