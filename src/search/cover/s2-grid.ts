// An S2 id is 3 bits for a face of the cube, 2 bits a level for a place along a Hilbert curve, a 1, and then zeros.
import { radiansOf } from '../../earth/position.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { surfacePoint } from '../../geom/geo-point.js';
import { PlanetModel } from '../../geom/planet-model.js';
import { makeGeoS2Shape } from '../../shapes/polygon/make-geo-polygon.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { AXIS_BITS, AXIS_CELLS, clampToAxis, type Grid } from './grid.js';

/** The point of each face of the cube at the coordinates u and v, which run from −1 to 1. */
const FACES: readonly ((u: number, v: number) => Vec3)[] = [
  (u, v) => new Vec3(1, u, v),
  (u, v) => new Vec3(-u, 1, v),
  (u, v) => new Vec3(-u, -v, 1),
  (u, v) => new Vec3(-1, -v, -u),
  (u, v) => new Vec3(v, -1, -u),
  (u, v) => new Vec3(v, u, -1),
];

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
  const middle = FACES[face](0, 0);
  const along = (u: number, v: number): number =>
    indexAt(point.dot(FACES[face](u, v).minus(middle)) / point.dot(middle));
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

/** Counter-clockwise. */
function cornersOf(id: bigint): Vec3[] {
  const face = Number(id >> 61n);
  const halves = [id >> (HALF + 1n), id >> 1n].map((bits) => Number(BigInt.asUintN(AXIS_BITS, bits)));
  const size = Math.sqrt(Number(id & -id));
  let [i, j] = [0, 0];
  for (let bit = AXIS_BITS - 1, pose = face & TRANSPOSED; bit >= 0 && 1 << bit >= size; bit--) {
    const step = (halves[bit < HALF_LEVELS ? 1 : 0] >> (2 * (bit % HALF_LEVELS))) & 3;
    const quarter = quarterAt(step, pose);
    pose = poseAt(step, pose);
    i |= (quarter >> 1) << bit;
    j |= (quarter & 1) << bit;
  }
  const [u0, u1, v0, v1] = [i, i + size, j, j + size].map(coordinateAt);
  const at = FACES[face];
  return [at(u0, v0), at(u1, v0), at(u1, v1), at(u0, v1)];
}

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

function makeS2Grid(): Required<Grid<bigint, bigint>> {
  return Object.freeze<Required<Grid<bigint, bigint>>>({
    minLevel: 0,
    maxLevel: AXIS_BITS,
    roots: Object.freeze(FACES.map((_, face) => BigInt(2 * face + 1) << 60n)),

    children(cell) {
      const id = idOf(cell);
      const childEnd = (id & -id) >> 2n;
      return childEnd ? [-3n, -1n, 1n, 3n].map((offset) => id + offset * childEnd) : [];
    },

    shape(cell) {
      const [a, b, c, d] = cornersOf(idOf(cell)).map((corner) => surfacePoint(PlanetModel.SPHERE, corner.unit()));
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
 */
export const s2Grid: Required<Grid<bigint, bigint>> = /* @__PURE__ */ makeS2Grid();
