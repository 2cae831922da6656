import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { Worker } from 'node:worker_threads';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as L from '../../src/index.js';
import { arbPlanet, arbPointIn, arbPointNearEdge, arbPosition, arbShape } from '../../src/testing/index.js';
import { compositeOf, SAMPLES } from '../io/json-samples.js';
import { expectRefusal } from '../support/assertions.js';
import { atlasFeatures } from '../support/atlas.js';
import { Delegate } from '../testing/user-shapes.js';

const { box, circle, InvalidGeoException, PlanetModel, ShapeIndex } = L;

/** The shapes of the golden file. */
const NAMES =
  'point circle exactCircle box shrunkBox solid state outside s2 line road path lonePath nested empty'.split(' ');
const samples = NAMES.map((name) => SAMPLES[name]);
const built = new ShapeIndex(samples);
const golden = readFileSync(new URL('../fixtures/golden/shape-index-v1.bin', import.meta.url));
const fresh = Buffer.from(built.toBuffer());

const PLACES = [
  [2.35, 48.85],
  [180, 0],
  [13, 45],
  [15.5, 45.5],
  [5, 1],
  [9, 41],
  [20, 20],
  [0, 90],
];
const answersOf = (index, places = PLACES) =>
  places.map((at) => [index.find(at), index.findAll(at), index.intersecting(circle(at, 3e5))]);
const shapesOf = (index) => Array.from({ length: index.size }, (_, id) => index.shape(id));
const positionOf = (point) => [(point.getLongitude() * 180) / Math.PI, (point.getLatitude() * 180) / Math.PI];

describe("a ShapeIndex's buffer", () => {
  it('of version 1 still opens, with every kind of shape', () => {
    const index = ShapeIndex.fromBuffer(golden, { verify: true });
    expect(answersOf(index)).toEqual(answersOf(built));
    expect(shapesOf(index).map((shape, id) => shape.equals(samples[id]))).toEqual(samples.map(() => true));
    expect(golden.equals(Buffer.from(index.toBuffer()))).toBe(true);
  });

  it('keeps shapes bit for bit, and gives the same answers', () => {
    expect(JSON.stringify(shapesOf(ShapeIndex.fromBuffer(fresh)))).toBe(JSON.stringify(samples));
    const cases = fc
      .array(arbPlanet().chain(arbShape), { minLength: 1, maxLength: 24, size: 'max' })
      .chain((shapes) => {
        const near = fc.constantFrom(...shapes).chain((shape) => fc.oneof(arbPointIn(shape), arbPointNearEdge(shape)));
        return fc.tuple(fc.constant(shapes), fc.array(fc.oneof(near.map(positionOf), arbPosition()), { minLength: 6 }));
      });
    fc.assert(
      fc.property(cases, ([shapes, places]) => {
        const index = new ShapeIndex(shapes);
        const opened = ShapeIndex.fromBuffer(index.toBuffer(), { verify: true });
        expect(answersOf(opened, places)).toEqual(answersOf(index, places));
        expect(opened.findEach(places.flat())).toEqual(index.findEach(places.flat()));
        for (const options of [{ k: 3 }, { maxDistance: 3e6, planet: PlanetModel.WGS84 }])
          expect(opened.nearest(places[0], options)).toEqual(index.nearest(places[0], options));
        expect(JSON.stringify(shapesOf(opened))).toBe(JSON.stringify(shapes));
      }),
      { seed: 8, numRuns: 30 },
    );
  });

  it('holds all the countries in 16 MB, makes only those that are needed, and answers alike once it has grids', () => {
    const shapes = atlasFeatures('world-atlas/countries-10m.json', 'countries').map((one) => L.fromGeoJSON(one));
    const index = new ShapeIndex(shapes);
    const buffer = index.toBuffer();
    expect(buffer.byteLength).toBeLessThan(16e6);
    const opened = ShapeIndex.fromBuffer(buffer);
    expect(opened.$catalog.shapes.count).toBe(0);
    expect(opened.find([2.35, 48.86])).toBe(index.find([2.35, 48.86]));
    expect(opened.$catalog.shapes.count).toBeLessThan(5);
    expect(opened.$catalog.regionOf(0).rings.coords.buffer).toBe(buffer);
    expect(opened.shape(7)).toBe(opened.shape(7));
    const lonLats = Float64Array.from({ length: 80_000 }, (_, i) => (i % 2 ? ((i * 0.618) % 180) - 90 : i * 0.4142));
    expect(opened.findEach(lonLats).join()).toBe(index.findEach(lonLats).join());
    expect(opened.$catalog.locator).toBeDefined();
    expect(answersOf(opened)).toEqual(answersOf(index));
  });

  it('may be empty, and leaves out what a composite gained after it was indexed', () => {
    const none = ShapeIndex.fromBuffer(new ShapeIndex([]).toBuffer(), { verify: true });
    expect([none.size, none.find([0, 0]), none.nearest([0, 0])]).toEqual([0, -1, []]);
    const zone = compositeOf(L.GeoCompositeAreaShape, box([0, 0, 1, 1]), box([2, 0, 3, 1]));
    const index = new ShapeIndex([zone]);
    zone.addShape(box([4, 0, 5, 1]));
    const opened = ShapeIndex.fromBuffer(index.toBuffer());
    expect([opened.find([2.5, 0.5]), opened.find([4.5, 0.5]), opened.shape(0).size()]).toEqual([0, -1, 2]);
  });

  it('refuses a subclass, and an id that it lacks', () => {
    const own = new Delegate(circle([0, 0], 5));
    for (const shape of [own, compositeOf(L.GeoCompositeMembershipShape, SAMPLES.circle, own)])
      expectRefusal(() => new ShapeIndex([SAMPLES.box, shape]).toBuffer(), /Shape 1 is of a subclass/);
    for (const id of [-1, 0.5, samples.length, '0']) expectRefusal(() => built.shape(id), /no shape/);
  });

  it.each([0, 1, 4, 8])('is read from a view at offset %i, of a buffer of another realm', (offset) => {
    const buffer = runInNewContext(`new ArrayBuffer(${fresh.length + offset})`);
    new Uint8Array(buffer).set(fresh, offset);
    const index = ShapeIndex.fromBuffer(offset ? new DataView(buffer, offset) : buffer, { verify: true });
    expect(answersOf(index)).toEqual(answersOf(built));
    expect(JSON.stringify(shapesOf(index))).toBe(JSON.stringify(samples));
  });

  it('is shared by two workers, which leave it unchanged', async () => {
    const shared = new SharedArrayBuffer(fresh.length);
    new Uint8Array(shared).set(fresh);
    const contents = `
      import { parentPort, workerData } from 'node:worker_threads';
      import { area, circle, ShapeIndex } from '../../src/index.ts';
      const index = ShapeIndex.fromBuffer(workerData, { verify: true });
      const answers = ${JSON.stringify(PLACES)}.map((at) => [index.find(at), index.findAll(at), index.intersecting(circle(at, 3e5))]);
      parentPort.postMessage([answers, area(index.shape(6))]);`;
    const resolveDir = fileURLToPath(new URL('.', import.meta.url));
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir },
      bundle: true,
      platform: 'node',
      write: false,
    });
    const ask = () =>
      new Promise((resolve, reject) =>
        new Worker(outputFiles[0].text, { eval: true, workerData: shared }).on('message', resolve).on('error', reject),
      );
    const expected = [answersOf(built), L.area(samples[6])];
    expect(await Promise.all([ask(), ask()])).toEqual([expected, expected]);
    expect(fresh.equals(Buffer.from(shared))).toBe(true);
  });

  it('is refused if cut, padded, foreign, newer or transferred', () => {
    const refusal = (bytes, message, options) => expectRefusal(() => ShapeIndex.fromBuffer(bytes, options), message);
    for (let length = 0; length < fresh.length; length += 13) refusal(fresh.subarray(0, length), /truncated/);
    refusal(Buffer.concat([fresh, Buffer.of(0)]), /too long/);
    refusal(L.PointIndex.from([1, 2]).toBuffer(), /"S3POINTS", not "S3SHAPES"/);
    refusal(Buffer.from(fresh).fill(2, 8, 9), /version 2, newer than 1/);
    refusal('index.bin', /Pass an ArrayBuffer/);
    refusal(fresh, /Write verify/, { verfy: true });
    refusal(fresh, /option verify/, { verify: 'yes' });
    const buffer = built.toBuffer();
    const opened = ShapeIndex.fromBuffer(buffer);
    structuredClone(buffer, { transfer: [buffer] });
    for (const call of ['find', 'findAll', 'nearest', 'toBuffer'])
      expectRefusal(() => opened[call]([0, 0]), /transferred/);
  });

  it('ends with the CRC-32 of gzip, by which verify finds any flipped bit', () => {
    expect(fresh.subarray(-4)).toEqual(gzipSync(fresh.subarray(0, -4)).subarray(-8, -4));
    const bytes = Buffer.from(fresh);
    for (let at = 0; at < bytes.length; at += at < 40 ? 1 : 7) {
      bytes[at] ^= 1 << (at % 8);
      expectRefusal(() => ShapeIndex.fromBuffer(bytes, { verify: true }), /Cannot open/);
      bytes[at] = fresh[at];
    }
  });

  it('is refused or answers, however it is damaged', () => {
    const doubles = fc.constantFrom(Number.NaN, Infinity, -1, 0, 1, 2, 7, 0.5, 1e300);
    const damage = fc.oneof(
      fc.tuple(fc.constant('writeUInt8'), fc.nat(255), fc.nat(fresh.length - 1)),
      fc.tuple(
        fc.constant('writeUInt8'),
        fc.nat(30),
        fc.nat(250).map((i) => fresh.length - 4 * i - 4),
      ),
      fc.tuple(
        fc.constant('writeDoubleLE'),
        doubles,
        fc.nat((fresh.length >> 3) - 1).map((i) => 8 * i),
      ),
    );
    const outcomes = { answered: 0, refused: 0 };
    fc.assert(
      fc.property(fc.array(damage, { minLength: 1, maxLength: 3 }), (damages) => {
        const bytes = Buffer.from(fresh);
        for (const [write, value, at] of damages) bytes[write](value, at);
        for (const ask of [answersOf, shapesOf, (index) => index.nearest([5, 5], { k: 4 })]) {
          try {
            ask(ShapeIndex.fromBuffer(bytes));
            outcomes.answered++;
          } catch (error) {
            if (!(error instanceof InvalidGeoException)) throw error;
            outcomes.refused++;
          }
        }
      }),
      { seed: 5, numRuns: 200 },
    );
    expect(Math.min(outcomes.answered, outcomes.refused)).toBeGreaterThan(50);
  });
});
