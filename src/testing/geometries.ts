import fc, { type Arbitrary } from 'fast-check';
import type { Geometry, Position } from 'geojson';
import { RADIANS_PER_DEGREE, toDegrees } from '../engine/math/degrees.js';
import { Vec3 } from '../engine/math/vec3.js';
import { PlanetModel } from '../geom/planet-model.js';
import { arbPathForm, type Form } from './forms.js';
import { arbLatLon, weighted } from './numbers.js';
import { arbPolygonForm } from './polygon-forms.js';
import { arbSite, beside, type LatLon } from './site.js';

const positionOf = ([lat, lon]: LatLon): Position => [toDegrees(lon), toDegrees(lat)];

/** Closed, and with the polygon on its left. */
function ringOf(ring: readonly LatLon[], isHole: boolean): Position[] {
  const [first, ...others] = ring.map((vertex) => Vec3.fromRadians(...vertex));
  const spokes = others.map((vertex) => vertex.minus(first));
  const area = spokes.slice(1).reduce((sum, spoke, i) => sum + spokes[i].cross(spoke).dot(first), 0);
  const positions = [...ring, ring[0]].map(positionOf);
  return isHole && area > 0 ? positions.reverse() : positions;
}

const arbPoint = fc.constant<Form<Position>>(({ anchor }) => positionOf(anchor));

const arbLine = arbPathForm(1).map(
  (form): Form<Position[]> =>
    (site) =>
      form({ ...site, isOnEdge: false }).points.map(positionOf),
);

const arbRings = arbPolygonForm(true).map(
  (form): Form<Position[][]> =>
    (site) => {
      const { shell, holes } = form(site);
      return [shell, ...holes].map((ring, i) => ringOf(ring, i > 0));
    },
);

/** In a row, with room between polygons. */
function arbSeveral<T>(arbOne: Arbitrary<Form<T>>): Arbitrary<Form<T[]>> {
  return fc.array(arbOne, { minLength: 1, maxLength: 3 }).map((forms) => (site) => {
    const size = Math.min(site.size, 0.5);
    return forms.map((form, i) =>
      form({ ...site, size, isOnEdge: false, anchor: beside({ ...site, size }, 0, 3 * i * size) }),
    );
  });
}

function arbTyped<T>(type: Geometry['type'], arbCoordinates: Arbitrary<Form<T>>): Arbitrary<Form<Geometry>> {
  return arbCoordinates.map((form) => (site) => ({ type, coordinates: form(site) }) as Geometry);
}

const arbSingle = weighted(
  [1, arbTyped('Point', arbPoint)],
  [2, arbTyped('LineString', arbLine)],
  [5, arbTyped('Polygon', arbRings)],
  [1, arbTyped('MultiPoint', arbSeveral(arbPoint))],
  [1, arbTyped('MultiLineString', arbSeveral(arbLine))],
  [2, arbTyped('MultiPolygon', arbSeveral(arbRings))],
);

const arbCollection = arbSeveral(arbSingle).map(
  (form): Form<Geometry> =>
    (site) => ({ type: 'GeometryCollection', geometries: form(site) }),
);

/**
 * GeoJSON geometries of all seven types, with great-circle edges that may cross ±180° or go round a pole. Rings are
 * closed, wound as RFC 7946 asks and smaller than a hemisphere. They never cross, but may repeat a position.
 *
 * @category Arbitraries
 */
export function arbGeometry(): Arbitrary<Geometry> {
  return fc
    .tuple(arbSite(PlanetModel.SPHERE), arbLatLon(90), weighted([12, arbSingle], [1, arbCollection]))
    .map(([site, [lat, lon], form]) =>
      form({
        ...site,
        anchor: [lat * RADIANS_PER_DEGREE, lon * RADIANS_PER_DEGREE],
        unit: site.unit / RADIANS_PER_DEGREE,
      }),
    );
}
