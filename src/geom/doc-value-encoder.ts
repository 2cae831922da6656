import type { Ellipsoid } from '../engine/math/ellipsoid.js';
import { checkRange } from '../util/checks.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { GeoPoint } from './geo-point.js';
import { coordinatesOf, type PointArguments } from './point-arguments.js';

const LARGEST_CODE = 2 ** 21 - 1;
const ROUNDING_STEPS = 10;

const stepOf = (scaling: number): number => (2 * scaling) / LARGEST_CODE;

function encode(value: number, scaling: number, axis: string): bigint {
  checkRange(value, -scaling, scaling, `The ${axis} coordinate`, `a value within the planet, ±${scaling}`);
  return BigInt(Math.floor((value + scaling) / stepOf(scaling) + 0.5));
}

function decode(docValue: bigint, shift: bigint, scaling: number): number {
  if (typeof docValue !== 'bigint' || BigInt.asUintN(63, docValue) !== docValue) {
    throw new InvalidGeoException(`The doc value is ${describe(docValue)}. Pass a bigint that encodePoint returned.`);
  }
  return Number(BigInt.asUintN(21, docValue >> shift)) * stepOf(scaling) - scaling;
}

/** Packs a point into Lucene's 64-bit doc value: 21 bits for each of x, y and z, about 6 m a step on the Earth. */
export class DocValueEncoder {
  constructor(private readonly planet: Ellipsoid) {}

  encodePoint(...point: PointArguments): bigint {
    const { x, y, z } = coordinatesOf(point[0], point[1], point[2]);
    const { xyScaling, zScaling } = this.planet;
    return (encode(x, xyScaling, 'x') << 42n) | (encode(y, xyScaling, 'y') << 21n) | encode(z, zScaling, 'z');
  }

  /** The point is not projected onto the surface. */
  decodePoint(docValue: bigint): GeoPoint {
    return new GeoPoint(this.decodeXValue(docValue), this.decodeYValue(docValue), this.decodeZValue(docValue));
  }

  decodeXValue(docValue: bigint): number {
    return decode(docValue, 42n, this.planet.xyScaling);
  }

  decodeYValue(docValue: bigint): number {
    return decode(docValue, 21n, this.planet.xyScaling);
  }

  decodeZValue(docValue: bigint): number {
    return decode(docValue, 0n, this.planet.zScaling);
  }

  /** The `round…` methods move a bound outward by ten steps, so that it holds every encoded point that it should. */
  roundDownX(value: number): number {
    return value - ROUNDING_STEPS * stepOf(this.planet.xyScaling);
  }

  roundUpX(value: number): number {
    return value + ROUNDING_STEPS * stepOf(this.planet.xyScaling);
  }

  roundDownY(value: number): number {
    return this.roundDownX(value);
  }

  roundUpY(value: number): number {
    return this.roundUpX(value);
  }

  roundDownZ(value: number): number {
    return value - ROUNDING_STEPS * stepOf(this.planet.zScaling);
  }

  roundUpZ(value: number): number {
    return value + ROUNDING_STEPS * stepOf(this.planet.zScaling);
  }
}
