export { formatPosition } from './format-position.js';
export { type ParsedBBox, parseBBox } from './parse-bbox.js';
export { type ParsedPosition, parsePosition } from './parse-position.js';
export { type ParsedRadius, parseRadius } from './parse-radius.js';
