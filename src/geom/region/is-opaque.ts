import type { OpaqueRegion } from './opaque-region.js';
import type { Region } from './region.js';

/** Not by class, so that only programs that can make such a region bundle it. */
export function isOpaque(region: Region): region is OpaqueRegion {
  return 'meetsArc' in region;
}
