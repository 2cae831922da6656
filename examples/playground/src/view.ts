import { geoDistance, geoInterpolate, geoOrthographic } from 'd3-geo';
import { circle, type GeoCircle, type LonLat } from 'spatial3d';

export type Pixel = [x: number, y: number];

export interface Viewpoint {
  readonly center: LonLat;
  readonly zoom: number;
}

export const EARTH_RADIUS = 6_371_008.8;
export const DEGREES_PER_RADIAN = 180 / Math.PI;

/** At this zoom the window is about 3 km across. */
export const MAX_ZOOM = 5000;
/** The share of the window's shorter side that the whole Earth takes. */
const FILL = 0.88;
/** A shape that reaches more radians than this from its centre is shown on the whole Earth. */
const WIDE = 0.4;
const FLIGHT_MS = 800;

const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);
export const pixelsBetween = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const wrap = (lon: number): number => lon - 360 * Math.round(lon / 360);

/** What part of the globe is in the window. North is always up, and at zoom 1 the whole Earth fits. */
export class View {
  readonly projection = geoOrthographic().precision(0.3);
  center: LonLat = [0, 0];
  zoom = 1;
  width = 1;
  height = 1;
  private flight = 0;

  constructor(private readonly onChange: () => void) {}

  /** The globe's radius, in pixels. */
  get radius(): number {
    return (FILL * this.zoom * Math.min(this.width, this.height)) / 2;
  }

  get middle(): Pixel {
    return [this.width / 2, this.height / 2];
  }

  get metresPerPixel(): number {
    return EARTH_RADIUS / this.radius;
  }

  /** A circle that holds all that is in sight. */
  get horizon(): GeoCircle {
    return circle(this.center, this.reach * EARTH_RADIUS);
  }

  /** Radians from the middle of the window to its corner, or to the rim of the globe. */
  private get reach(): number {
    return Math.asin(Math.min(Math.hypot(...this.middle) / this.radius, 1));
  }

  /** Undefined on the far side of the globe. */
  pixelOf(position: LonLat): Pixel | undefined {
    return geoDistance(position, this.center) < Math.PI / 2 ? (this.projection(position) as Pixel) : undefined;
  }

  /** Undefined off the globe. */
  positionAt(pixel: Pixel): LonLat | undefined {
    return pixelsBetween(pixel, this.middle) < this.radius ? (this.projection.invert?.(pixel) as LonLat) : undefined;
  }

  resize(width: number, height: number): void {
    [this.width, this.height] = [width, height];
    this.set(this.center, this.zoom);
  }

  /** Drags the surface by so many pixels. */
  turn(dx: number, dy: number): void {
    cancelAnimationFrame(this.flight);
    const [lon, lat] = this.center;
    const step = DEGREES_PER_RADIAN / this.radius;
    // Parallels shrink to nothing at a pole, where the globe would otherwise spin wildly.
    const parallel = Math.max(Math.cos(lat / DEGREES_PER_RADIAN), this.reach / 3);
    this.set([lon - (dx * step) / parallel, lat + dy * step], this.zoom);
  }

  /** Keeps what is under the pixel in its place, as far as north can stay up. */
  zoomBy(factor: number, pixel = this.middle): void {
    cancelAnimationFrame(this.flight);
    const anchor = this.positionAt(pixel);
    this.set(this.center, this.zoom * factor);
    for (let tries = 0, lastMiss = Infinity; anchor && tries < 8; tries++) {
      const now = this.pixelOf(anchor);
      if (!now || pixelsBetween(now, pixel) >= lastMiss) break;
      lastMiss = pixelsBetween(now, pixel);
      this.turn(pixel[0] - now[0], pixel[1] - now[1]);
    }
  }

  /** Moves so that all within `metres` of the centre is in sight. */
  frame(center: LonLat, metres: number): void {
    const angle = metres / EARTH_RADIUS;
    this.flyTo({ center, zoom: angle > WIDE ? 1 : Math.min(0.92 / Math.sin(angle), MAX_ZOOM) });
  }

  flyTo({ center, zoom }: Viewpoint): void {
    cancelAnimationFrame(this.flight);
    const duration = matchMedia('(prefers-reduced-motion)').matches ? 0 : FLIGHT_MS;
    const [route, startZoom, start] = [geoInterpolate(this.center, center), this.zoom, performance.now()];
    // A long flight rises, so that the ground does not rush past.
    const rise = Math.log(Math.max(Math.sqrt(startZoom * zoom) * geoDistance(this.center, center), 1));
    const step = (): void => {
      const elapsed = performance.now() - start;
      if (elapsed >= duration) {
        this.set(center, zoom);
        return;
      }
      const share = (1 - Math.cos((Math.PI * elapsed) / duration)) / 2;
      this.set(
        route(share),
        startZoom * (zoom / startZoom) ** share * Math.exp(-rise * Math.sin(Math.PI * share) ** 0.5),
      );
      this.flight = requestAnimationFrame(step);
    };
    step();
  }

  private set([lon, lat]: LonLat, zoom: number): void {
    this.center = [wrap(lon), clamp(lat, -90, 90)];
    this.zoom = clamp(zoom, 1, MAX_ZOOM);
    this.projection
      .rotate([-this.center[0], -this.center[1]])
      .scale(this.radius)
      .translate(this.middle)
      .clipExtent([
        [-10, -10],
        [this.width + 10, this.height + 10],
      ]);
    this.onChange();
  }
}
