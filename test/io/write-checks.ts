// Checks on written geometry. The planar ones share nothing with the writer.
import isInPolygon from '@turf/boolean-point-in-polygon';
import { orient2d } from 'robust-predicates';
import { area, contains, destination, distance, fromGeoJSON, nearestPoint } from '../../src/index.js';

export function membersOf(geometry, type) {
  if (geometry.type === 'GeometryCollection') return geometry.geometries.flatMap((member) => membersOf(member, type));
  if (geometry.type === type) return [geometry.coordinates];
  return geometry.type === `Multi${type}` ? geometry.coordinates : [];
}

export const segmentsOf = (line) => line.slice(1).map((end, i) => [line[i], end]);
export const along = ([a, b], share) => [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];

function demand(isSo, fault, place) {
  if (!isSo) throw new Error(`${fault} at ${JSON.stringify(place)}`);
}

const turn = (a, b, c) => -Math.sign(orient2d(a[0], a[1], b[0], b[1], c[0], c[1]));
const order = (a, b) => a[0] - b[0] || a[1] - b[1];
const isOn = (a, b, p) => turn(a, b, p) === 0 && order(a, p) * order(p, b) >= 0;

function boxTree(items, from = 0, to = items.length) {
  if (to - from === 1) {
    const { a, b } = items[from];
    const box = [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1])];
    return { size: 1, item: items[from], box };
  }
  const [left, right] = [boxTree(items, from, (from + to) >> 1), boxTree(items, (from + to) >> 1, to)];
  const box = left.box.map((value, i) => (i < 2 ? Math.min : Math.max)(value, right.box[i]));
  return { size: to - from, left, right, box };
}

function nearPairs(p, q, visit) {
  if (p.box[0] > q.box[2] || q.box[0] > p.box[2] || p.box[1] > q.box[3] || q.box[1] > p.box[3]) return;
  if (p.size < q.size) nearPairs(q, p, visit);
  else if (p.size > 1) {
    nearPairs(p.left, p === q ? p.left : q, visit);
    nearPairs(p.right, p === q ? p.right : q, visit);
    if (p === q) nearPairs(p.left, p.right, visit);
  } else if (p !== q) visit(p.item, q.item);
}

/** The segments that the ray eastward from the point crosses. */
function crossedBy(node, point, found = []) {
  if (node.box[2] < point[0] || node.box[1] > point[1] || node.box[3] <= point[1]) return found;
  if (node.size > 1) return crossedBy(node.right, point, crossedBy(node.left, point, found));
  const { a, b } = node.item;
  if (turn(a, b, point) === Math.sign(b[1] - a[1])) found.push(node.item);
  return found;
}

function checkLine(line) {
  demand(line.length > 1, 'A line of one position', line);
  for (const [a, b] of segmentsOf(line)) {
    demand(order(a, b) !== 0, 'A repeated position', a);
    demand(Math.abs(a[0] - b[0]) < 180 && Math.abs(a[1] - b[1]) < 180, 'An edge of half a turn', [a, b]);
  }
}

/** Throws unless the geometry is valid by RFC 7946 and by the OGC's simple features. */
export function checkValid(geometry) {
  const [polygons, lines, points] = ['Polygon', 'LineString', 'Point'].map((type) => membersOf(geometry, type));
  for (const position of [...polygons.flat(2), ...lines.flat(), ...points]) {
    demand(
      position.length === 2 && Math.abs(position[0]) <= 180 && Math.abs(position[1]) <= 90,
      'Out of range',
      position,
    );
  }
  lines.forEach(checkLine);
  const rings = polygons.flatMap((polygon) => polygon.map((positions) => ({ positions, polygon })));
  if (rings.length === 0) return;
  for (const { positions, polygon } of rings) {
    checkLine(positions);
    demand(positions.length > 3 && order(positions[0], positions.at(-1)) === 0, 'An open ring', positions[0]);
    const least = positions.reduce((best, position, i) => (order(position, positions[best]) < 0 ? i : best), 0);
    const winding = turn(positions.at(least ? least - 1 : -2), positions[least], positions[least + 1]);
    demand(winding === (positions === polygon[0] ? 1 : -1), 'The wrong winding', positions[least]);
  }

  // An inside is in one piece if no chain of rings and touching points closes on itself.
  const leaders = new Map();
  const leaderOf = (node) => (leaders.has(node) ? leaderOf(leaders.get(node)) : node);
  const joined = new Set();
  const join = (ring, point) => {
    const link = `${rings.indexOf(ring)} ${point}`;
    if (joined.has(link)) return;
    joined.add(link);
    const [first, second] = [leaderOf(ring), leaderOf(`${polygons.indexOf(ring.polygon)} ${point}`)];
    demand(first !== second, 'An inside in two pieces', point);
    leaders.set(second, first);
  };
  const tree = boxTree(rings.flatMap((ring) => segmentsOf(ring.positions).map(([a, b], i) => ({ a, b, i, ring }))));
  nearPairs(tree, tree, (p, q) => {
    const place = [p.a, p.b, q.a, q.b];
    demand(
      turn(p.a, p.b, q.a) * turn(p.a, p.b, q.b) >= 0 || turn(q.a, q.b, p.a) * turn(q.a, q.b, p.b) >= 0,
      'A crossing',
      place,
    );
    const touches = place.filter((point) => isOn(p.a, p.b, point) && isOn(q.a, q.b, point));
    if (touches.length === 0) return;
    demand(
      touches.every((point) => order(point, touches[0]) === 0),
      'An overlap',
      place,
    );
    if (p.ring === q.ring) {
      demand([1, p.ring.positions.length - 2].includes(Math.abs(p.i - q.i)), 'A ring that touches itself', place);
    } else if (p.ring.polygon === q.ring.polygon) for (const { ring } of [p, q]) join(ring, touches[0]);
  });

  for (const ring of rings) {
    const point = along(ring.positions, 0.37);
    const around = new Set<typeof ring>();
    for (const { ring: other } of crossedBy(tree, point))
      if (other !== ring && !around.delete(other)) around.add(other);
    const own = [...around].filter(({ polygon }) => polygon === ring.polygon).map(({ positions }) => positions);
    const isShell = ring.positions === ring.polygon[0];
    demand(isShell ? own.length === 0 : own.length === 1 && own[0] === ring.polygon[0], 'A misplaced hole', point);
    demand(!isShell || around.size % 2 === 0, 'A shell inside a polygon', point);
  }
}

/** So many items, evenly spread. */
export const spread = <T>(items: T[], count: number) =>
  items.filter((_, i) => i % Math.ceil(items.length / count) === 0);

/** Throws unless the map agrees with `contains` at the positions and beside some segments, away from the outline. */
export function checkAgreement(shape, geometry, tolerance, positions: number[][] = [], samples = 8) {
  const options = { planet: shape.getPlanetModel() };
  const coordinates = membersOf(geometry, 'Polygon');
  const beside = spread(coordinates.flat().flatMap(segmentsOf), samples).flatMap((segment, i) =>
    [0, 120, 240].map((bearing) => destination(along(segment, 0.4), 2.5 * tolerance, bearing + 50 * i + 1, options)),
  );
  for (const position of [...positions, ...beside]) {
    const isDrawn = isInPolygon(position, { type: 'MultiPolygon', coordinates });
    if (isDrawn === contains(shape, position)) continue;
    const gap = distance(position, nearestPoint(shape, position), options);
    demand(gap <= tolerance, `The map is wrong ${gap} m from the outline`, position);
  }
}

/** Metres. A box or a solid that is thinner is written as a line or a point. */
const THINNEST = 6e-5;

/** Throws unless the geometry, read as a flat map means it, has the shape's area. */
export function checkRoundTrip(shape, geometry, tolerance) {
  const planet = shape.getPlanetModel();
  const coordinates = membersOf(geometry, 'Polygon');
  const options = { planet, edges: 'lonlat', winding: 'left', tolerance } as const;
  const back = coordinates.length > 0 ? area(fromGeoJSON({ type: 'MultiPolygon', coordinates }, options)) : 0;
  const lengthOf = (lines) => lines.flatMap(segmentsOf).reduce((sum, [a, b]) => sum + distance(a, b), 0);
  const expected = area(shape);
  const allowed = 2 * tolerance * lengthOf(coordinates.flat()) + THINNEST * lengthOf(membersOf(geometry, 'LineString'));
  demand(Math.abs(back - expected) <= allowed + THINNEST ** 2 + 1e-12 * expected, 'Another area', [back, expected]);
}
