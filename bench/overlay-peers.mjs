// GEOS and Clipper2, from GeoJSON to GeoJSON, as a practised user would call them. Both are planar.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as turf from '@turf/turf';
import { geoAzimuthalEquidistant } from 'd3-geo';
import startGeos from 'geos-wasm';
import { geojsonToGeosGeom, geosGeomToGeojson } from 'geos-wasm/helpers';
import { EARTH_RADIUS, RADIANS } from './data.mjs';

const require = createRequire(import.meta.url);
const METRES_IN_A_DEGREE = EARTH_RADIUS * RADIANS;
const NOTHING = { type: 'MultiPolygon', coordinates: [] };

export const polygonsOf = ({ type, coordinates, geometries }) =>
  geometries?.flatMap(polygonsOf) ?? (type === 'Polygon' ? [coordinates] : type === 'MultiPolygon' ? coordinates : []);

export function mapPositions({ type, coordinates }, move) {
  const inner = (part) => (typeof part[0] === 'number' ? move(part) : part.map(inner));
  return { type, coordinates: inner(coordinates) };
}

/** A planar buffer needs a map in metres. */
function onLocalMap(geometry, work) {
  const [west, south, east, north] = turf.bbox(geometry);
  const map = geoAzimuthalEquidistant()
    .rotate([-(west + east) / 2, -(south + north) / 2])
    .translate([0, 0])
    .scale(EARTH_RADIUS);
  return mapPositions(work(mapPositions(geometry, map)), map.invert);
}

export async function geosPeer() {
  const geos = await startGeos({ noticeHandler() {} });
  const read = (geometry) => geojsonToGeosGeom(geometry, geos);
  const repair = geos.GEOSMakeValidParams_create();
  geos.GEOSMakeValidParams_setMethod(repair, 1);
  geos.GEOSMakeValidParams_setKeepCollapsed(repair, 0);
  /** Real outlines cross themselves, which GEOS does not take. */
  const readValid = (geometry) => {
    const given = read(geometry);
    if (geos.GEOSisValid(given) === 1) return given;
    const valid = geos.GEOSMakeValidWithParams(given, repair);
    geos.GEOSGeom_destroy(given);
    return valid;
  };
  const finish = (result, ...used) => {
    const geometry = geos.GEOSisEmpty(result) ? NOTHING : geosGeomToGeojson(result, geos);
    for (const pointer of [result, ...used]) geos.GEOSGeom_destroy(pointer);
    return geometry;
  };
  const apply = (name, inputs, ...rest) => finish(geos[name](...inputs, ...rest), ...inputs);
  return {
    union(geometries) {
      const members = geometries.map(readValid);
      const list = geos.Module._malloc(4 * members.length);
      for (const [i, member] of members.entries()) geos.Module.setValue(list + 4 * i, member, 'i32');
      const collection = geos.GEOSGeom_createCollection(7, list, members.length);
      geos.Module._free(list);
      return apply('GEOSUnaryUnion', [collection]);
    },
    intersection: (pair, isClean) => apply('GEOSIntersection', pair.map(isClean ? read : readValid)),
    clipper(geometry) {
      const shape = readValid(geometry);
      return (limits) => {
        const box = read(turf.bboxPolygon(limits).geometry);
        return finish(geos.GEOSIntersection(shape, box), box);
      };
    },
    buffer: (geometry, metres) => onLocalMap(geometry, (flat) => apply('GEOSBuffer', [read(flat)], metres, 8)),
    simplify: (geometry, metres) =>
      apply('GEOSTopologyPreserveSimplify', [read(geometry)], metres / METRES_IN_A_DEGREE),
  };
}

export async function clipperPeer() {
  const clipper = await require('clipper2-wasm')({
    wasmBinary: readFileSync(require.resolve('clipper2-wasm/dist/umd/clipper2z.wasm')),
  });
  /** Whole numbers to a degree and to a metre: about 10 µm each. */
  const [IN_DEGREES, IN_METRES] = [1e10, 1e5];
  const whole = (value, scale) => BigInt(Math.round(value * scale));
  const pathsOf = (lists, scale) => {
    const paths = new clipper.Paths64();
    for (const list of lists) {
      const numbers = new BigInt64Array(3 * list.length);
      for (let i = 0; i < list.length; i++) {
        numbers[3 * i] = whole(list[i][0], scale);
        numbers[3 * i + 1] = whole(list[i][1], scale);
      }
      const path = new clipper.Path64();
      path.assign(numbers);
      paths.push_back(path);
      path.delete();
    }
    return paths;
  };
  const ringsOf = (geometry) =>
    polygonsOf(geometry).flatMap((rings) =>
      rings.map((ring, i) => (turf.booleanClockwise(ring) === i > 0 ? ring : ring.toReversed()).slice(1)),
    );
  const areasOf = (geometries) => pathsOf(geometries.flatMap(ringsOf), IN_DEGREES);
  const childrenOf = (node) => Array.from({ length: node.count() }, (_, i) => node.child(i));
  const ringOf = (node, scale) => {
    const path = node.polygon();
    const numbers = path.view();
    const ring = [];
    for (let i = 0; i < numbers.length; i += 3) ring.push([Number(numbers[i]) / scale, Number(numbers[i + 1]) / scale]);
    path.delete();
    return [...ring, ring[0]];
  };
  const polygonsUnder = (node, scale) =>
    childrenOf(node).flatMap((shell) => {
      const holes = childrenOf(shell);
      return [
        [shell, ...holes].map((one) => ringOf(one, scale)),
        ...holes.flatMap((hole) => polygonsUnder(hole, scale)),
      ];
    });
  const run = (operation, scale, subject, clip) => {
    const [engine, tree] = [new clipper.Clipper64(), new clipper.PolyPath64()];
    engine.AddSubject(subject);
    if (clip) engine.AddClip(clip);
    engine.ExecutePoly(clipper.ClipType[operation], clipper.FillRule.NonZero, tree);
    const coordinates = polygonsUnder(tree, scale);
    for (const used of [engine, tree, subject, clip]) used?.delete();
    return { type: 'MultiPolygon', coordinates };
  };
  return {
    union: (geometries) => run('Union', IN_DEGREES, areasOf(geometries)),
    intersection: ([a, b]) => run('Intersection', IN_DEGREES, areasOf([a]), areasOf([b])),
    clipper(geometry) {
      const shape = areasOf([geometry]);
      return (limits) => {
        const box = new clipper.Rect64(...limits.map((limit) => whole(limit, IN_DEGREES)));
        const clipped = clipper.RectClipPaths64(box, shape);
        box.delete();
        return run('Union', IN_DEGREES, clipped);
      };
    },
    buffer: (geometry, metres) =>
      onLocalMap(geometry, (flat) => {
        const isLine = flat.type === 'LineString';
        const paths = pathsOf(isLine ? [flat.coordinates] : ringsOf(flat), IN_METRES);
        const ends = isLine ? clipper.EndType.Round : clipper.EndType.Polygon;
        return run(
          'Union',
          IN_METRES,
          clipper.InflatePaths64(
            paths,
            metres * IN_METRES,
            clipper.JoinType.Round,
            ends,
            2,
            0.005 * metres * IN_METRES,
          ),
        );
      }),
    simplify: (geometry, metres) =>
      run(
        'Union',
        IN_DEGREES,
        clipper.SimplifyPaths64(areasOf([geometry]), (metres / METRES_IN_A_DEGREE) * IN_DEGREES, true),
      ),
  };
}
