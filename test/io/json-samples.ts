// One shape of each kind that the JSON format tells apart.
import * as L from '../../src/index.js';

const { SPHERE, WGS84 } = L.PlanetModel;
const at = (lat, lon) => new L.GeoPoint(WGS84, lat, lon);

export function compositeOf(Composite, ...members) {
  const composite = new Composite(members[0].getPlanetModel());
  for (const member of members) composite.addShape(member);
  return composite;
}

const unfinished = new L.GeoStandardPath(SPHERE, 0.1);
unfinished.addPoint(0.1, 0.2);
const triangle = L.fromWKT('POLYGON ((0 0, 9 0, 9 9))');
const polygons = compositeOf(L.GeoCompositePolygon, triangle, triangle);

export const SAMPLES = {
  point: L.makeGeoPointShape(SPHERE, -0, -Math.PI),
  circle: L.circle([2.35, 48.85], 5000),
  exactCircle: L.circle([2.35, 48.85], 5000, { planet: new L.PlanetModel(3396190, 3376200) }),
  box: L.box([170, -10, -170, 10]),
  shrunkBox: L.box([0, 0, 10, 10]).expand(-1),
  solid: L.makeXYZSolid(WGS84, -Infinity, Infinity, -0, 0.5, 0, 1),
  state: L.fromWKT('POLYGON ((12 44, 19 44, 19 44, 19 48, 12 48), (15 45, 16 45, 16 46, 15 46))', { edges: 'lonlat' }),
  outside: L.fromWKT('POLYGON ((0 0, 9 9, 9 0))', { winding: 'left' }),
  s2: L.makeGeoS2Shape(WGS84, at(0, 0), at(0, 0.1), at(0.1, 0.1), at(0.1, 0)),
  line: L.fromWKT('LINESTRING (0 0, 10 0)'),
  road: L.fromWKT('BUFFER (LINESTRING (8 40, 8 40, 9 41, 11 43), 0.1)', { planet: WGS84 }),
  path: L.makeGeoPath(WGS84, 0.01, [at(0.1, 0.2), at(0.1, 0.2), at(Math.PI / 2, 1)]),
  lonePath: L.makeGeoPath(WGS84, 0.01, [at(0.1, 0.2), at(0.1, 0.2)]),
  unfinished,
  nested: compositeOf(
    L.GeoCompositeMembershipShape,
    polygons,
    compositeOf(L.GeoCompositeAreaShape, polygons, L.point([20, 20])),
  ),
  empty: new L.GeoCompositeAreaShape(WGS84),
};
