import { type Pixel, pixelsBetween, type View } from './view.js';

/** What the page does with the gestures that do not move the globe. */
export interface Gestures {
  point(pixel: Pixel | undefined): void;
  click(pixel: Pixel): void;
  /** Whether a drag draws, as a click at each of its ends, instead of turning the globe. */
  dragDraws(): boolean;
}

/** A press that moves fewer pixels than this is a click. */
const SLOP = 5;
const KEY_STEP = 60;
export const ZOOM_STEP = 1.6;

const pixelOf = (event: MouseEvent): Pixel => [event.offsetX, event.offsetY];
const halfway = (a: Pixel, b: Pixel): Pixel => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

/** Turns and zooms the view by mouse, wheel, touch and keys. */
export function listenTo(canvas: HTMLElement, view: View, gestures: Gestures): void {
  listenToPointers(canvas, view, gestures);

  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    // A trackpad's pinch arrives as a wheel with Ctrl, in small steps. Some wheels count lines, not pixels.
    const speed = event.deltaMode ? 0.1 : event.ctrlKey ? 0.02 : 0.003;
    view.zoomBy(2 ** (-event.deltaY * speed), pixelOf(event));
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });

  const keys: Record<string, () => void> = {
    ArrowLeft: () => view.turn(KEY_STEP, 0),
    ArrowRight: () => view.turn(-KEY_STEP, 0),
    ArrowUp: () => view.turn(0, KEY_STEP),
    ArrowDown: () => view.turn(0, -KEY_STEP),
    '+': () => view.zoomBy(ZOOM_STEP),
    '=': () => view.zoomBy(ZOOM_STEP),
    '-': () => view.zoomBy(1 / ZOOM_STEP),
    ' ': () => gestures.click(view.middle),
  };
  canvas.addEventListener('keydown', (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
    gestures.point(view.middle);
  });
}

function listenToPointers(canvas: HTMLElement, view: View, gestures: Gestures): void {
  const pressed = new Map<number, Pixel>();
  let action: 'click' | 'draw' | 'turn' = 'click';

  canvas.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixelOf(event));
    action = pressed.size === 1 ? 'click' : 'turn';
  });

  canvas.addEventListener('pointermove', (event) => {
    const [from, to] = [pressed.get(event.pointerId), pixelOf(event)];
    if (from && action === 'click') {
      if (pixelsBetween(from, to) < SLOP) return;
      action = gestures.dragDraws() ? 'draw' : 'turn';
      if (action === 'draw') gestures.click(from);
    }
    if (from && action === 'turn') {
      const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
      view.turn((to[0] - from[0]) / pressed.size, (to[1] - from[1]) / pressed.size);
      if (other) view.zoomBy(pixelsBetween(to, other) / (pixelsBetween(from, other) || 1), halfway(to, other));
    }
    if (from) pressed.set(event.pointerId, to);
    gestures.point(from && action === 'turn' ? undefined : to);
  });

  canvas.addEventListener('pointerup', (event) => {
    if (!pressed.delete(event.pointerId) || action === 'turn') return;
    gestures.point(pixelOf(event));
    gestures.click(pixelOf(event));
  });
  canvas.addEventListener('pointercancel', (event) => pressed.delete(event.pointerId));
  canvas.addEventListener('pointerleave', (event) => {
    // A finger leaves as soon as it lifts, and its reading should stay.
    if (event.pointerType === 'mouse') gestures.point(undefined);
  });
}
