// Finds the geometries in GeoJSON and counts their vertices, without looking at any vertex.

import { describe } from '../../util/errors.js';
import { checkNesting, checkVertexCount, MAX_NESTING } from '../../util/limits.js';
import { type Members, type Scope, withCrs, withReach } from './read-extensions.js';

/** A place in GeoJSON. All numbers count from 0. */
export interface Place {
  /** In a FeatureCollection, an array or a sequence. */
  readonly feature?: number;
  /** In a GeometryCollection: one number for each level, outermost first. */
  readonly geometry?: readonly number[];
  /** In a MultiPoint, MultiLineString or MultiPolygon. */
  readonly part?: number;
  readonly ring?: number;
  readonly vertex?: number;
}

/** Takes a reason to refuse the input. If it returns, reading goes on past the fault. */
export type Refuse = (kind: 'structure' | 'crs' | 'position', message: string, place: Place) => void;

/** How many arrays lie round a position in a point, a line and a polygon. */
export const POINT = 0;
export const LINE = 1;
export const POLYGON = 2;

/** A geometry, or one part of a multi-geometry, that is not empty. */
export interface Part extends Scope {
  readonly depth: number;
  readonly coordinates: readonly unknown[];
  readonly place: Place;
  /** A box, whose "line" is its north-west corner and its south-east one. */
  readonly isEnvelope?: boolean;
}

/** What follows a name in a message, as in " of part 2 of feature 7". */
export function suffixOf({ feature, geometry = [], part, ring }: Place): string {
  const of = (name: string, index?: number): string => (index === undefined ? '' : ` of ${name} ${index}`);
  const members = geometry.reduce((outer, index) => of('geometry', index) + outer, '');
  return of('ring', ring) + of('part', part) + members + of('feature', feature);
}

/** Those with coordinates: the single ones by their depth, then the multiple ones. */
export const GEOMETRY_TYPES = ['Point', 'LineString', 'Polygon', 'MultiPoint', 'MultiLineString', 'MultiPolygon'];

/** The place in `GEOMETRY_TYPES` of a name in lower case, or -1. */
export const numberOfType = (name: string): number =>
  GEOMETRY_TYPES.findIndex((type) => type.length === name.length && type.toLowerCase() === name);

/** spatial4j's circle has the coordinates of a point, and Elasticsearch's envelope those of a line. */
const OTHER_TYPES = ['circle', 'envelope'];

const FEATURE_KEYS = ['type', 'id', 'properties', 'bbox'];
const ESRI_KEYS = ['spatialReference', 'geometryType', 'attributes', 'rings', 'paths'];

/** What a member of a shared list counts for, in vertices, each time that it is read with another crs or buffer. */
const REREADING = 100;

/** Visits the parts in order. Input that is over a limit throws before any is visited. */
export function forEachPart(root: unknown, refuse: Refuse, visit: (part: Part) => void): void {
  const geometries: { part: Part; isMulti: boolean }[] = [];
  // A list that is shared adds nothing to a union the second time, and could multiply the work at every level.
  const finished = new Map<unknown, Set<string>>();
  let vertices = 0;

  function walk(value: unknown, place: Place, level: number, outer: Scope): void {
    if (value === null) return;
    if (level > MAX_NESTING)
      checkNesting(level, `The collection${suffixOf({ feature: place.feature })}, which may hold itself,`);
    const isList = Array.isArray(value) && value === root && depthOf(value) === undefined;
    const object = (isList ? { type: 'FeatureCollection', features: value } : Object(value)) as Members;
    const type = typeOf(object);
    const complain = (fault: string): void =>
      refuse('structure', `The ${object.type}${suffixOf(place)} ${fault}`, place);
    const number = Math.max(numberOfType(type), OTHER_TYPES.indexOf(type));

    const named = withCrs(outer, object);
    const scope = typeof named === 'string' ? named : withReach(named, object, type);
    if (typeof named === 'string') {
      refuse('crs', `The crs${suffixOf(place)} ${named}`, place);
    } else if (typeof scope === 'string') {
      complain(scope);
    } else if (number >= 0 && (object.coordinates !== undefined || !object.arcs)) {
      const { coordinates } = object;
      const [depth, isMulti] = [number % 3, number >= 3];
      const wanted = depth + Number(isMulti);
      if (coordinates === null) return;
      if (!Array.isArray(coordinates) || (depthOf(coordinates) ?? wanted) !== wanted) {
        const form = `${'['.repeat(wanted)}[lon, lat]${', …]'.repeat(wanted)}`;
        const found = depthOf(coordinates);
        const fault =
          found === undefined ? 'not an array' : `nested too ${found > wanted ? 'deep' : 'shallow'} for its type`;
        complain(`has the coordinates ${describe(coordinates)}, which are ${fault}. Write ${form}.`);
        return;
      }
      const isEnvelope = type === 'envelope';
      count(coordinates, wanted);
      geometries.push({ part: { ...scope, depth, coordinates, place, isEnvelope }, isMulti });
    } else if (type === 'feature') {
      const { geometry } = object;
      // Some writers leave out a null, or write {} for it. Any other member may be the geometry, misspelt.
      if (geometry === undefined) {
        if (Object.keys(object).some((key) => object[key] !== undefined && !FEATURE_KEYS.includes(key)))
          complain(`has no "geometry": it is ${describe(object)}. Give it one, or null.`);
      } else if (typeOf(geometry) || describe(geometry) !== '{}') {
        walk(geometry, place, level + Number(typeOf(geometry) === 'feature'), scope);
      }
    } else if (type === 'featurecollection' || type === 'geometrycollection') {
      const key = type === 'featurecollection' ? 'features' : 'geometries';
      const members = object[key];
      const reading = JSON.stringify(scope);
      if (members === null || finished.get(members)?.has(reading)) return;
      if (!Array.isArray(members)) {
        complain(`has ${describe(members)} for its "${key}". Give it an array.`);
        return;
      }
      // Read in another way, it counts again.
      if (finished.has(members)) vertices += REREADING * members.length;
      checkVertexCount(Math.max(vertices, members.length));
      for (let i = 0; i < members.length; i++) {
        const isFeature = key === 'features' && place.feature === undefined;
        walk(
          members[i],
          isFeature ? { ...place, feature: i } : { ...place, geometry: [...(place.geometry ?? []), i] },
          level + 1,
          scope,
        );
      }
      finished.set(members, (finished.get(members) ?? new Set<string>()).add(reading));
    } else {
      refuse('structure', `The GeoJSON${suffixOf(place)} is ${describe(value)}. ${cureFor(value)}`, place);
    }
  }

  /** Whatever is empty counts as one vertex, so that the limit bounds the work too. */
  function count(list: unknown, depth: number): void {
    if (depth === POINT || !Array.isArray(list) || list.length === 0) vertices++;
    else if (depth === LINE) vertices += list.length;
    else for (const item of list) count(item, depth - 1);
    checkVertexCount(vertices);
  }

  walk(root, {}, 0, {});
  for (const { part: whole, isMulti } of geometries) {
    const { depth, coordinates, place } = whole;
    for (const [part, list] of (isMulti ? coordinates : [coordinates]).entries()) {
      const at = isMulti ? { ...place, part } : place;
      if (!Array.isArray(list))
        refuse('structure', `Part ${part}${suffixOf(place)} is ${describe(list)}. Write an array.`, at);
      else if (depth === POLYGON ? list.findIndex((ring) => !isEmptyArray(ring)) >= 0 : list.length > 0)
        visit(isMulti ? { ...whole, coordinates: list, place: at } : whole);
    }
  }
}

const isEmptyArray = (value: unknown): boolean => Array.isArray(value) && value.length === 0;

function typeOf(value: unknown): string {
  const { type } = Object(value) as Members;
  return typeof type === 'string' ? type.trim().toLowerCase() : '';
}

/** How many arrays lie round the first position, if the value starts with one. */
function depthOf(value: unknown): number | undefined {
  let depth = -1;
  let first = value;
  for (; Array.isArray(first) && depth < MAX_NESTING; first = first[0]) depth++;
  return typeof first === 'number' && depth >= 0 ? depth : undefined;
}

function cureFor(value: unknown): string {
  const object = Object(value) as Members;
  if (object.type === 'Topology' || 'arcs' in object)
    return 'This is TopoJSON: convert it with feature() of topojson-client first.';
  if (ESRI_KEYS.some((key) => key in object) || ('x' in object && 'y' in object))
    return 'This looks like Esri JSON: ask the service for f=geojson, or convert it first.';
  if (typeof value === 'string') return 'This is text inside JSON: read it with fromGeoJSON or fromWKT by itself.';
  if (Array.isArray(value)) return 'Put bare coordinates in a geometry, or pass them to point, corridor or polygon.';
  if (typeof object.then === 'function') return 'This is a promise: await it first.';
  const unknown = typeOf(value) && `The type ${describe(object.type)} is not known. `;
  return `${unknown}Pass an object whose "type" is Feature, FeatureCollection, GeometryCollection, ${GEOMETRY_TYPES.join(', ')}.`;
}
