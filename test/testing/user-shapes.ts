// Shapes as users write them, right and wrong.
import fc from 'fast-check';
import { GeoBaseDistanceShape, GeoPoint, makeGeoCircle, PlanetModel, polygon } from '../../src/index.js';
import { arbCircle, arbPosition } from '../../src/testing/index.js';

/** Has a shape answer for it, in the way of Lucene's own classes. */
export class Delegate extends GeoBaseDistanceShape {
  constructor(shape) {
    super(shape.getPlanetModel());
    this.shape = shape;
  }

  isWithin(x, y, z) {
    return this.shape.isWithin(x, y, z);
  }

  distance() {
    return 0;
  }

  outsideDistance(style, x, y, z) {
    return this.shape.computeOutsideDistance(style, x, y, z);
  }

  getEdgePoints() {
    return this.shape.getEdgePoints();
  }

  getBounds(bounds) {
    this.shape.getBounds(bounds);
  }

  toString() {
    return `new ${this.constructor.name}(${fc.stringify(this.shape)})`;
  }
}

/** Also says where its outline meets a plane. */
export class FullDelegate extends Delegate {
  intersects(other, ...rest) {
    return rest.length > 0 ? this.shape.intersects(other, ...rest) : super.intersects(other);
  }
}

/** Gives its outline as two circles. */
export class Ring extends GeoBaseDistanceShape {
  constructor(outer) {
    super(outer.getPlanetModel());
    this.outer = outer;
    this.center = outer.getCenter();
    this.hole = makeGeoCircle(
      this.planetModel,
      this.center.getLatitude(),
      this.center.getLongitude(),
      outer.getRadius() / 2,
    );
  }

  isWithin(x, y, z) {
    return this.outer.isWithin(x, y, z) && this.center.arcDistance(x, y, z) >= this.hole.getRadius() - 1e-12;
  }

  distance(style, x, y, z) {
    return style.computeDistance(this.center, x, y, z);
  }

  outlineShapes() {
    return [this.outer, this.hole];
  }

  toString() {
    return `new Ring(${fc.stringify(this.outer)})`;
  }
}

export const arbRing = (planet) => arbCircle(planet).map((circle) => new Ring(circle));

/** A right triangle, some degrees to a side. */
export class Triangle extends Delegate {
  constructor(corners) {
    super(polygon([corners]));
    this.corners = corners;
  }

  toString() {
    return `new ${this.constructor.name}(${JSON.stringify(this.corners)})`;
  }
}

/** Takes longitude and latitude for x and y. */
export class PlanarTriangle extends Triangle {
  isWithin(x, y, z) {
    const point = new GeoPoint(x, y, z);
    const [lon, lat] = [point.getLongitude(), point.getLatitude()].map((radians) => (radians * 180) / Math.PI);
    return this.corners.every(([x0, y0], i) => {
      const [x1, y1] = this.corners[(i + 1) % 3];
      return (x1 - x0) * (lat - y0) - (y1 - y0) * (lon - x0) >= -1e-10;
    });
  }
}

/** Bounds its corners, and so misses the bulge of its edges. */
export class CornerBoundTriangle extends Triangle {
  getBounds(bounds) {
    for (const [lon, lat] of this.corners) {
      bounds.addPoint(new GeoPoint(PlanetModel.SPHERE, (lat * Math.PI) / 180, (lon * Math.PI) / 180));
    }
  }
}

/** Clear of the poles and the antimeridian, so that only the curve of the edges can give a fault away. */
export const arbTriangle = (Type) =>
  fc.tuple(arbPosition(), fc.integer({ min: 1, max: 20 })).map(([position, side]) => {
    const [lon, lat] = position.map((degrees) => Math.round(degrees / 2));
    return new Type([
      [lon, lat],
      [lon + side, lat],
      [lon, lat + side],
    ]);
  });

/** The shape with some of its methods replaced. Each is given the shape, and then its own arguments. */
export function tampered(shape, methods) {
  const bound = (key) =>
    typeof shape[key] === 'function' && key !== 'constructor' ? shape[key].bind(shape) : shape[key];
  return new Proxy(
    {},
    {
      has: (_, key) => key in shape,
      get: (_, key) => (Object.hasOwn(methods, key) ? (...args) => methods[key](shape, ...args) : bound(key)),
    },
  );
}
