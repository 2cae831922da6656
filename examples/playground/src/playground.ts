import type { LonLat } from 'spatial3d';
import { addressOf, keepInAddress } from './address.js';
import { titleOf } from './captions.js';
import type { Cities } from './cities.js';
import { copy } from './clipboard.js';
import { metresAtStep, metresIn, showControls } from './controls.js';
import { COARSE } from './detail.js';
import { byId, choiceIn, choose, element, setText } from './dom.js';
import { formatNumber, roundDown } from './format.js';
import { listenTo, ZOOM_STEP } from './gestures.js';
import { type Link, LONGEST_LINK, readLink, writeLink } from './link.js';
import { messageOf, showError, showSurvey } from './panel.js';
import { PRESETS, type Preset } from './presets.js';
import { DEFAULTS, type Figure, type Operand, type Scene, type Slot } from './scene.js';
import { Sketch, TOOLS } from './sketch.js';
import { Stage } from './stage.js';
import type { Pixel } from './view.js';
import type { Extent, Survey } from './worker/survey.js';

/** Of a degree, in copied GeoJSON: about a centimetre. */
const DECIMALS = 7;

/** Joins the controls to the globe and the panel. */
export class Playground {
  private readonly stage: Stage;
  /** What the controls show. The worker may still be at it. */
  private scene = PRESETS[0].scene;
  /** The last scene that worked, which comes back if a later one fails. */
  private sound: { scene: Scene; extent: Extent } | undefined;
  /** The shape that the tools, the paste box and the buffer act on. */
  private slot: Slot = 'a';
  private sketch: Sketch | undefined;

  constructor(private readonly cities: Cities) {
    this.stage = new Stage(cities);
    this.listenToShapes();
    this.listenToPanel();
    this.listenToGlobe();
    addEventListener('hashchange', () => this.attempt(() => this.openAddress()));
  }

  /** Shows the scene in the page's address, or the first preset. A bad link leaves the page as it was, and says why. */
  async openAddress(): Promise<void> {
    const text = location.hash.slice(1);
    this.slot = 'a';
    if (text === '') return this.visit({ scene: PRESETS[0].scene });
    try {
      await this.visit(readLink(text));
    } catch (error) {
      showError(`This link could not be opened. ${messageOf(error)}`);
      if (!this.sound) await this.visit({ scene: PRESETS[0].scene });
    }
  }

  /** Runs an action. If it fails, the page stays as it was and says why. */
  private async attempt(action: () => unknown): Promise<void> {
    showError(undefined);
    try {
      await action();
    } catch (error) {
      showError(error);
      this.showControls();
    }
  }

  private on(id: string, type: string, action: (event: Event) => unknown): void {
    byId(id).addEventListener(type, (event) => this.attempt(() => action(event)));
  }

  /** Takes the scene, and brings it into sight. */
  private visit({ scene, viewpoint }: Link): Promise<void> {
    return this.take(scene, ({ extent }) => {
      if (viewpoint) this.stage.view.flyTo(viewpoint);
      else this.stage.frame(extent);
    });
  }

  private change(changes: Partial<Scene>): Promise<void> {
    return this.take({ ...this.scene, ...changes });
  }

  private withOperand(changes: Partial<Operand>): Scene {
    return { ...this.scene, [this.slot]: { ...this.scene[this.slot], ...changes } };
  }

  /** A new figure starts without a buffer. */
  private withFigure(figure: Figure): Scene {
    return this.withOperand({ figure, buffer: 0 });
  }

  private async take(scene: Scene, moveView?: (survey: Survey) => void): Promise<void> {
    this.scene = scene;
    this.useTool('turn');
    this.showControls();
    try {
      const survey = await this.show(scene, moveView && COARSE);
      if (!survey) return;
      this.sound = { scene, extent: survey.extent };
      if (scene !== this.scene) return;
      moveView?.(survey);
      keepInAddress(scene === PRESETS[0].scene ? undefined : scene);
    } catch (error) {
      if (scene !== this.scene) return;
      this.scene = this.sound?.scene ?? PRESETS[0].scene;
      this.showControls();
      // A draft may be on show.
      if (this.sound) this.show(this.scene).catch(showError);
      throw error;
    }
  }

  /** Gives undefined if a newer scene has taken its place. */
  private async show(scene: Scene, metresPerPixel?: number): Promise<Survey | undefined> {
    const answer = await this.stage.show(scene, metresPerPixel);
    if (!answer) return undefined;
    const preset = presetOf(scene);
    showSurvey(preset?.title ?? titleOf(scene), scene, answer.survey, answer.picture, this.cities);
    for (const button of byId('presets').children) button.ariaPressed = String(button.textContent === preset?.name);
    return answer.survey;
  }

  private showControls(): void {
    if (!this.scene.b) this.slot = 'a';
    showControls(this.scene, this.slot);
  }

  /** If there is no B yet, it starts as a circle on the rim of A, so that there is something to see. */
  private combine(operation: Scene['operation']): Promise<void> | undefined {
    if (this.scene.b) return this.change({ operation });
    if (!this.sound) return void this.showControls();
    this.slot = 'b';
    return this.change({ operation, b: { figure: circleOnRim(this.sound.extent), buffer: 0 } });
  }

  private useTool(name: string): void {
    const tool = TOOLS[name];
    this.sketch = tool && new Sketch(tool, this.stage.view);
    this.stage.point(undefined);
    choose('tools', name);
    setText('hint', tool?.hint ?? '');
    byId('prompt').hidden = !tool;
    byId('finish').hidden = !tool?.isOpen;
  }

  private async finish(): Promise<void> {
    if (!this.sketch) return;
    const figure = this.sketch.figure();
    if (!figure)
      throw new Error(`This shape needs at least ${this.sketch.tool.needs} points. Click the globe to add them.`);
    await this.take(this.withFigure(figure));
  }

  private point(pixel: Pixel | undefined): void {
    this.stage.point(pixel, this.sketch?.points);
    const draft = this.sketch?.points.length ? this.sketch.figure(pixel) : undefined;
    if (draft) this.attempt(() => this.show(this.withFigure(draft)));
  }

  private listenToGlobe(): void {
    const { view } = this.stage;
    listenTo(byId('globe'), view, {
      point: (pixel) => this.point(pixel),
      click: (pixel) => (this.sketch?.add(pixel) ? this.attempt(() => this.finish()) : this.point(pixel)),
      dragDraws: () => this.sketch?.tool.isOpen === false && this.sketch.points.length === 0,
    });
    byId('stage').addEventListener('keydown', ({ key, target }) => {
      if (key === 'Escape') this.attempt(() => this.take(this.scene));
      if (key === 'Enter' && target === byId('globe')) this.attempt(() => this.finish());
    });
    this.on('tools', 'change', () => {
      const hadDraft = this.sketch?.points.length;
      this.useTool(choiceIn('tools'));
      return hadDraft && this.show(this.scene);
    });
    this.on('finish', 'click', () => this.finish());
    this.on('zoom-in', 'click', () => view.zoomBy(ZOOM_STEP));
    this.on('zoom-out', 'click', () => view.zoomBy(1 / ZOOM_STEP));
    this.on('zoom-earth', 'click', () => view.frame(view.center, Infinity));
  }

  private listenToShapes(): void {
    const setBuffer = (buffer: number): Promise<void> => this.take(this.withOperand({ buffer }));
    this.on('slots', 'change', () => {
      this.slot = choiceIn('slots');
      return this.scene[this.slot] ? this.showControls() : this.combine(this.scene.operation);
    });
    this.on('swap', 'click', () => this.change({ a: this.scene.b, b: this.scene.a }));
    this.on('remove', 'click', () => this.change({ b: undefined }));
    this.on('operations', 'change', () => this.combine(choiceIn('operations')));
    this.on('buffer', 'input', () => setBuffer(metresAtStep(byId<HTMLInputElement>('buffer').valueAsNumber)));
    this.on('buffer-km', 'change', () => setBuffer(metresIn('buffer-km', 'buffer')));
    this.on('edges', 'change', () => this.change({ edges: choiceIn<Scene['edges']>('edges') }));
    this.on('width', 'change', () => {
      const figure = this.scene[this.slot]?.figure;
      if (figure?.kind !== 'path') return;
      return this.take(this.withOperand({ figure: { ...figure, halfWidth: metresIn('width', 'half-width') } }));
    });
    this.on('paste', 'submit', (event) => {
      event.preventDefault();
      const text = byId<HTMLTextAreaElement>('text').value.trim();
      if (text === '') throw new Error('There is nothing to show yet. Paste GeoJSON or WKT into the box.');
      return this.visit({ scene: this.withFigure({ kind: 'text', text }) });
    });
  }

  private listenToPanel(): void {
    for (const { name, scene } of PRESETS) {
      byId('presets')
        .appendChild(element('button', name))
        .addEventListener('click', () => {
          this.slot = 'a';
          this.attempt(() => this.visit({ scene }));
        });
    }
    this.on('grids', 'change', () => this.change({ grid: choiceIn<Scene['grid']>('grids') }));
    this.on('budget', 'input', () => this.change({ maxCells: byId<HTMLInputElement>('budget').valueAsNumber }));
    this.on('copy-geojson', 'click', () => {
      const text = this.stage.surveyor.ask(this.scene, 'geoJSON', DECIMALS);
      return copy(byId('copy-geojson'), text);
    });
    this.on('copy-link', 'click', () => {
      const address = addressOf({ scene: this.scene, viewpoint: this.stage.view });
      if (address) return copy(byId('copy-link'), Promise.resolve(address));
      throw new Error(`A link holds ${formatNumber(LONGEST_LINK)} characters, too few for this. Copy it as GeoJSON.`);
    });
    byId('dismiss').addEventListener('click', () => showError(undefined));
  }
}

/** The preset that has the same shapes, whatever its cells. */
function presetOf(scene: Scene): Preset | undefined {
  const keyOf = (scene: Scene): string | undefined =>
    writeLink({ scene: { ...scene, grid: DEFAULTS.grid, maxCells: DEFAULTS.maxCells } });
  const key = keyOf(scene);
  return PRESETS.find((preset) => keyOf(preset.scene) === key);
}

function circleOnRim({ rim, reach }: Extent): Figure {
  const radius = roundDown(Math.min(Math.max(0.75 * reach, 10), 3_000_000));
  const decimals = Math.ceil(Math.log10(5_000_000 / radius));
  return { kind: 'circle', center: rim.map((degrees) => Number(degrees.toFixed(decimals))) as LonLat, radius };
}
