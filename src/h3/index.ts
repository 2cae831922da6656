/**
 * The H3 cells of any shape. It needs `h3-js`.
 *
 * @module spatial3d/h3
 */

// Everything that is exported here is promised for good.

export { type H3Options, h3Cells } from './h3-cells.js';
