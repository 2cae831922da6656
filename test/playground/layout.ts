/** Runs in the page. Lists what is cut off, what overlaps on the globe, and each control that a finger cannot reach. */
export function layoutFaults(width) {
  const faults = document.documentElement.scrollWidth > width ? ['the page scrolls sideways'] : [];
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((element) => element.checkVisibility());
  const nameOf = (element) => element.id || element.value || element.textContent.trim();
  const boxOf = (element) => element.getBoundingClientRect();

  for (const element of shown('header *, main *, aside, aside *')) {
    const [box, frame] = [boxOf(element), boxOf(element.closest('header, main, aside'))];
    const isBeyond = box.left < frame.left || box.right > Math.min(frame.right, width);
    const isOffStage = element.closest('main') && (box.top < frame.top || box.bottom > frame.bottom + 0.5);
    if (isBeyond || isOffStage || element.scrollWidth > element.clientWidth + 1)
      faults.push(`${nameOf(element)} is cut off`);
  }

  const cards = shown('.card, #scale');
  for (const [i, card] of cards.entries()) {
    for (const other of cards.slice(0, i)) {
      const [a, b] = [boxOf(card), boxOf(other)];
      if (a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
        faults.push(`${card.id} overlaps ${other.id}`);
    }
  }

  for (const control of shown('button, input, textarea')) {
    control.scrollIntoView({ block: 'nearest' });
    const { x, y, width, height } = boxOf(control);
    if (!control.contains(document.elementFromPoint(x + width / 2, y + height / 2)))
      faults.push(`${nameOf(control)} is covered`);
  }
  return faults;
}
