// The inputs of indexes.mjs, and each library's way through them.
import { createRequire } from 'node:module';
import * as turf from '@turf/turf';
import Flatbush from 'flatbush';
import RBush from 'rbush';
import knn from 'rbush-knn';
import { feature } from 'topojson-client';
import { circle, fromGeoJSON, join, PointMap, ShapeIndex, ShapeMap } from '../dist/index.js';
import { cities, EARTH_RADIUS, RADIANS, seeded } from './data.mjs';

const DEGREE = EARTH_RADIUS * RADIANS;
const RADIUS = 5000;
const K = 10;

const wrap = (lon) => (lon > 180 ? lon - 360 : lon < -180 ? lon + 360 : lon);

/** A position in a square of `side` degrees round one of 1,000 cities. */
function nearCity(random, side) {
  const at = 2 * Math.floor(random() * 1000);
  return [wrap(cities[at] + (random() - 0.5) * side), cities[at + 1] + (random() - 0.5) * side];
}

/** 100,000 vehicles, and a million moves as id, lon, lat. A move is up to 200 m, or one time in 100 to another city. */
export function vehicles() {
  const random = seeded(101);
  const starts = Array.from({ length: 100_000 }, () => nearCity(random, 0.2));
  const now = [...starts];
  const moves = new Float64Array(3e6);
  const step = () => (random() - 0.5) * 0.004;
  for (let i = 0; i < moves.length; i += 3) {
    const id = Math.floor(random() * now.length);
    now[id] = random() < 0.01 ? nearCity(random, 0.2) : [wrap(now[id][0] + step()), now[id][1] + step()];
    moves.set([id, ...now[id]], i);
  }
  return { starts, moves };
}

export function pointMapFleet(starts) {
  const map = new PointMap(starts.entries());
  return {
    move: (id, lon, lat) => map.set(id, [lon, lat]),
    within: (lon, lat) => map.within(circle([lon, lat], RADIUS)).length,
    nearest: (lon, lat) => map.nearest([lon, lat], { k: K })[K - 1].key,
  };
}

function haversine(lon, lat, { minX, minY }) {
  const across = Math.cos(lat * RADIANS) * Math.cos(minY * RADIANS) * Math.sin(((minX - lon) * RADIANS) / 2) ** 2;
  return 2 * EARTH_RADIUS * Math.asin(Math.sqrt(Math.sin(((minY - lat) * RADIANS) / 2) ** 2 + across));
}

/** rbush is flat, so its candidates are measured again. It does not wrap at 180° or at a pole. */
export function rbushFleet(starts) {
  const items = starts.map(([x, y], id) => ({ minX: x, minY: y, maxX: x, maxY: y, id }));
  const tree = new RBush().load(items);
  const around = (lon, lat, metres) => {
    const up = metres / DEGREE;
    const aside = Math.asin(Math.min(1, Math.sin(up * RADIANS) / Math.cos(lat * RADIANS))) / RADIANS;
    return tree.search({ minX: lon - aside, minY: lat - up, maxX: lon + aside, maxY: lat + up });
  };
  return {
    move(id, lon, lat) {
      const item = items[id];
      tree.remove(item);
      item.minX = item.maxX = lon;
      item.minY = item.maxY = lat;
      tree.insert(item);
    },
    within: (lon, lat) => around(lon, lat, RADIUS).filter((item) => haversine(lon, lat, item) <= RADIUS).length,
    nearest(lon, lat) {
      const reach = Math.max(...knn(tree, lon, lat, K).map((item) => haversine(lon, lat, item)));
      const measured = around(lon, lat, reach * 1.000001).map((item) => [haversine(lon, lat, item), item.id]);
      return measured.sort((a, b) => a[0] - b[0])[K - 1][1];
    },
  };
}

/** Polygons of 8 to 24 vertices and 100 m to 2 km in radius, and positions among them. */
export function fences(count) {
  const random = seeded(102);
  const polygons = Array.from({ length: count }, () => {
    const [lon, lat] = nearCity(random, 0.1);
    const size = (100 * 20 ** random()) / DEGREE;
    const length = 8 + Math.floor(random() * 17);
    const ring = Array.from({ length }, (_, i) => {
      const [reach, angle] = [size * (0.6 + 0.4 * random()), (2 * Math.PI * i) / length];
      return [lon + (reach * Math.cos(angle)) / Math.cos(lat * RADIANS), lat + reach * Math.sin(angle)];
    });
    return { type: 'Polygon', coordinates: [[...ring, ring[0]]] };
  });
  return { polygons, lookups: Float64Array.from(Array.from({ length: 100_000 }, () => nearCity(random, 0.1)).flat()) };
}

export function shapeMapFences(first) {
  const map = new ShapeMap(first.map((geometry, id) => [id, fromGeoJSON(geometry)]));
  return {
    add: (id, geometry) => map.set(id, fromGeoJSON(geometry)),
    remove: (id) => map.delete(id),
    count: (lon, lat) => map.findAll([lon, lat]).length,
  };
}

export function rbushFences(first) {
  const itemOf = (geometry) => {
    const [minX, minY, maxX, maxY] = turf.bbox(geometry);
    return { minX, minY, maxX, maxY, geometry };
  };
  const items = new Map(first.map((geometry, id) => [id, itemOf(geometry)]));
  const tree = new RBush().load([...items.values()]);
  return {
    add: (id, geometry) => tree.insert(items.set(id, itemOf(geometry)).get(id)),
    remove(id) {
      tree.remove(items.get(id));
      items.delete(id);
    },
    count: (lon, lat) =>
      tree
        .search({ minX: lon, minY: lat, maxX: lon, maxY: lat })
        .filter(({ geometry }) => turf.booleanPointInPolygon([lon, lat], geometry)).length,
  };
}

export function counties() {
  const atlas = createRequire(import.meta.url)('us-atlas/counties-10m.json');
  return feature(atlas, atlas.objects.counties).features.filter(({ geometry }) => geometry.coordinates.flat(3).length);
}

export function joinPairs(features) {
  const { left, right } = join(new ShapeIndex(features.map((one) => fromGeoJSON(one))));
  return Array.from(left, (id, i) => [id, right[i]]);
}

export function flatbushPairs(features) {
  const boxes = features.map((one) => turf.bbox(one));
  const index = new Flatbush(boxes.length);
  for (const box of boxes) index.add(...box);
  index.finish();
  return boxes.flatMap((box, i) =>
    index
      .search(...box)
      .filter((j) => j > i && turf.booleanIntersects(features[i], features[j]))
      .map((j) => [i, j]),
  );
}
