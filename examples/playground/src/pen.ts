import { type GeoPermissibleObjects, geoPath } from 'd3-geo';
import type { LonLat } from 'spatial3d';
import type { Pixel, View } from './view.js';

/** The key in style.css has the same colours. */
export const COLORS = {
  shape: '#ff8a70',
  a: '#7be0b8',
  b: '#f59ee0',
  city: '#ffc65c',
  cell: '#5cc8f0',
  bounds: '#c3a6ff',
  ink: '#ffffff',
  shade: '#070d19',
};

/** Draws on a canvas in degrees and CSS pixels. A new pen clears the canvas. */
export class Pen {
  readonly context: CanvasRenderingContext2D;

  constructor(
    canvas: HTMLCanvasElement,
    readonly view: View,
  ) {
    const density = Math.min(devicePixelRatio, 2);
    [canvas.width, canvas.height] = [view.width * density, view.height * density];
    this.context = canvas.getContext('2d') as CanvasRenderingContext2D;
    this.context.scale(density, density);
    this.context.lineJoin = 'round';
    this.context.font = `500 11.5px ${getComputedStyle(canvas).fontFamily}`;
    this.context.textBaseline = 'middle';
  }

  trace(objects: readonly GeoPermissibleObjects[]): this {
    const path = geoPath(this.view.projection, this.context);
    this.context.beginPath();
    for (const object of objects) path(object);
    return this;
  }

  traceLines(coordinates: LonLat[][]): this {
    return this.trace([{ type: 'MultiLineString', coordinates }]);
  }

  fill(style: string | CanvasGradient): this {
    this.context.fillStyle = style;
    this.context.fill();
    return this;
  }

  stroke(style: string, width: number, dashes: number[] = []): this {
    Object.assign(this.context, { strokeStyle: style, lineWidth: width });
    this.context.setLineDash(dashes);
    this.context.stroke();
    return this;
  }

  traceDisc([x, y]: Pixel, radius: number): this {
    this.context.beginPath();
    this.context.arc(x, y, radius, 0, 2 * Math.PI);
    return this;
  }

  /** A small ring at each position that is in sight. */
  mark(positions: readonly LonLat[], color: string): void {
    for (const position of positions) {
      const pixel = this.view.pixelOf(position);
      if (pixel) this.traceDisc(pixel, 3.5).fill(COLORS.shade).stroke(color, 2);
    }
  }

  /** Dark text on a bright plate, which stands out over other writing. */
  tag(text: string, pixel: Pixel): void {
    const width = this.context.measureText(text).width + 14;
    const [x, y] = [Math.min(pixel[0], this.view.width - width - 2), Math.min(pixel[1], this.view.height - 22)];
    this.context.beginPath();
    this.context.roundRect(x, y, width, 20, 10);
    this.fill(COLORS.ink);
    this.context.fillStyle = COLORS.shade;
    this.context.fillText(text, x + 7, y + 10.5);
  }

  write(text: string, [x, y]: Pixel, color: string): void {
    Object.assign(this.context, { fillStyle: color, strokeStyle: `${COLORS.shade}d9`, lineWidth: 3.5 });
    this.context.setLineDash([]);
    this.context.strokeText(text, x, y);
    this.context.fillText(text, x, y);
  }
}
