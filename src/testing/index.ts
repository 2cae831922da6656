/**
 * Random shapes and laws for property tests. It needs `fast-check`.
 *
 * @module spatial3d/testing
 */

// Everything that is exported here is promised for good.

export {
  arbBox,
  arbCircle,
  arbComposite,
  arbExactCircle,
  arbGeoPoint,
  arbPath,
  arbPlanet,
  arbPointIn,
  arbPointNearEdge,
  arbPointShape,
  arbPolygon,
  arbPosition,
  arbS2Shape,
  arbShape,
  arbShapePair,
  arbSolid,
} from './arbitraries.js';
export { type AsyncIndexUnderTest, checkIndex, checkIndexAsync, type IndexUnderTest } from './check-index.js';
export { checkShapeLaws } from './check-shape-laws.js';
export { arbGeometry } from './geometries.js';
export { arbOverlay } from './overlay-pairs.js';
export type { CheckParameters } from './run.js';
