import { centroid, distance, type LonLat } from 'spatial3d';
import { Atlas } from './atlas.js';
import type { Cities } from './cities.js';
import { byId, setRows } from './dom.js';
import { COARSE } from './drawing.js';
import { paintCities } from './paint-cities.js';
import { paintEarth } from './paint-earth.js';
import { paintSurvey } from './paint-survey.js';
import { showError, showScale } from './panel.js';
import { COLORS, Pen } from './pen.js';
import { paintProbe, probe } from './probe.js';
import type { Survey } from './survey.js';
import { type Pixel, View } from './view.js';

/** The globe is painted in full detail once it has been still for so long. */
const SETTLE_MS = 160;
/** A point is framed with so many metres round it. */
const POINT_REACH = 20_000;

/** Two canvases, painted at most once a frame: the map, and over it all that follows the pointer. */
export class Stage {
  readonly view = new View(() => this.move());
  private readonly atlas = new Atlas(() => this.repaint(true), showError);
  private survey: Survey | undefined;
  private pointer: Pixel | undefined;
  private sketched: LonLat[] = [];
  private isMoving = false;
  private isStale = true;
  private frameRequest = 0;
  private settling = 0;

  constructor(private readonly cities: Cities) {
    const stage = byId('stage');
    new ResizeObserver(() => this.view.resize(stage.clientWidth, stage.clientHeight)).observe(stage);
  }

  show(survey: Survey): void {
    this.survey = survey;
    this.move();
  }

  /** The points of a shape that is being drawn are marked, and take the place of the readings. */
  point(pointer: Pixel | undefined, sketched: LonLat[] = []): void {
    [this.pointer, this.sketched] = [pointer, sketched];
    this.repaint(false);
  }

  /** Brings the whole shape into sight. */
  frame({ figure, shapeDrawing, area }: Survey): void {
    const { lines, points } = shapeDrawing.at(COARSE);
    const outline = [...lines.flat(), ...points];
    let center = outline[0] ?? this.view.center;
    try {
      center = centroid(figure.shape);
    } catch {
      // A shape that is balanced about the planet's centre has no centroid, and looks as well from anywhere on its outline.
    }
    const reach = outline.reduce((most, position) => Math.max(most, distance(center, position)), 0);
    this.view.frame(center, Math.max(reach, Math.sqrt(area / Math.PI)) || POINT_REACH);
  }

  private move(): void {
    clearTimeout(this.settling);
    this.isMoving = true;
    this.repaint(true);
  }

  /** The wait starts after a frame is painted, lest a slow machine take each frame for the last. */
  private settleSoon(): void {
    clearTimeout(this.settling);
    this.settling = setTimeout(() => {
      if (byId('globe').matches(':active')) return this.settleSoon();
      this.isMoving = false;
      this.repaint(true);
    }, SETTLE_MS);
  }

  private repaint(includesMap: boolean): void {
    this.isStale ||= includesMap;
    byId('stage').ariaBusy = 'true';
    this.frameRequest ||= requestAnimationFrame(() => {
      this.frameRequest = 0;
      try {
        if (this.isStale) this.paintMap();
        this.paintPointer();
      } catch (error) {
        showError(error);
      }
      this.isStale = false;
      if (this.isMoving) this.settleSoon();
      byId('stage').ariaBusy = String(this.isMoving || this.atlas.isLoading);
    });
  }

  private paintMap(): void {
    const pen = new Pen(byId('map'), this.view);
    paintEarth(pen, this.atlas.landsIn(this.view, this.isMoving));
    if (this.survey) paintSurvey(pen, this.survey);
    paintCities(pen, this.cities, this.survey?.cities ?? new Uint32Array(), this.isMoving);
    showScale(this.view);
  }

  private paintPointer(): void {
    const pen = new Pen(byId('globe'), this.view);
    const { sketched, survey } = this;
    const position = this.pointer && this.view.positionAt(this.pointer);
    const reading = position && survey && sketched.length === 0 ? probe(position, survey, this.cities) : undefined;
    setRows('readings', reading?.readings ?? {});
    if (reading) paintProbe(pen, reading);
    pen.traceLines([position ? [...sketched, position] : sketched]).stroke(`${COLORS.ink}99`, 1, [3, 3]);
    pen.mark(sketched, COLORS.ink);
  }
}
