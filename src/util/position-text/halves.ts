import { lettersOf } from './angle.js';
import type { Refuse } from './text.js';

/** Drops one enclosing pair of round brackets, and one trailing semicolon inside or outside them. */
function unwrap(text: string): string {
  const bracketed = /^\((.*)\)( ?;)?$/.exec(text);
  const inner = (bracketed?.[1] ?? text).trim();
  return bracketed?.[2] ? inner : inner.replace(/ ?;$/, '');
}

/** Where the second half starts in text with no semicolon or comma, or −1. */
function findUnpunctuatedSplit(text: string): number {
  const words = text.split(' ');
  const letters = lettersOf(text).length;
  if (words.length === 2 && (letters === 0 || words.every((word) => lettersOf(word).length === 1))) {
    return words[0].length;
  }
  const lettersLead = /^[NSEW]/.test(text);
  if (letters === 2 && lettersLead !== /[NSEW]$/.test(text)) {
    // Just before the second letter if they lead, just after the first if they trail.
    return text.slice(1).search(/[NSEW]/) + (lettersLead ? 1 : 2);
  }
  if (letters === 0 && text.split('°').length === 3) {
    // A space may stand between the second degree mark and its number: look before that.
    const space = text.lastIndexOf(' ', text.lastIndexOf('°') - 2);
    if (space > text.indexOf('°')) return space;
  }
  return -1;
}

function split(text: string, refuse: Refuse): string[] {
  if (text.includes(';')) return text.replaceAll(',', '.').split(';');
  if (text.includes(',')) return text.split(',');
  const at = findUnpunctuatedSplit(text);
  if (at < 0) refuse('expected a latitude and a longitude, with a comma or a semicolon between them');
  return [text.slice(0, at), text.slice(at)];
}

/** The two trimmed halves of a position, with decimal commas turned into points. */
export function splitHalves(text: string, refuse: Refuse): string[] {
  const halves = split(unwrap(text), refuse).map((half) => half.trim());
  if (halves.length > 2) {
    refuse(`it has ${halves.length} parts, not 2. With decimal commas, write it like "48,8566; 2,3522"`);
  }
  if (halves.includes('')) refuse('the latitude or the longitude is missing');
  return halves;
}
