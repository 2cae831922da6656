import { type Link, writeLink } from './link.js';
import type { Scene } from './scene.js';

/** Browsers limit how often a page may change its address. */
const WAIT_MS = 350;
let timer = 0;

/** Undefined if the scene is too large for a link. */
export function addressOf(link: Link): string | undefined {
  const text = writeLink(link);
  return text && new URL(`#${text}`, location.href).href;
}

/** Puts the scene in the address bar, so that a reload keeps it. Undefined, or a scene that is too large, clears it. */
export function keepInAddress(scene: Scene | undefined): void {
  clearTimeout(timer);
  const from = location.href;
  timer = setTimeout(() => {
    // The user may have gone to another link meanwhile.
    if (location.href === from) history.replaceState(null, '', (scene && addressOf({ scene })) ?? location.pathname);
  }, WAIT_MS);
}
