import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { Worker } from 'node:worker_threads';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { box, circle, corridor, InvalidGeoException, PlanetModel, PointIndex, polygon } from '../../src/index.js';
import { expectNear, expectRefusal } from '../support/assertions.js';

/** The points of the golden file: 100 scattered ones, then a stack of 70. */
const positions = Array.from({ length: 170 }, (_, i) =>
  i < 100 ? [((i * 137) % 360) - 180, ((i * 61) % 181) - 90] : [10, 20],
);
const golden = readFileSync(new URL('../fixtures/golden/point-index-v1.bin', import.meta.url));
const golden2 = readFileSync(new URL('../fixtures/golden/point-index-v2.bin', import.meta.url));
const built = PointIndex.from(positions);

const shapes = [
  circle([10, 20], 4e6),
  circle([0, 0], 3e6, { planet: PlanetModel.WGS84 }),
  box([150, -60, -100, 90]),
  corridor(
    [
      [0, 0],
      [40, 50],
    ],
    1e6,
  ),
  polygon([
    [
      [0, 0],
      [80, 0],
      [50, 60],
      [0, 0],
    ],
  ]),
];
const answersOf = (index) => [
  index.nearest([5, 5], { k: 80 }),
  index.nearest([-170, -20], { k: 3, planet: PlanetModel.WGS84 }),
  ...shapes.map((shape) => [index.within(shape).sort(), index.count(shape), index.nearest(shape, { k: 4 })]),
];

const changed = (change) => {
  const bytes = Buffer.from(built.toBuffer());
  change(bytes);
  return bytes;
};

describe("a PointIndex's buffer", () => {
  it('of versions 1 and 2 still opens, and passes verify', () => {
    for (const bytes of [golden, golden2, built.toBuffer()]) {
      for (const verify of [false, true])
        expect(answersOf(PointIndex.fromBuffer(bytes, { verify }))).toEqual(answersOf(built));
    }
    expect(PointIndex.fromBuffer(PointIndex.from([]).toBuffer(), { verify: true }).size).toBe(0);
  });

  it('fails verify if any byte is changed, and a copy of it does too', () => {
    const bytes = Buffer.from(golden2);
    for (let at = 0; at < bytes.length; at += at < 20 ? 1 : 7) {
      bytes[at] ^= 1 << (at % 8);
      expectRefusal(() => PointIndex.fromBuffer(bytes, { verify: true }), /Cannot open/);
      bytes[at] = golden2[at];
    }
    bytes[999] ^= 1;
    expectRefusal(() => PointIndex.fromBuffer(PointIndex.fromBuffer(bytes).toBuffer(), { verify: true }), /checksum/);
  });

  it('of version 1 fails verify if a box, a point, an id or a kind does not fit', () => {
    const [pointsAt, idsAt, kindsAt] = [0, 24, 28].map((each) => 16 + 48 * 15 + each * 170);
    for (const [at, bit, place] of [
      [16, 1, /node 1 /],
      [16 + 48 * 14, 1, /node 15 /],
      [pointsAt + 24 * 5 + 6, 4, /point 5 /],
      [idsAt, 1, /point \d/],
      [idsAt + 3, 1, /point 0 /],
      [kindsAt, 3 ^ golden[kindsAt], /node 1 /],
      [kindsAt, 8, /node 1 /],
    ]) {
      const bytes = Buffer.from(golden);
      bytes[at] ^= bit;
      expectRefusal(() => PointIndex.fromBuffer(bytes, { verify: true }), place);
    }
  });

  it('may come from another realm', () => {
    const buffer = runInNewContext(`new ArrayBuffer(${golden2.length})`);
    new Uint8Array(buffer).set(golden2);
    expect(answersOf(PointIndex.fromBuffer(buffer, { verify: true }))).toEqual(answersOf(built));
  });

  it.each([
    [1, golden],
    [2, Buffer.from(built.toBuffer())],
  ])('is laid out as documented (version %i)', (version, bytes) => {
    const [size, nodes] = [170, 15];
    const [pointsAt, idsAt, kindsAt] = [0, 24, 28].map((each) => 16 + 48 * nodes + each * size);
    expect([bytes.toString('latin1', 0, 8), bytes.readUInt32LE(8), bytes.readUInt32LE(12)]).toEqual([
      'S3POINTS',
      version,
      size,
    ]);
    const crc = gzipSync(bytes.subarray(0, kindsAt + nodes)).subarray(-8, -4);
    expect([...bytes.subarray(kindsAt + nodes)]).toEqual(version === 1 ? [] : [...crc]);
    const doubles = (at, length) => Array.from({ length }, (_, i) => bytes.readDoubleLE(at + 8 * i));
    const ids = positions.map((_, slot) => bytes.readUInt32LE(idsAt + 4 * slot));
    const points = ids.map((_, slot) => doubles(pointsAt + 24 * slot, 3));
    expect(new Set(ids).size).toBe(size);
    for (const [slot, id] of ids.entries()) {
      const [lon, lat] = positions[id].map((degrees) => (degrees * Math.PI) / 180);
      const expected = [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
      for (const axis of [0, 1, 2]) expectNear(points[slot][axis], expected[axis], 1e-15);
    }
    for (let node = 1; node <= nodes; node++) {
      const width = 2 ** Math.floor(Math.log2(node));
      const run = [0, 1].map((end) => Math.floor(((node - width + end) * size) / width));
      const limits = [Math.min, Math.max].flatMap((pick) =>
        [0, 1, 2].map((axis) => pick(...points.slice(...run).map((point) => point[axis])) + 0),
      );
      expect(doubles(16 + 48 * (node - 1), 6).map((limit) => limit + 0)).toEqual(limits);
      if (bytes[kindsAt + node - 1] === 3) {
        expect(limits.slice(3)).toEqual(limits.slice(0, 3));
        expect(ids.slice(...run)).toEqual(ids.slice(...run).sort((a, b) => a - b));
      }
    }
    expect([...bytes.subarray(kindsAt, kindsAt + nodes)]).toContain(3);
  });

  it('takes at most 36 bytes a point', () => {
    for (const size of [9, 32, 33, 65, 1025, 65_537]) {
      expect(PointIndex.from(new Float64Array(2 * size)).toBuffer().byteLength).toBeLessThanOrEqual(36 * size);
    }
  });

  it.each([0, 1, 3, 4, 8])('is read in place from a view at offset %i', (offset) => {
    const view = Buffer.alloc(golden.length + 20).subarray(offset, offset + golden.length);
    view.set(golden);
    const index = PointIndex.fromBuffer(view);
    expect(answersOf(index)).toEqual(answersOf(built));
    expect(answersOf(PointIndex.fromBuffer(new DataView(view.buffer, offset, view.length)))).toEqual(answersOf(built));
    expect(golden.equals(Buffer.from(index.toBuffer()))).toBe(true);
    view.fill(0, 16 + 48 * 15 + 24 * 170, 16 + 48 * 15 + 28 * 170);
    expect(new Set(index.within(shapes[0]))).toEqual(new Set([0]));
  });

  it('is shared with a worker', async () => {
    const shared = new SharedArrayBuffer(golden.length);
    new Uint8Array(shared).set(golden);
    const contents = `
      import { parentPort, workerData } from 'node:worker_threads';
      import { circle, PointIndex } from '../../src/index.ts';
      const index = PointIndex.fromBuffer(workerData);
      parentPort.postMessage([index.within(circle([10, 20], 4e6)).sort(), index.nearest([5, 5], { k: 3 }), index.toBuffer()]);`;
    const resolveDir = fileURLToPath(new URL('.', import.meta.url));
    const [script] = buildSync({
      stdin: { contents, resolveDir },
      bundle: true,
      platform: 'node',
      write: false,
    }).outputFiles;
    const worker = new Worker(script.text, { eval: true, workerData: shared });
    const [within, nearest, copy] = await new Promise((resolve, reject) =>
      worker.on('message', resolve).on('error', reject),
    );
    expect(within).toEqual(built.within(shapes[0]).sort());
    expect(nearest).toEqual(built.nearest([5, 5], { k: 3 }));
    expect(copy).toBeInstanceOf(ArrayBuffer);
  });

  it('can be transferred without harm to the index that wrote it', () => {
    const buffer = built.toBuffer();
    const view = new DataView(buffer);
    const opened = PointIndex.fromBuffer(buffer);
    const moved = structuredClone(buffer, { transfer: [buffer] });
    expect(answersOf(PointIndex.fromBuffer(moved))).toEqual(answersOf(built));
    expectRefusal(() => opened.count(shapes[0]), /transferred/);
    for (const gone of [buffer, view]) expectRefusal(() => PointIndex.fromBuffer(gone), /0 bytes/);
  });

  it('is refused if truncated, padded, foreign or newer', () => {
    const refusal = (bytes, message) => expectRefusal(() => PointIndex.fromBuffer(bytes), message);
    for (const length of [0, 7, 15, 16, 900, golden.length - 1]) refusal(golden.subarray(0, length), /truncated/);
    refusal(Buffer.concat([golden, golden]), /too long/);
    refusal(Buffer.from('{"type": "FeatureCollection"}'), /not "S3POINTS"/);
    refusal(
      changed((bytes) => bytes.writeUInt32LE(3, 8)),
      /version 3, newer than 2/,
    );
    refusal(
      changed((bytes) => bytes.writeUInt32LE(2 ** 32 - 1, 12)),
      /damaged/,
    );
    refusal(
      changed((bytes) => bytes.writeUInt32LE(99_000_000, 12)),
      /truncated/,
    );
    for (const other of [undefined, null, 'index', [1, 2], { byteLength: 99 }]) refusal(other, /Pass an ArrayBuffer/);
  });

  it('is refused or answers within its size, however it is damaged', () => {
    const doubles = fc.oneof(
      fc.constantFrom(Number.NaN, Infinity, -Infinity, 0, 1, -1, 1e300),
      fc.double({ min: -1, max: 1 }),
    );
    const damage = fc.oneof(
      fc.tuple(fc.constant('writeUInt8'), fc.nat(255), fc.nat(golden.length - 1)),
      fc.tuple(
        fc.constant('writeUInt8'),
        fc.nat(255),
        fc.nat(14).map((node) => golden.length - 1 - node),
      ),
      fc.tuple(
        fc.constant('writeDoubleLE'),
        doubles,
        fc.oneof(fc.nat(91), fc.nat(599)).map((i) => 8 * i),
      ),
    );
    let answered = 0;
    fc.assert(
      fc.property(fc.array(damage, { minLength: 1, maxLength: 6 }), fc.constantFrom(...shapes), (damages, shape) => {
        const bytes = changed((all) => damages.map(([write, value, at]) => all[write](value, at)));
        for (const ask of [
          (index) => index.within(shape),
          (index) => index.nearest(shape, { k: 2 }),
          (index) => index.nearest([5, 5], { k: Infinity }),
        ]) {
          try {
            expect(ask(PointIndex.fromBuffer(bytes)).length).toBeLessThanOrEqual(170);
            answered++;
          } catch (error) {
            if (!(error instanceof InvalidGeoException)) throw error;
          }
        }
      }),
      { seed: 5, numRuns: 400 },
    );
    expect(answered).toBeGreaterThan(400);
  });
});
