// An S2 id is 3 bits for a face of the cube, 2 bits a level for a place along a Hilbert curve, a 1, and then zeros.
import { radiansOf } from '../../earth/position.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { surfacePoint } from '../../geom/geo-point.js';
import { PlanetModel } from '../../geom/planet-model.js';
import { makeGeoS2Shape } from '../../shapes/polygon/make-geo-polygon.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { AXIS_BITS, AXIS_CELLS, type BuiltInGrid, clampToAxis } from './grid.js';

const FACES = [0, 1, 2, 3, 4, 5];

/** Writes the point of a face of the cube at the coordinates u and v, which run from −1 to 1. */
function onFace(out: Vec3, face: number, u: number, v: number): Vec3 {
  if (face === 0) return out.set(1, u, v);
  if (face === 1) return out.set(-u, 1, v);
  if (face === 2) return out.set(-u, -v, 1);
  if (face === 3) return out.set(-1, -v, -u);
  return face === 4 ? out.set(v, -1, -u) : out.set(v, u, -1);
}

/** Grid lines crowd toward a face's middle, by a quadratic, so that cells are of like size on the sphere. */
function coordinateAt(index: number): number {
  const share = index / AXIS_CELLS;
  return share >= 0.5 ? (4 * share ** 2 - 1) / 3 : (1 - 4 * (1 - share) ** 2) / 3;
}

function indexAt(coordinate: number): number {
  const share = Math.sqrt(1 + 3 * Math.abs(coordinate)) / 2;
  return clampToAxis(Math.floor(AXIS_CELLS * (coordinate >= 0 ? share : 1 - share)));
}

// The curve runs through a cell's quarters in a U, which may be transposed, reversed in both axes, or both.
const TRANSPOSED = 1;
const REVERSED = 2;

/** The quarter at a step of the U, as the bit along u and then the bit along v. */
function quarterAt(step: number, pose: number): number {
  const quarter = step ^ (step >> 1);
  const turned = pose & TRANSPOSED ? (quarter >> 1) | ((quarter & 1) << 1) : quarter;
  return pose & REVERSED ? turned ^ 3 : turned;
}

/** The pose of the smaller U in the quarter at a step. */
const poseAt = (step: number, pose: number): number =>
  pose ^ (step === 0 ? TRANSPOSED : step === 3 ? TRANSPOSED | REVERSED : 0);

/** Bits of the steps that are handled as one number. Two such halves make a whole path. */
const HALF = 30n;
const HALF_LEVELS = 15;

function leafAt(point: Vec3): bigint {
  const [x, y, z] = [Math.abs(point.x), Math.abs(point.y), Math.abs(point.z)];
  const axis = x > y && x > z ? 0 : y > z ? 1 : 2;
  const face = [point.x, point.y, point.z][axis] < 0 ? axis + 3 : axis;
  const middle = onFace(Vec3.scratch(), face, 0, 0);
  const along = (u: number, v: number): number =>
    indexAt(point.dot(onFace(Vec3.scratch(), face, u, v).minus(middle)) / point.dot(middle));
  const [i, j] = [along(1, 0), along(0, 1)];
  let id = BigInt(face);
  for (let bit = AXIS_BITS - 1, pose = face & TRANSPOSED, steps = 0; bit >= 0; bit--) {
    const quarter = 2 * ((i >> bit) & 1) + ((j >> bit) & 1);
    let step = 0;
    while (quarterAt(step, pose) !== quarter) step++;
    pose = poseAt(step, pose);
    steps = 4 * steps + step;
    if (bit % HALF_LEVELS > 0) continue;
    id = (id << HALF) | BigInt(steps);
    steps = 0;
  }
  return 2n * id + 1n;
}

/** A cell as a square of a face: its lowest column and row, its side, and the pose of the curve in it. */
function squareOf(id: bigint): { face: number; i: number; j: number; size: number; pose: number } {
  const face = Number(id >> 61n);
  const high = Number(BigInt.asUintN(AXIS_BITS, id >> (HALF + 1n)));
  const low = Number(BigInt.asUintN(AXIS_BITS, id >> 1n));
  const size = Math.sqrt(Number(id & -id)) | 0;
  const square = { face, i: 0, j: 0, size, pose: face & TRANSPOSED };
  for (let bit = AXIS_BITS - 1; bit >= 0 && 1 << bit >= size; bit--) {
    const step = ((bit < HALF_LEVELS ? low : high) >> (2 * (bit % HALF_LEVELS))) & 3;
    const quarter = quarterAt(step, square.pose);
    square.pose = poseAt(step, square.pose);
    square.i |= (quarter >> 1) << bit;
    square.j |= (quarter & 1) << bit;
  }
  return square;
}

const cornerAt = (face: number, i: number, j: number): Vec3 =>
  onFace(Vec3.scratch(), face, coordinateAt(i), coordinateAt(j)).normalize();

/** Counter-clockwise. */
function cornersOf(id: bigint): Vec3[] {
  const { face, i, j, size } = squareOf(id);
  return [
    cornerAt(face, i, j),
    cornerAt(face, i + size, j),
    cornerAt(face, i + size, j + size),
    cornerAt(face, i, j + size),
  ];
}

/** Writes the nine corners of a cell's children, in columns of three. Returns the place of each child's lowest corner. */
export function s2Lattice(cell: bigint, out: readonly Vec3[]): readonly number[] {
  const { face, i, j, size, pose } = squareOf(cell);
  for (let k = 0; k < 9; k++) {
    const u = coordinateAt(i + (((k / 3) | 0) * size) / 2);
    onFace(out[k], face, u, coordinateAt(j + ((k % 3) * size) / 2)).normalize();
  }
  return LOWEST_CORNERS[pose];
}

const LOWEST_CORNERS = /* @__PURE__ */ [0, 1, 2, 3].map((pose) =>
  [0, 1, 2, 3].map((step) => 3 * (quarterAt(step, pose) >> 1) + (quarterAt(step, pose) & 1)),
);

/** The places that the closing 1 may take. */
const END_BITS = 0x1555555555555555n;

/** The unsigned id of a cell that is given signed or unsigned. */
function idOf(cell: bigint): bigint {
  if (typeof cell === 'bigint') {
    const id = BigInt.asUintN(64, cell);
    if ((id === cell || toKey(id) === cell) && id >> 61n < 6n && id & -id & END_BITS) return id;
  }
  throw new InvalidGeoException(`The cell is ${describe(cell)}. Pass an S2 cell id, as a bigint.`);
}

/** The sign flips between faces 3 and 4, so the keys of any one cell stay together and in order. */
const toKey = (id: bigint): bigint => BigInt.asIntN(64, id);

function makeS2Grid(): BuiltInGrid<bigint> {
  return Object.freeze<BuiltInGrid<bigint>>({
    minLevel: 0,
    maxLevel: AXIS_BITS,
    roots: Object.freeze(FACES.map((face) => BigInt(2 * face + 1) << 60n)),

    children(cell) {
      const id = idOf(cell);
      const childEnd = (id & -id) >> 2n;
      return childEnd ? [id - 3n * childEnd, id - childEnd, id + childEnd, id + 3n * childEnd] : [];
    },

    shape(cell) {
      const [a, b, c, d] = cornersOf(idOf(cell)).map((corner) => surfacePoint(PlanetModel.SPHERE, corner));
      return makeGeoS2Shape(PlanetModel.SPHERE, a, b, c, d);
    },

    range(cell) {
      const id = idOf(cell);
      const reach = (id & -id) - 1n;
      return { min: toKey(id - reach), max: toKey(id + reach) };
    },

    // By way of radians, as S2 itself goes, so that a position on an edge rounds to the same side.
    key: (position) => toKey(leafAt(Vec3.fromRadians(...radiansOf(position)))),

    nextKey(key) {
      const next = toKey(idOf(key)) + 2n;
      if (next >> 63n > 0n) return undefined;
      // There are no faces 6 and 7, so face 0 follows face 5.
      return next >> 62n === -1n ? 1n : next;
    },
  });
}

/**
 * S2 cells, at levels 0 to 30. A cell is its unsigned id. A key is the id of a level-30 cell read as a signed 64-bit
 * integer, to fit a SQL BIGINT; `BigInt.asUintN(64, key)` gives the unsigned id back.
 *
 * @category Cell coverings
 * @example
 * ```js
 * import { s2Grid } from 'spatial3d';
 *
 * console.log(BigInt.asUintN(64, s2Grid.key([2.35, 48.86])).toString(16).slice(0, 5)); // → 47e66
 * ```
 */
export const s2Grid: BuiltInGrid<bigint> = /* @__PURE__ */ makeS2Grid();
