import { distance, type LonLat } from 'spatial3d';
import { roundDown } from './format.js';
import type { Figure } from './scene.js';
import { type Pixel, pixelsBetween, type View, wrap } from './view.js';

interface Tool {
  readonly hint: string;
  /** The fewest points that make the shape. */
  readonly needs: number;
  /** Whether it takes any number of points more. */
  readonly isOpen: boolean;
  figure(points: LonLat[], view: View): Figure;
}

/** Pixels. */
const PATH_HALF_WIDTH = 30;
const SNAP = 10;

export const TOOLS: Record<string, Tool | undefined> = {
  circle: {
    hint: 'Drag from the centre to the rim.',
    needs: 2,
    isOpen: false,
    figure: ([center, rim]) => ({ kind: 'circle', center, radius: Math.round(distance(center, rim)) }),
  },
  box: {
    hint: 'Drag from corner to corner.',
    needs: 2,
    isOpen: false,
    figure([a, b]) {
      const [west, east] = wrap(b[0] - a[0]) >= 0 ? [a[0], b[0]] : [b[0], a[0]];
      return { kind: 'box', limits: [west, Math.min(a[1], b[1]), east, Math.max(a[1], b[1])] };
    },
  },
  path: {
    hint: 'Click each stop, and the last one twice.',
    needs: 2,
    isOpen: true,
    figure: (line, view) => ({ kind: 'path', line, halfWidth: roundDown(PATH_HALF_WIDTH * view.metresPerPixel) }),
  },
  polygon: {
    hint: 'Click each corner, and the last one twice.',
    needs: 3,
    isOpen: true,
    figure: (ring) => ({ kind: 'polygon', ring }),
  },
};

/** A shape that is being drawn. */
export class Sketch {
  readonly points: LonLat[] = [];

  constructor(
    readonly tool: Tool,
    private readonly view: View,
  ) {}

  /** Takes a click, and tells whether it ends the drawing. */
  add(pixel: Pixel): boolean {
    const { points, tool } = this;
    const isOn = (point: LonLat | undefined): boolean => {
      const place = point && this.view.pixelOf(point);
      return place !== undefined && pixelsBetween(place, pixel) < SNAP;
    };
    if (isOn(points.at(-1))) return points.length >= tool.needs;
    if (tool === TOOLS.polygon && isOn(points[0]) && points.length >= tool.needs) return true;
    points.push(...this.pointAt(pixel));
    return !tool.isOpen && points.length === tool.needs;
  }

  /** The shape so far, with the pointer as one more point. Undefined while there are too few. */
  figure(pointer?: Pixel): Figure | undefined {
    const points = [...this.points, ...this.pointAt(pointer)];
    return points.length >= this.tool.needs ? this.tool.figure(points, this.view) : undefined;
  }

  /** One position, to no more decimals than a pixel is worth; or none, off the globe. */
  private pointAt(pixel: Pixel | undefined): LonLat[] {
    const position = pixel && this.view.positionAt(pixel);
    const decimals = Math.ceil(Math.log10(200_000 / this.view.metresPerPixel));
    return position ? [position.map((degrees) => Number(degrees.toFixed(Math.max(decimals, 1)))) as LonLat] : [];
  }
}
