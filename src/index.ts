/**
 * Shapes in degrees and metres, their formats and their indexes, and below them the API of Lucene's spatial3d.
 *
 * @module spatial3d
 */

// Everything that is exported here is promised for good.

export { buffer } from './earth/buffer.js';
export { convexHull } from './earth/convex-hull.js';
export { corridor } from './earth/corridor.js';
export { distance, distanceEach } from './earth/distance.js';
export type { EdgeOptions } from './earth/edge-options.js';
export type { LocateOptions } from './earth/locate.js';
export { type Location, type Locations, locate, locateEach, pointAlong } from './earth/locate.js';
export { area, bbox, centroid, length, nearestPoint } from './earth/measures.js';
export { bearing, destination } from './earth/navigation.js';
export { nearestPoints, signedDistance } from './earth/nearest.js';
export { difference, type IntersectionOptions, intersection, symmetricDifference, union } from './earth/overlay.js';
export { isEmpty, outline, parts } from './earth/pieces.js';
export type { PlanetOptions } from './earth/planet.js';
export { pointInside } from './earth/point-inside.js';
export { type PolygonOptions, polygon } from './earth/polygon.js';
export type { LonLat, Position } from './earth/position.js';
export { contains, containsEach, intersects } from './earth/relations.js';
export type { Stretch } from './earth/route.js';
export { box, circle, point } from './earth/simple-shapes.js';
export { simplify } from './earth/simplify.js';
export { slice, stretches } from './earth/stretches.js';
export {
  MINIMUM_ANGULAR_RESOLUTION,
  MINIMUM_RESOLUTION,
  MINIMUM_RESOLUTION_CUBED,
  MINIMUM_RESOLUTION_SQUARED,
} from './engine/math/resolution.js';
export type { XYZ } from './engine/math/vec3.js';
export type { Relationship } from './engine/region/relate.js';
export { DistanceStyle } from './geom/distance-style.js';
export type { DocValueEncoder } from './geom/doc-value-encoder.js';
export { GeoPoint } from './geom/geo-point.js';
export { LatLonBounds } from './geom/lat-lon-bounds.js';
export { Plane } from './geom/plane.js';
export { PlanetModel } from './geom/planet-model.js';
export { type Membership, SidedPlane } from './geom/sided-plane.js';
export { Vector } from './geom/vector.js';
export { XYZBounds } from './geom/xyz-bounds.js';
export { type ExportOptions, toGeoJSON } from './io/export/to-geojson.js';
export { toWKT } from './io/export/to-wkt.js';
export { fromGeoJSON, type GeoJSONInput } from './io/geojson/read.js';
export { type FeatureOf, readFeatures } from './io/geojson/read-features.js';
export { type Defect, validate } from './io/geojson/validate.js';
export { fromJSON } from './io/json/from-json.js';
export { readObject, readPlanetObject, writeObject, writePlanetObject } from './io/lucene/index.js';
export { fromWKB } from './io/wkb/read.js';
export { toWKB, type WKBOptions } from './io/wkb/write.js';
export { fromWKT } from './io/wkt/read.js';
export { type CoverOptions, cover } from './search/cover/cover.js';
export type { CoveringCell, Grid, GridKey } from './search/cover/grid.js';
export { type KeyRange, keyRanges } from './search/cover/key-ranges.js';
export { s2Grid } from './search/cover/s2-grid.js';
export { geohashGrid, tileGrid } from './search/cover/text-grids.js';
export {
  GeoSearch,
  type GeoSearchHit,
  type GeoSearchOptions,
  type GeoSearchResult,
} from './search/geo-search/geo-search.js';
export type { GeoSearchQuery } from './search/geo-search/parameters.js';
export type { OpenOptions } from './search/index-buffer.js';
export { PointMap } from './search/maps/point-map.js';
export { ShapeMap } from './search/maps/shape-map.js';
export type { KeyedNeighbor, NearestOptions, Neighbor } from './search/nearest-options.js';
export { PointIndex } from './search/point-index/point-index.js';
export { type JoinOptions, type JoinPairs, join } from './search/shape-index/join.js';
export { ShapeIndex } from './search/shape-index.js';
export { GeoBaseDistanceShape } from './shapes/geo-base-distance-shape.js';
export { makeExactGeoCircle, makeGeoCircle } from './shapes/geo-circle.js';
export { GeoCompositeAreaShape, GeoCompositeMembershipShape, GeoCompositePolygon } from './shapes/geo-composite.js';
export { GeoDegeneratePoint, makeGeoPointShape } from './shapes/geo-degenerate-point.js';
export {
  type Bounded,
  type Bounds,
  GeoArea,
  type GeoAreaShape,
  type GeoBBox,
  type GeoCircle,
  type GeoDistance,
  type GeoDistanceShape,
  type GeoMembershipShape,
  type GeoOutsideDistance,
  type GeoPath,
  type GeoPointShape,
  type GeoPolygon,
  type GeoShape,
  type GeoSizeable,
  type PlanetObject,
} from './shapes/interfaces.js';
export { makeGeoBBox } from './shapes/make-geo-bbox.js';
export { GeoStandardPath, makeGeoPath } from './shapes/path/geo-standard-path.js';
export type { DistancePair } from './shapes/path/path-part.js';
export { PathSegment, SegmentEndpoint } from './shapes/path/path-parts.js';
export {
  makeGeoConcavePolygon,
  makeGeoConvexPolygon,
  makeGeoPolygon,
  makeGeoS2Shape,
  makeLargeGeoPolygon,
  PolygonDescription,
} from './shapes/polygon/make-geo-polygon.js';
export { makeGeoArea, makeXYZSolid, type XYZSolid } from './shapes/xyz-solid.js';
export { DistanceUtils, type Point, type Rectangle } from './util/distance-utils/index.js';
export { InvalidGeoException } from './util/errors.js';
export {
  formatPosition,
  type ParsedBBox,
  type ParsedPosition,
  type ParsedRadius,
  parseBBox,
  parsePosition,
  parseRadius,
} from './util/position-text/index.js';
