// These test for a method, not a class, so that only programs that can make such a region bundle it.
import type { OpaqueRegion } from './opaque-region.js';
import type { Region } from './region.js';
import type { UnionRegion } from './union-region.js';

export const isOpaque = (region: Region): region is OpaqueRegion => 'meetsArc' in region;

export const isUnion = (region: Region): region is UnionRegion => 'first' in region;
