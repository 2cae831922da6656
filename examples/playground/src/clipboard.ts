import { byId } from './dom.js';

const CONFIRM_MS = 1600;

/** Copies the text, and says so on the button. Where the browser refuses, the text is left selected in the paste box. */
export async function copy(button: HTMLElement, text: Promise<string | undefined>): Promise<void> {
  // Safari lets a page copy only during the click, so the clipboard is handed a promise.
  const blob = text.then((text) => (text ? new Blob([text], { type: 'text/plain' }) : Promise.reject()));
  const write = async (): Promise<void> => navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
  const [, written] = await Promise.allSettled([blob, write()]);
  const value = await text;
  // A second click has taken over.
  if (value === undefined) return;
  if (written.status === 'rejected') {
    const box = byId<HTMLTextAreaElement>('text');
    box.value = value;
    box.focus();
    box.select();
    throw new Error(
      'The browser did not let the page copy. The text is selected in the paste box: copy it from there.',
    );
  }
  button.dataset.done = 'Copied';
  setTimeout(() => delete button.dataset.done, CONFIRM_MS);
}
