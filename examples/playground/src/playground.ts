import type { Cities } from './cities.js';
import { byId, choiceIn, choose, element, setText } from './dom.js';
import { type Figure, pastedFigure, pathFigure } from './figures.js';
import { listenTo, ZOOM_STEP } from './gestures.js';
import { showError, showSurvey } from './panel.js';
import { Sketch, TOOLS } from './sketch.js';
import { Stage } from './stage.js';
import { GRIDS, type Survey, survey } from './survey.js';
import type { Pixel } from './view.js';

/** Runs an action. If it fails, the page stays as it was and says why. */
function attempt(action: () => void): void {
  try {
    action();
    showError(undefined);
  } catch (error) {
    showError(error);
  }
}

function on(id: string, type: string, action: (event: Event) => void): void {
  byId(id).addEventListener(type, (event) => attempt(() => action(event)));
}

/** Joins the controls to the globe and the panel. */
export class Playground {
  private readonly stage: Stage;
  /** The last finished figure, which comes back if a sketch is given up. */
  private figure: Figure;
  private sketch: Sketch | undefined;

  constructor(
    private readonly cities: Cities,
    private readonly presets: Record<string, Figure>,
  ) {
    this.stage = new Stage(cities);
    [this.figure] = Object.values(presets);
    this.listenToPanel();
    this.listenToGlobe();
  }

  /** Takes the figure, and brings it into sight. */
  visit(figure = this.figure): void {
    this.stage.frame(this.take(figure));
  }

  private take(figure: Figure): Survey {
    const result = this.show(figure);
    this.figure = figure;
    this.useTool('turn');
    return result;
  }

  private show(figure: Figure): Survey {
    const result = survey(
      figure,
      this.cities,
      GRIDS[choiceIn('grids')],
      byId<HTMLInputElement>('budget').valueAsNumber,
    );
    showSurvey(result, this.cities);
    this.stage.show(result);
    for (const button of byId('presets').children) {
      button.ariaPressed = String(this.presets[button.textContent ?? ''] === figure);
    }
    return result;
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

  private finish(): void {
    if (!this.sketch) return;
    const figure = this.sketch.figure();
    if (!figure)
      throw new Error(`This shape needs at least ${this.sketch.tool.needs} points. Click the globe to add them.`);
    this.take(figure);
  }

  private point(pixel: Pixel | undefined): void {
    this.stage.point(pixel, this.sketch?.points);
    if (!this.sketch?.points.length) return;
    attempt(() => {
      const draft = this.sketch?.figure(pixel);
      if (draft) this.show(draft);
    });
  }

  private listenToGlobe(): void {
    const { view } = this.stage;
    listenTo(byId('globe'), view, {
      point: (pixel) => this.point(pixel),
      click: (pixel) => (this.sketch?.add(pixel) ? attempt(() => this.finish()) : this.point(pixel)),
      dragDraws: () => this.sketch?.tool.isOpen === false && this.sketch.points.length === 0,
    });
    byId('stage').addEventListener('keydown', ({ key, target }) => {
      if (key === 'Escape') attempt(() => this.take(this.figure));
      if (key === 'Enter' && target === byId('globe')) attempt(() => this.finish());
    });
    on('tools', 'change', () => {
      this.useTool(choiceIn('tools'));
      this.show(this.figure);
    });
    on('finish', 'click', () => this.finish());
    on('zoom-in', 'click', () => view.zoomBy(ZOOM_STEP));
    on('zoom-out', 'click', () => view.zoomBy(1 / ZOOM_STEP));
    on('zoom-earth', 'click', () => view.frame(view.center, Infinity));
  }

  private listenToPanel(): void {
    for (const [name, figure] of Object.entries(this.presets)) {
      const button = byId('presets').appendChild(element('button', name));
      button.addEventListener('click', () => attempt(() => this.visit(figure)));
    }
    on('grids', 'change', () => this.show(this.figure));
    on('budget', 'input', () => this.show(this.figure));
    on('width', 'change', () => {
      const { route, title } = this.sketch?.figure() ?? this.figure;
      const kilometres = byId<HTMLInputElement>('width').valueAsNumber;
      if (route) this.take(pathFigure(route.line, Math.round(1000 * kilometres), title));
    });
    on('paste', 'submit', (event) => {
      event.preventDefault();
      this.visit(pastedFigure(byId<HTMLTextAreaElement>('text').value));
      byId('stage').scrollIntoView({ block: 'nearest' });
    });
  }
}
