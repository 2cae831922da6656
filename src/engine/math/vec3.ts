/** Anything with Cartesian coordinates. */
export interface XYZ {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/**
 * The engine's vector, most often a unit direction. It has no subclass, so that hot code sees one layout, and it can be
 * overwritten, so that a query travels between functions without allocating. Only `set`, `copy`, `add`, `load` and `normalize` change it.
 */
export class Vec3 implements XYZ {
  constructor(
    public x: number,
    public y: number,
    public z: number,
  ) {}

  /** A vector to be overwritten. */
  static scratch(): Vec3 {
    return new Vec3(Number.NaN, Number.NaN, Number.NaN);
  }

  static of({ x, y, z }: XYZ): Vec3 {
    return new Vec3(x, y, z);
  }

  /** Vertex `index` of interleaved x, y, z. */
  static at(coords: Float64Array, index: number): Vec3 {
    return new Vec3(coords[3 * index], coords[3 * index + 1], coords[3 * index + 2]);
  }

  static fromRadians(latitude: number, longitude: number): Vec3 {
    const cos = Math.cos(latitude);
    return new Vec3(cos * Math.cos(longitude), cos * Math.sin(longitude), Math.sin(latitude));
  }

  set(x: number, y: number, z: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  copy(v: Vec3): this {
    this.x = v.x;
    this.y = v.y;
    this.z = v.z;
    return this;
  }

  /** Adds `factor` times `v` to it. */
  add(v: Vec3, factor: number): this {
    this.x += factor * v.x;
    this.y += factor * v.y;
    this.z += factor * v.z;
    return this;
  }

  /** Scales it to unit length. A zero vector stays zero. */
  normalize(): this {
    const factor = 1 / (Math.sqrt(this.x * this.x + this.y * this.y + this.z * this.z) || 1);
    this.x *= factor;
    this.y *= factor;
    this.z *= factor;
    return this;
  }

  load(coords: Float64Array, index: number): this {
    this.x = coords[3 * index];
    this.y = coords[3 * index + 1];
    this.z = coords[3 * index + 2];
    return this;
  }

  store(coords: Float64Array, index: number): void {
    coords[3 * index] = this.x;
    coords[3 * index + 1] = this.y;
    coords[3 * index + 2] = this.z;
  }

  get latitude(): number {
    return Math.atan2(this.z, Math.sqrt(this.x * this.x + this.y * this.y));
  }

  get longitude(): number {
    return this.x === 0 && this.y === 0 ? 0 : Math.atan2(this.y, this.x);
  }

  get length(): number {
    return Math.sqrt(this.dot(this));
  }

  equals(v: Vec3): boolean {
    return this.x === v.x && this.y === v.y && this.z === v.z;
  }

  dot(v: Vec3): number {
    return this.x * v.x + this.y * v.y + this.z * v.z;
  }

  cross(v: Vec3): Vec3 {
    return new Vec3(this.y * v.z - this.z * v.y, this.z * v.x - this.x * v.z, this.x * v.y - this.y * v.x);
  }

  /** This plus `factor` times `v`. */
  plus(v: Vec3, factor = 1): Vec3 {
    return new Vec3(this.x + factor * v.x, this.y + factor * v.y, this.z + factor * v.z);
  }

  minus(v: Vec3): Vec3 {
    return new Vec3(this.x - v.x, this.y - v.y, this.z - v.z);
  }

  times(factor: number): Vec3 {
    return new Vec3(this.x * factor, this.y * factor, this.z * factor);
  }

  unit(): Vec3 {
    return this.times(1 / this.length);
  }

  /** Chords keep their precision at tiny angles, where cosines lose it. */
  chordSquaredTo(v: Vec3): number {
    const dx = this.x - v.x;
    const dy = this.y - v.y;
    const dz = this.z - v.z;
    return dx * dx + dy * dy + dz * dz;
  }

  /** The angle between two unit vectors, right to rounding from 0 to π. */
  angleTo(v: Vec3): number {
    const chordSquared = (this.x - v.x) ** 2 + (this.y - v.y) ** 2 + (this.z - v.z) ** 2;
    if (chordSquared <= 2) return angleOfChordSquared(chordSquared);
    const x = this.x + v.x;
    const y = this.y + v.y;
    const z = this.z + v.z;
    return Math.PI - angleOfChordSquared(x * x + y * y + z * z);
  }

  /** The unit vector along this × v, accurate for nearly parallel unit vectors. Any perpendicular if they are parallel. */
  normalWith(v: Vec3): Vec3 {
    const normal = this.cross(v.plus(this, this.dot(v) > 0 ? -1 : 1));
    const length = normal.length;
    if (!(length > 1e-100)) return this.perpendicular();
    // What is left of a difference at rounding level need not be perpendicular to anything.
    return length > 1e-14 ? normal.times(1 / length) : normal.plus(this, -this.dot(normal)).unit();
  }

  perpendicular(): Vec3 {
    return (Math.abs(this.z) < 0.9 ? new Vec3(-this.y, this.x, 0) : new Vec3(0, -this.z, this.y)).normalize();
  }

  /** The point `angle` away from this one, setting off along the unit tangent `heading`. */
  advanced(heading: Vec3, angle: number): Vec3 {
    return this.times(Math.cos(angle)).plus(heading, Math.sin(angle));
  }

  /** The point `angle` away from this one, on the way to `target`. */
  toward(target: Vec3, angle: number): Vec3 {
    return this.advanced(this.normalWith(target).cross(this), angle);
  }
}

/** The squared chord between two vertices of interleaved x, y, z. */
export function chordSquaredAt(coords: Float64Array, a: number, b: number): number {
  const x = coords[3 * a] - coords[3 * b];
  const y = coords[3 * a + 1] - coords[3 * b + 1];
  const z = coords[3 * a + 2] - coords[3 * b + 2];
  return x * x + y * y + z * z;
}

export const NORTH: Vec3 = new Vec3(0, 0, 1);
export const SOUTH: Vec3 = new Vec3(0, 0, -1);

const STEPS = 256;
/** For each sine that is a whole number of steps: its angle, and its cosine. */
const ANGLES = Float64Array.from({ length: STEPS + 1 }, (_, k) => Math.asin(k / STEPS));
const COSINES = ANGLES.map((_, k) => Math.sqrt(1 - (k / STEPS) ** 2));

/**
 * The angle of a squared chord, right to rounding up to 120°. A table and a short series for the rest of the angle are
 * three times as fast as `Math.asin`.
 */
export function angleOfChordSquared(chordSquared: number): number {
  const sin = Math.sqrt(chordSquared) / 2;
  const k = (sin * STEPS + 0.5) | 0;
  const rest = sin * COSINES[k] - (k / STEPS) * Math.sqrt(1 - chordSquared / 4);
  return 2 * (ANGLES[k] + (rest + rest * rest * rest * (1 / 6 + 0.075 * rest * rest)));
}

/** The chord of an angle, which is clamped to 0…π. */
export function chordOf(angle: number): number {
  return 2 * Math.sin(Math.max(0, Math.min(angle, Math.PI)) / 2);
}
