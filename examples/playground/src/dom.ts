export const byId = <T extends HTMLElement = HTMLElement>(id: string): T => document.getElementById(id) as T;

/** Everything reaches the page as text, never as HTML. */
export function setText(id: string, text: string): void {
  byId(id).textContent = text;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, text: string): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { textContent: text });
}

/** Fills a description list with terms and their values. */
export function setRows(id: string, rows: Record<string, string>): void {
  byId(id).replaceChildren(
    ...Object.entries(rows).flatMap(([term, value]) => [element('dt', term), element('dd', value)]),
  );
}

export const choiceIn = <T extends string>(id: string): T =>
  (byId(id).querySelector(':checked') as HTMLInputElement).value as T;

export function choose(id: string, value: string): void {
  for (const input of byId(id).querySelectorAll('input')) input.checked = input.value === value;
}

/** Where an element is, in pixels from the corner of another. */
export function placeOver(baseId: string, id: string): DOMRect {
  const [base, { x, y, width, height }] = [baseId, id].map((id) => byId(id).getBoundingClientRect());
  return new DOMRect(x - base.x, y - base.y, width, height);
}
