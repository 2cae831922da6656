import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bbox, circle, contains, GeoPoint, PlanetModel } from '../../src/index.js';
import { arbBox, arbCircle, checkIndex, checkIndexAsync } from '../../src/testing/index.js';
import { expectRefusal } from '../support/assertions.js';

const build = (positions) => positions;
const scan = (positions, holds) => [...positions.keys()].filter((id) => holds(positions[id]));
const query = (positions, shape) => scan(positions, (position) => contains(shape, position));

describe('right indexes pass', () => {
  it('a scan in radians, which rounds differently', () => {
    const pointAt = ([lon, lat]) => new GeoPoint(PlanetModel.SPHERE, (lat / 180) * Math.PI, (lon / 180) * Math.PI);
    const byRadians = (positions, shape) => scan(positions, (position) => shape.isWithin(pointAt(position)));
    expect(() => checkIndex({ build, query: byRadians }, { seed: 1 })).not.toThrow();
  });

  it('a scan behind the latitudes of a bounding box', () => {
    const byBox = (positions, shape) => {
      const [, south, , north] = bbox(shape);
      return query(positions, shape).filter((id) => positions[id][1] >= south && positions[id][1] <= north);
    };
    expect(() => checkIndex({ build, query: byBox }, { seed: 2 })).not.toThrow();
  });

  it.each([
    ['a typed array', (ids) => Uint32Array.from(ids).reverse()],
    ['an iterator', (ids) => ids.values()],
    ['an array-like', (ids) => ({ ...ids, length: ids.length })],
  ])('ids in %s', (_, wrap) => {
    expect(() =>
      checkIndex({ build, query: (...args) => wrap(query(...args)) }, { seed: 3, numRuns: 10 }),
    ).not.toThrow();
  });

  it('an index that consumes its input, and knows only circles', () => {
    const index = {
      build: (positions) => positions.splice(0).map((position) => position.splice(0)),
      query: (positions, shape) => (shape.getRadius() > 0 ? query(positions, shape) : []),
      shapes: arbCircle(PlanetModel.WGS84),
    };
    expect(() => checkIndex(index, { seed: 4, numRuns: 20 })).not.toThrow();
  });
});

describe('planted faults are caught with the default number of runs', () => {
  const blind = (isHidden) => (positions, shape) => query(positions, shape).filter((id) => !isHidden(positions[id]));
  const byAntimeridian = blind(([lon]) => Math.abs(lon) > 179.9);

  it('blindness within 0.1° of the antimeridian, on every seed', () => {
    for (let seed = 0; seed < 20; seed++) {
      expect(() => checkIndex({ build, query: byAntimeridian }, { seed, endOnFailure: true })).toThrow(/is missing/);
    }
  });

  it.each([
    ['blindness at a pole', blind(([, lat]) => lat === 90), /at \[.*, 90\] is missing/],
    ['everything as a match', (positions) => positions.keys(), /is surplus/],
    ['a match given twice', (...args) => [...query(...args), ...query(...args).slice(-1)], /is repeated/],
    ['an id past the end', (positions, shape) => [...query(positions, shape), positions.length], /no position's/],
    [
      'single precision',
      (positions, shape) =>
        query(
          positions.map((position) => position.map(Math.fround)),
          shape,
        ),
      /disagree/,
    ],
    [
      'one id for equal positions',
      (positions, shape) => new Map(query(positions, shape).map((id) => [String(positions[id]), id])).values(),
      /is missing/,
    ],
  ])('%s', (_, faulty, message) => {
    expect(() => checkIndex({ build, query: faulty }, { seed: 1, endOnFailure: true })).toThrow(message);
  });

  it('a box that leaves out its southern edge', () => {
    const open = (positions, shape) => blind(([, lat]) => lat === bbox(shape)[1] && lat === 0)(positions, shape);
    expect(() => checkIndex({ build, query: open, shapes: arbBox() }, { seed: 1, endOnFailure: true })).toThrow(
      /, 0\] is missing/,
    );
  });

  it('and show the shape in degrees and metres, whether it was generated or given', () => {
    expect(() => checkIndex({ build, query: byAntimeridian }, { seed: 1 })).toThrow(
      /\/\/ The shape is .*\[-?180, 0\], 637100.88 m/,
    );
    const shapes = fc.constant(circle([180, 10], 5000));
    expect(() => checkIndex({ build, query: byAntimeridian, shapes }, { seed: 1 })).toThrow(
      /shape = .*\[180, 10\], 5000 m/,
    );
  });

  it('and shrink to a few positions', () => {
    expect(() => checkIndex({ build, query: byAntimeridian }, { seed: 1 })).toThrow(
      /const shape = make.*;\n {2}const positions = \[(\[[^\]]*\](, )?){1,3}\];/,
    );
  });
});

it('says what is wrong with the index that it is given', () => {
  expectRefusal(() => checkIndex({ build }), /Pass \{ build/);
  expect(() => checkIndex({ build, query: async () => [] }, { seed: 1 })).toThrow(/gave a promise/);
});

describe('checkIndexAsync', () => {
  const later =
    (work) =>
    (...args) =>
      new Promise((resolve) => setImmediate(() => resolve(work(...args))));

  it('passes a right index, with one case under way at a time', async () => {
    const calls = [];
    const noted = (name, work) => later((...args) => calls.push(name) && work(...args));
    await checkIndexAsync({ build: noted('b', build), query: noted('q', query) }, { seed: 1, numRuns: 20 });
    expect(calls.join('')).toBe('bq'.repeat(20));
  });

  it('catches and shrinks a fault as checkIndex does', async () => {
    const faulty = (positions, shape) => query(positions, shape).filter((id) => Math.abs(positions[id][0]) < 179.9);
    const { message } = await checkIndexAsync({ build, query: later(faulty) }, { seed: 1 }).catch((error) => error);
    expect(message).toMatch(/is missing/);
    expect(() => checkIndex({ build, query: faulty }, { seed: 1 })).toThrow(message);
  });

  it('rejects for a query that rejects, and for what is no index', async () => {
    const lost = () => Promise.reject(new Error('connection lost'));
    await expect(checkIndexAsync({ build, query: lost }, { seed: 1, endOnFailure: true })).rejects.toThrow(
      /connection lost/,
    );
    await expect(checkIndexAsync({ build })).rejects.toThrow(/Pass \{ build/);
  });
});
