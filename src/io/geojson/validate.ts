import { describeCrossing, type PolygonOptions, storedRingNumbers } from '../../earth/polygon.js';
import type { LonLat } from '../../earth/position.js';
import { contains } from '../../earth/relations.js';
import type { PolygonRegion } from '../../engine/kinds/polygon/polygon-region.js';
import { findCrossings, forEachMeeting, type Meeting } from '../../engine/kinds/polygon/ring-crossings.js';
import { fromDegrees, toLonLat } from '../../engine/math/degrees.js';
import { MINIMUM_RESOLUTION } from '../../engine/math/resolution.js';
import { GeoComplexPolygon } from '../../shapes/polygon/geo-complex-polygon.js';
import { REGION } from '../../shapes/region-of.js';
import { AntipodesException, InvalidGeoException } from '../../util/errors.js';
import { parseIfText } from './read-json.js';
import { checkPositions, checkReadOptions, shapeOf } from './read-parts.js';
import { forEachPart, LINE, type Part, type Place, POINT, suffixOf } from './read-structure.js';

const ERRORS = ['syntax', 'structure', 'crs', 'position', 'antipodes', 'limit'] as const;

/**
 * Something wrong with GeoJSON, and where. Only the fields of the place that apply are there.
 *
 * @category Reading and writing
 */
export interface Defect extends Place {
  readonly kind:
    | (typeof ERRORS)[number]
    | 'crossing'
    | 'tangle'
    | 'stray-hole'
    | 'spike'
    | 'repeat'
    | 'unclosed'
    | 'collapsed'
    | 'short';
  /** `fromGeoJSON` refuses an error, and reads past a warning. With `strict`, a crossing is an error. */
  readonly severity: 'error' | 'warning';
  /** Names the cause, the place and the cure. */
  readonly message: string;
  /** `[lon, lat]` in degrees. */
  readonly position?: LonLat;
}

type Report = (kind: Defect['kind'], message: string, place: Place, position?: LonLat) => void;

/** Of each kind in one line or polygon, as a ring can cross itself in the square of its length. */
const MOST_OF_A_KIND = 100;
/** Pairs of edges that may touch, beyond a few for each edge, before the search for crossings is given up. */
const SPARE_TOUCHES = 10_000;

/**
 * The defects of anything that might be passed to `fromGeoJSON` with the same options: none for a clean file, whichever way
 * its rings wind. Only bad options throw.
 *
 * @category Reading and writing
 * @example
 * ```js
 * import { validate } from 'spatial3d';
 *
 * const bowTie = { type: 'Polygon', coordinates: [[[0, 0], [1, 1], [1, 0], [0, 1], [0, 0]]] };
 * console.log(validate(bowTie).map(({ kind }) => kind).join()); // → crossing
 * ```
 */
export function validate(geojson: unknown, options?: PolygonOptions): Defect[] {
  checkReadOptions(options);
  const defects: Defect[] = [];
  const add: Report = (kind, message, place, position) => {
    const isError = ERRORS.some((error) => error === kind) || (kind === 'crossing' && options?.strict);
    defects.push({
      kind,
      severity: isError ? 'error' : 'warning',
      message,
      ...place,
      ...(position && { position: [position[0], position[1]] }),
    });
  };
  const checkPart = (part: Part): void => {
    if (!checkPositions(part, add) || part.isEnvelope || (part.depth === POINT && !part.reach)) return;
    const counts = new Map<string, number>();
    const report: Report = (kind, ...rest) => {
      const count = counts.get(kind) ?? 0;
      counts.set(kind, count + 1);
      if (count < MOST_OF_A_KIND) add(kind, ...rest);
    };
    for (const [list, place] of listsOf(part)) checkList(list, place, report);
    const refusal = refusalOf(() => checkShape(part, { ...options, strict: false }, report));
    if (refusal) reportUnbuilt(part, refusal, add);
  };

  let root: unknown;
  const unparsed = refusalOf(() => {
    root = parseIfText(geojson);
  });
  const refusal = unparsed ?? refusalOf(() => forEachPart(root, add, checkPart));
  if (refusal) add(unparsed ? 'syntax' : 'limit', refusal.message, {});
  return defects;
}

/** The error with which an action refuses its input, if it does. */
function refusalOf(action: () => void): InvalidGeoException | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof InvalidGeoException) return error;
    throw error;
  }
}

function listsOf({ depth, coordinates, place }: Part): [LonLat[], Place][] {
  if (depth === POINT) return [];
  if (depth === LINE) return [[coordinates as LonLat[], place]];
  return coordinates.map((list, ring) => [list as LonLat[], { ...place, ring }]);
}

/** As written: a seam along ±180° or over a pole, which RFC 7946 asks for, repeats nothing. */
const areSame = (a: LonLat, b: LonLat): boolean => a[0] === b[0] && a[1] === b[1];

/** What can be seen by going once along a ring or a line. */
function checkList(list: readonly LonLat[], place: Place, report: Report): void {
  const isRing = place.ring !== undefined;
  const name = `${isRing ? `Ring ${place.ring}` : 'The line'}${suffixOf({ ...place, ring: undefined })}`;
  const atVertex = (kind: Defect['kind'], vertex: number, fault: string): void =>
    report(
      kind,
      `Vertex ${vertex}${suffixOf(place)}, at [${list[vertex][0]}, ${list[vertex][1]}], ${fault}`,
      { ...place, vertex },
      list[vertex],
    );

  const isClosed = isRing && list.length > 1 && areSame(list[0], list[list.length - 1]);
  const least = isRing ? 3 : 2;
  if (list.length - Number(isClosed) < least) {
    report(
      'short',
      `${name} has too few positions: ${list.length}. Give it at least ${isRing ? 4 : 2}, or remove it.`,
      place,
      list[0],
    );
    return;
  }
  if (isRing && !isClosed)
    atVertex('unclosed', list.length - 1, 'ends the ring away from its start. Repeat the first position.');
  const distinct: LonLat[] = [];
  for (const position of list) {
    if (distinct.length < least && !distinct.some((seen) => areSame(seen, position))) distinct.push(position);
  }
  if (distinct.length < least) {
    report(
      'collapsed',
      `${name} has fewer than ${least} distinct positions, so it has no ${isRing ? 'area' : 'length'}. Remove it.`,
      place,
      list[0],
    );
    return;
  }

  const corners = [0];
  for (let i = 1; i < list.length; i++) {
    if (areSame(list[i - 1], list[i])) atVertex('repeat', i, 'repeats the one before. Remove it.');
    else corners.push(i);
  }
  // A line may well go there and back.
  if (!isRing) return;
  if (isClosed) corners.pop();
  for (const [i, vertex] of corners.entries()) {
    if (turnsBack(list[corners.at(i - 1) as number], list[vertex], list[corners[(i + 1) % corners.length]]))
      atVertex('spike', vertex, 'is the tip of a spike: the ring goes back the way it came. Remove it.');
  }
}

/** Whether the edges on both sides of `tip` run along each other. At a pole, that is a seam. */
function turnsBack(before: LonLat, tip: LonLat, after: LonLat): boolean {
  if (Math.abs(tip[1]) >= 90) return false;
  const at = fromDegrees(tip[0], tip[1]);
  const [back, on] = [before, after].map((end) => at.cross(fromDegrees(end[0], end[1]).minus(at)));
  const [shorter, longer] = [back.length, on.length].sort((a, b) => a - b);
  return shorter > MINIMUM_RESOLUTION && back.dot(on) > 0 && back.cross(on).length <= MINIMUM_RESOLUTION * longer;
}

/** Builds the part, which may be refused, and looks at how its rings lie. */
function checkShape(part: Part, options: PolygonOptions, report: Report): void {
  const shape = shapeOf(part, options);
  if (!(shape instanceof GeoComplexPolygon)) return;
  const region = shape[REGION];
  const crossings = crossingsOf(region, part, report).sort((a, b) => a.edge - b.edge || a.otherEdge - b.otherEdge);
  const ringNumbers = storedRingNumbers(part.coordinates as LonLat[][]);
  const reported = new Set<string>();
  for (const crossing of crossings) {
    // A ring that crosses at a vertex is found on both passes through it.
    const position = toLonLat(crossing.point);
    if (reported.has(position.join())) continue;
    reported.add(position.join());
    const { rings } = region;
    const place = {
      ...part.place,
      ring: ringNumbers[rings.chainOf(crossing.edge)],
      vertex: rings.sourceOf(crossing.edge),
    };
    report('crossing', `${describeCrossing(region, crossing)} Untangle them.`, place, position);
  }
  const [[shellRing], ...holes] = listsOf(part);
  if (crossings.length > 0 || holes.length === 0 || shellRing.length === 0) return;
  const shell = shapeOf({ ...part, coordinates: [shellRing] }, options);
  for (const [hole, place] of holes) {
    const vertex = hole.findIndex((position) => !contains(shell, position));
    if (vertex < 0) continue;
    const fault =
      'lies outside ring 0, so it is no hole in it. Put the shell first, and separate areas in a MultiPolygon.';
    report('stray-hole', `Ring ${place.ring}${suffixOf(part.place)} ${fault}`, { ...place, vertex }, hole[vertex]);
  }
}

/** `findCrossings`, with a bound on the work for rings that go over the same ground again and again. */
function crossingsOf(region: PolygonRegion, { place }: Part, report: Report): Meeting[] {
  const mostTouches = SPARE_TOUCHES + 4 * region.edges.count;
  const crossings: Meeting[] = [];
  let touches = 0;
  forEachMeeting(region, (meeting) => {
    if (meeting.isCrossing) return crossings.push(meeting) >= MOST_OF_A_KIND;
    if (++touches <= mostTouches) return false;
    const fault = `touches or retraces itself over ${mostTouches} times, too often to look for all its crossings. Redraw it.`;
    report('tangle', `The polygon${suffixOf(place)} ${fault}`, place, toLonLat(meeting.point));
    return true;
  });
  return crossings.length > 0 || touches === 0 || touches > mostTouches
    ? crossings
    : findCrossings(region, MOST_OF_A_KIND);
}

/** A part with sound positions is refused for an edge between antipodes, or else for its size. */
function reportUnbuilt(part: Part, refusal: InvalidGeoException, report: Report): void {
  if (!(refusal instanceof AntipodesException)) {
    report('limit', refusal.message, part.place);
    return;
  }
  const { message, chain, vertex } = refusal;
  const ring = part.depth === LINE ? 0 : storedRingNumbers(part.coordinates as LonLat[][])[chain];
  const [list, place] = listsOf(part)[ring];
  report('antipodes', message, { ...place, vertex }, list[vertex]);
}
