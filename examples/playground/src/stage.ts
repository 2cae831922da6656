import type { LonLat } from 'spatial3d';
import { Atlas } from './atlas.js';
import type { Cities } from './cities.js';
import { toleranceAt } from './detail.js';
import { byId, placeOver, setRows } from './dom.js';
import { formatLength } from './format.js';
import { paintCities } from './paint-cities.js';
import { paintEarth } from './paint-earth.js';
import { paintPicture } from './paint-picture.js';
import { paintProbe } from './paint-probe.js';
import { showError, showScale } from './panel.js';
import { COLORS, Pen } from './pen.js';
import type { Scene } from './scene.js';
import { Surveyor } from './surveyor.js';
import { type Pixel, View } from './view.js';
import type { Questions } from './worker/main.js';
import type { Picture } from './worker/picture.js';
import type { Probe } from './worker/probe.js';
import type { Extent } from './worker/survey.js';

/** The globe is painted in full detail once it has been still for so long. */
const SETTLE_MS = 160;
/** A point is framed with so many metres round it. */
const POINT_REACH = 20_000;

/** A scene as it is on the globe. */
interface Shown {
  readonly scene: Scene;
  readonly lit: Uint32Array;
  picture: Picture;
  /** Of the picture that was last asked for. */
  tolerance: number;
  /** The position that was last asked about, as text. */
  probed?: string;
}

/** Two canvases, painted at most once a frame: the map, and over it all that follows the pointer. */
export class Stage {
  readonly view = new View(() => this.move());
  private readonly atlas = new Atlas(() => this.repaint(true), showError);
  readonly surveyor: Surveyor;
  private shown: Shown | undefined;
  private probe: Probe | undefined;
  private isWorking = false;
  private surveysPending = 0;
  private pointer: Pixel | undefined;
  private sketched: LonLat[] = [];
  private isMoving = false;
  private isStale = true;
  private frameRequest = 0;
  private settling = 0;

  constructor(private readonly cities: Cities) {
    const globe = byId('globe');
    const fit = (): void => this.view.resize(globe.clientWidth, globe.clientHeight);
    new ResizeObserver(fit).observe(globe);
    this.surveyor = new Surveyor(cities.columns.lonLats, ({ isBusy, isSlow }) => {
      this.isWorking = isBusy;
      byId('panel').ariaBusy = String(isBusy);
      byId('working').hidden = !isSlow;
      this.repaint(false);
    });
  }

  /** Gives undefined if a newer scene takes its place before it is worked out. */
  async show(scene: Scene, metresPerPixel = this.view.metresPerPixel): Promise<Questions['survey'][1] | undefined> {
    this.surveysPending++;
    const answer = await this.surveyor.ask(scene, 'survey', metresPerPixel).finally(() => this.surveysPending--);
    if (!answer) return undefined;
    this.shown = { scene, lit: answer.survey.cities, picture: answer.picture, tolerance: toleranceAt(metresPerPixel) };
    this.move();
    return answer;
  }

  /** The points of a shape that is being drawn are marked, and take the place of the readings. */
  point(pointer: Pixel | undefined, sketched: LonLat[] = []): void {
    [this.pointer, this.sketched] = [pointer, sketched];
    this.repaint(false);
  }

  frame({ center, reach }: Extent): void {
    this.view.frame(center, reach || POINT_REACH);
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
        this.askAboutView();
        if (this.isStale) this.paintMap();
        this.paintPointer();
      } catch (error) {
        showError(error);
      }
      this.isStale = false;
      if (this.isMoving) this.settleSoon();
      byId('stage').ariaBusy = String(this.isMoving || this.isWorking || this.frameRequest > 0 || this.atlas.isLoading);
    });
  }

  /** Undefined off the globe, and while a shape is being drawn. */
  private get positionToRead(): LonLat | undefined {
    return this.pointer && this.sketched.length === 0 ? this.view.positionAt(this.pointer) : undefined;
  }

  /** Asks for the detail that the zoom needs and for the readings at the pointer. Old ones serve until they come. */
  private askAboutView(): void {
    const { shown, positionToRead: position } = this;
    if (!position) this.probe = undefined;
    // A scene that is about to be replaced is not worth the worker's time.
    if (!shown || this.surveysPending > 0) return;
    const { metresPerPixel } = this.view;
    if (shown.tolerance !== toleranceAt(metresPerPixel)) {
      shown.tolerance = toleranceAt(metresPerPixel);
      this.surveyor.ask(shown.scene, 'picture', metresPerPixel).then((picture) => {
        shown.picture = picture ?? shown.picture;
        this.repaint(picture !== undefined);
      }, showError);
    }
    if (position && shown.probed !== String(position)) {
      this.surveyor.ask(shown.scene, 'probe', position).then((probe) => {
        this.probe = probe ?? this.probe;
        this.repaint(false);
      }, showError);
    }
    shown.probed = String(position);
  }

  private paintMap(): void {
    const pen = new Pen(byId('map'), this.view);
    paintEarth(pen, this.atlas.landsIn(this.view, this.isMoving));
    if (this.shown) paintPicture(pen, this.shown.picture, this.isMoving);
    showScale(this.view);
    const covered = ['tools', 'zoom', 'scale'].map((id) => placeOver('map', id));
    paintCities(pen, this.cities, this.shown?.lit ?? new Uint32Array(), this.isMoving, covered);
  }

  private paintPointer(): void {
    const pen = new Pen(byId('globe'), this.view);
    const { sketched, probe } = this;
    const position = this.pointer && this.view.positionAt(this.pointer);
    setRows('readings', probe ? { ...probe.readings, 'Nearest city': this.nearestCity(probe.position) } : {});
    if (probe) paintProbe(pen, probe);
    pen.traceLines([position ? [...sketched, position] : sketched]).stroke(`${COLORS.ink}99`, 1, [3, 3]);
    pen.mark(sketched, COLORS.ink);
  }

  private nearestCity(position: LonLat): string {
    const [{ id, distance }] = this.cities.index.nearest(position);
    return `${formatLength(distance)}, ${this.cities.columns.names[id]}`;
  }
}
