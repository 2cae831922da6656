import { expect, test } from 'vitest';
import * as s3 from '../../src/index.js';
import { expectNear } from '../support/assertions.js';
import { Ring } from '../testing/user-shapes.js';

const compositeOf = (shapes) => {
  const all = new s3.GeoCompositeAreaShape(s3.PlanetModel.SPHERE);
  for (const shape of shapes) all.addShape(shape);
  return all;
};
const rings = () => [0, 1, 2, 3, 4, 5].map((lon) => new Ring(s3.circle([lon, 0], 2000)));

test('subclasses that call the library get the same answer every time, past each lazy index', () => {
  const [all, index] = [compositeOf(rings()), new s3.ShapeIndex(rings())];
  const point = new s3.GeoPoint(s3.PlanetModel.SPHERE, 0, (3.0135 * Math.PI) / 180);
  const answers = new Set(
    Array.from({ length: 12_000 }, () =>
      [all.isWithin(point), s3.contains(all, [3.0135, 0]), index.find([3.0135, 0])].join(),
    ),
  );
  expect([...answers]).toEqual(['true,true,3']);
  expectNear(s3.distance(all, [3, 0]), 1000, 1e-4);
});

test('a position whose getter calls the library is read whole', () => {
  const meddling = {
    lon: 1,
    get lat() {
      s3.distance([50, 50], [60, 60]);
      return 0;
    },
  };
  expect(s3.distance([0, 0], meddling)).toBe(s3.distance([0, 0], [1, 0]));
});

test('a composite that grows between questions answers as a scan does, and an index of it does not follow', () => {
  const discs = Array.from({ length: 400 }, (_, i) => s3.circle([Math.sin(i * i), Math.cos(i * 3)], 4000));
  const all = compositeOf(discs.slice(0, 10));
  const early = new s3.ShapeIndex([all]);
  for (let count = 11; count <= discs.length; count++) {
    all.addShape(discs[count - 1]);
    for (let k = 0; k < 20; k++) {
      const i = (count * 7 + k * 13) % discs.length;
      const position = [Math.sin(i * i) + 0.02, Math.cos(i * 3)];
      const first = discs.findIndex((disc) => s3.contains(disc, position));
      expect([s3.contains(all, position), early.find(position)]).toEqual([first < count, first < 10 ? 0 : -1]);
    }
  }
});

test('a subclass that asks about other positions does not disturb a warm question near its edge', () => {
  const elsewhere = s3.circle([100, 40], 1000);
  class Meddler extends Ring {
    isWithin(...point) {
      s3.contains(elsewhere, [100, 40]);
      return super.isWithin(...point);
    }
  }
  const all = compositeOf([0, 0.01].map((lon) => new Meddler(s3.circle([lon, 0], 2000))));
  const positions = Array.from({ length: 20_000 }, (_, i) => [0.005 + 0.03 * Math.sin(i), 0.02 * Math.cos(i * i)]);
  const wanted = (position) => [0, 0.01].some((lon) => Math.abs(s3.distance([lon, 0], position) - 1500) <= 500);
  expect(positions.filter((position) => s3.contains(all, position) !== wanted(position))).toEqual([]);
});
