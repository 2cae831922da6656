import * as s3 from '../../src/index.js';

export const STYLES = ['ARC', 'LINEAR', 'LINEAR_SQUARED', 'NORMAL', 'NORMAL_SQUARED'].map(
  (name) => s3.DistanceStyle[name],
);

export const pointOf = (planet, [lat, lon]) => new s3.GeoPoint(planet, lat, lon);

/** Builds a shape from its description in the Lucene vectors. */
export function buildShape(planet, spec) {
  const points = spec.points?.map((point) => pointOf(planet, point));
  const holes = spec.holes?.map((hole) => buildShape(planet, { kind: 'polygon', ...hole }));
  const composite = (Type) => {
    const union = new Type(planet);
    for (const member of spec.shapes) union.addShape(buildShape(planet, member));
    return union;
  };
  return {
    point: () => s3.makeGeoPointShape(planet, spec.lat, spec.lon),
    circle: () => s3.makeGeoCircle(planet, spec.lat, spec.lon, spec.radius),
    exactCircle: () => s3.makeExactGeoCircle(planet, spec.lat, spec.lon, spec.radius, spec.accuracy),
    bbox: () => s3.makeGeoBBox(planet, spec.top, spec.bottom, spec.left, spec.right),
    path: () => s3.makeGeoPath(planet, spec.cutoff, points),
    polygon: () => s3.makeGeoPolygon(planet, points, holes),
    convexPolygon: () => s3.makeGeoConvexPolygon(planet, points, holes),
    concavePolygon: () => s3.makeGeoConcavePolygon(planet, points, holes),
    largePolygon: () =>
      s3.makeLargeGeoPolygon(planet, [
        { points, holes: spec.holes?.map((hole) => ({ points: hole.points.map((point) => pointOf(planet, point)) })) },
      ]),
    s2: () => s3.makeGeoS2Shape(planet, ...points),
    solid: () => s3.makeXYZSolid(planet, spec.minX, spec.maxX, spec.minY, spec.maxY, spec.minZ, spec.maxZ),
    compositePolygon: () => composite(s3.GeoCompositePolygon),
    compositeArea: () => composite(s3.GeoCompositeAreaShape),
    compositeMembership: () => composite(s3.GeoCompositeMembershipShape),
  }[spec.kind]();
}
