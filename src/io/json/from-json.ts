// The reading half of the JSON format. The writing half is shapes/record/to-json.ts.

import { Chains } from '../../engine/outline/chains.js';
import { type PlanetModel, planetWithRadii } from '../../geom/planet-model.js';
import type { GeoAreaShape } from '../../shapes/interfaces.js';
import { checkChains } from '../../shapes/record/check-chains.js';
import type { RecordKind, ShapeRecord } from '../../shapes/record/record.js';
import { refuseDamage, shapeOfRecord } from '../../shapes/record/shape-of-record.js';
import { JSON_VERSION } from '../../shapes/record/to-json.js';
import { isShape } from '../../shapes/region-of.js';
import type { XYZSolid } from '../../shapes/xyz-solid.js';
import { allocateDoubles } from '../../util/arrays.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { checkVertexCount } from '../../util/limits.js';
import { textOf } from '../read-text.js';

type Members = Readonly<Record<string, unknown>>;

const AS_TEXT: readonly unknown[] = ['-0', 'Infinity', '-Infinity'];

/**
 * The shape that `JSON.stringify` wrote, exactly: with its planet, its curves and its numbering of segments. Pass the parsed
 * value, the text, or a file's bytes. Your own subclasses are refused. In TypeScript, name the type if you know more of it,
 * as in `fromJSON<GeoStandardPath>(text)` or `fromJSON<XYZSolid>(text)`; that is not checked.
 *
 * @category Reading and writing
 * @example
 * ```js
 * import { circle, fromJSON } from 'spatial3d';
 *
 * const zone = circle([2.35, 48.85], 5000);
 * console.log(fromJSON(JSON.stringify(zone)).equals(zone)); // → true
 * ```
 */
export function fromJSON(value: unknown): GeoAreaShape;
export function fromJSON<Shape extends GeoAreaShape | XYZSolid>(value: unknown): Shape;
export function fromJSON(value: unknown): GeoAreaShape | XYZSolid {
  const root = Object(parsed(value)) as Members;
  if (root.spatial3d !== JSON_VERSION) refuseRoot(value, root);
  const radii = numbersOf(root.planet, 'planet');
  if (radii.length !== 2) refuseDamage(`The planet is ${describe(radii)}, not two radii`);
  const planet = planetWithRadii(radii[0], radii[1]);
  const { shapes } = root;
  if (!Array.isArray(shapes) || shapes.length === 0) refuseDamage(`The list of shapes is ${describe(shapes)}`);

  const records: ShapeRecord[] = [];
  const unused = new Set<ShapeRecord>();
  const made = new Map<ShapeRecord, GeoAreaShape | XYZSolid>();
  for (const entry of shapes) {
    try {
      const record = readRecord(Object(entry) as Members, planet, records);
      shapeOfRecord(record, made);
      for (const member of record.members ?? []) unused.delete(member);
      unused.add(record);
      records.push(record);
    } catch (error) {
      throw error instanceof InvalidGeoException
        ? new InvalidGeoException(`In shapes[${records.length}] of the JSON: ${error.message}`)
        : error;
    }
  }
  const [first] = unused;
  if (unused.size > 1) refuseDamage(`In the JSON, shapes[${records.indexOf(first)}] belongs to no composite`);
  return made.get(first) as GeoAreaShape | XYZSolid;
}

function parsed(value: unknown): unknown {
  const text = textOf(value);
  try {
    return text === undefined ? value : JSON.parse(text);
  } catch (error) {
    throw new InvalidGeoException(
      `The text ${describe(text)} is not JSON (${(error as Error).message}). Pass all that JSON.stringify(shape) gave.`,
    );
  }
}

function refuseRoot(value: unknown, root: Members): never {
  const version = root.spatial3d;
  if (Number.isInteger(version) && (version as number) > JSON_VERSION) {
    throw new InvalidGeoException(
      `The JSON is of version ${version}, and this release reads up to ${JSON_VERSION}. Upgrade spatial3d.`,
    );
  }
  const cure = isShape(root)
    ? 'It is a shape already: use it as it is.'
    : 'planetModel' in root
      ? 'These are the fields of a subclass of your own, or of a shape from a release that had no JSON format. Store the values that it was made from.'
      : typeof root.type === 'string'
        ? 'Read GeoJSON with fromGeoJSON.'
        : 'Pass what JSON.stringify(shape) gave, parsed or not.';
  throw new InvalidGeoException(`The value ${describe(value)} is not a stored shape. ${cure}`);
}

/** Members are numbers of `earlier` records, so there can be no cycle. */
function readRecord(entry: Members, planet: PlanetModel, earlier: readonly ShapeRecord[]): ShapeRecord {
  const kind = entry.kind as RecordKind;
  const members = optionalNumbers(entry, 'members')?.map(
    (place) => earlier[place] ?? refuseDamage(`The member ${place} is not an earlier shape`),
  );
  const chains = kind === 'polygon' || kind === 'path' ? readChains(entry) : undefined;
  if (chains) checkChains(chains, kind === 'polygon');
  return { kind, planet, numbers: numbersOf(entry.numbers, 'numbers'), chains, members };
}

function readChains(entry: Members): Chains {
  const { flatTolerance } = entry;
  const curvatures = isAbsent(entry.curvatures) ? undefined : doublesOf(entry.curvatures, 'curvatures');
  const chains = Chains.over(doublesOf(entry.coords, 'coords'), numbersOf(entry.starts, 'starts'), curvatures);
  if (typeof flatTolerance === 'number') chains.flatTolerance = flatTolerance;
  else if (!isAbsent(flatTolerance)) refuseDamage(`The flatTolerance is ${describe(flatTolerance)}`);
  if (!isAbsent(entry.marks) || !isAbsent(entry.sources))
    chains.renumbering = { marks: numbersOf(entry.marks, 'marks'), sources: numbersOf(entry.sources, 'sources') };
  return chains;
}

/** Some stores write null for a member that is undefined. */
const isAbsent = (value: unknown): boolean => value === undefined || value === null;

const optionalNumbers = (entry: Members, name: string): number[] | undefined =>
  isAbsent(entry[name]) ? undefined : numbersOf(entry[name], name);

function listOf(value: unknown, name: string): readonly unknown[] {
  if (!Array.isArray(value)) refuseDamage(`The member "${name}" is ${describe(value)}, not an array`);
  // No list has more than five numbers for each vertex, and two besides.
  checkVertexCount(Math.floor(value.length / 6));
  return value;
}

function numberAt(list: readonly unknown[], i: number, name: string): number {
  const item = list[i];
  if (typeof item === 'number') return item;
  return AS_TEXT.includes(item) ? Number(item) : refuseDamage(`${name}[${i}] is ${describe(item)}, not a number`);
}

function numbersOf(value: unknown, name: string): number[] {
  const list = listOf(value, name);
  return Array.from(list, (_, i) => numberAt(list, i, name));
}

function doublesOf(value: unknown, name: string): Float64Array {
  const list = listOf(value, name);
  const doubles = allocateDoubles(list.length);
  for (let i = 0; i < list.length; i++) doubles[i] = numberAt(list, i, name);
  return doubles;
}
