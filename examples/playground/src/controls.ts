// Sets the controls to match a scene.
import { nameOf } from './captions.js';
import { byId, choose, setText } from './dom.js';
import { formatLength } from './format.js';
import { operandsOf, type Scene, type Slot, takesEdges } from './scene.js';

/** The buffer's slider runs from 100 m to 2,000 km on each side of 0, with ten steps to a power of ten. */
export const metresAtStep = (step: number): number =>
  Math.sign(step) * Number((10 ** (1.9 + Math.abs(step) / 10)).toPrecision(2));
const stepAt = (metres: number): number =>
  Math.sign(metres) * Math.max(1, Math.round(10 * (Math.log10(Math.abs(metres)) - 1.9)));

const EDGE_NOTES: Record<Scene['edges'], string> = {
  'great-circle': 'Edges take the shortest way.',
  lonlat: 'Edges are straight in longitude and latitude.',
  map: 'Edges and insides are as on a flat map.',
};

export function showControls(scene: Scene, slot: Slot): void {
  const { a, b } = scene;
  const { figure, buffer } = scene[slot] ?? a;
  choose('slots', slot);
  setText('name-a', nameOf(a.figure));
  setText('name-b', b ? nameOf(b.figure) : 'Add a shape');
  for (const id of ['swap', 'remove']) byId<HTMLButtonElement>(id).disabled = !b;
  for (const label of document.querySelectorAll('.slot')) label.textContent = slot.toUpperCase();
  document.body.dataset.slot = slot;
  choose('operations', b ? scene.operation : '');

  byId<HTMLInputElement>('buffer').valueAsNumber = stepAt(buffer);
  byId('buffer').ariaValueText = `${buffer < 0 ? 'minus ' : ''}${formatLength(Math.abs(buffer))}`;
  byId<HTMLInputElement>('buffer-km').valueAsNumber = buffer / 1000;
  byId('width-row').hidden = figure.kind !== 'path';
  if (figure.kind === 'path') byId<HTMLInputElement>('width').valueAsNumber = figure.halfWidth / 1000;

  choose('edges', scene.edges);
  const hasEdges = operandsOf(scene).some(({ figure }) => takesEdges(figure));
  setText('edges-note', hasEdges ? EDGE_NOTES[scene.edges] : 'This counts for paths, polygons and pasted shapes.');
  choose('grids', scene.grid);
  byId<HTMLInputElement>('budget').valueAsNumber = scene.maxCells;
}

/** What is typed in a box of kilometres, in whole metres. */
export function metresIn(id: string, name: string): number {
  const { valueAsNumber, min, max } = byId<HTMLInputElement>(id);
  if (valueAsNumber >= Number(min) && valueAsNumber <= Number(max)) return Math.round(1000 * valueAsNumber);
  throw new Error(`The ${name} must be a number of kilometres from ${min} to ${max}.`);
}
