import { describe, InvalidGeoException } from '../util/errors.js';
import { coordinatesOfType, type GeometryOrFeature, type Position } from '../util/position-forms.js';

/** An array of positions, a GeoJSON LineString, or a Feature of one. */
export type Line = readonly Position[] | GeometryOrFeature<readonly ArrayLike<number>[]>;

/** The positions of a line, not yet checked. `place` names it in the error message, as in "the line". */
export function positionsOfLine(line: Line, place = 'the line'): readonly Position[] {
  const positions = Array.isArray(line) ? line : coordinatesOfType(line, 'LineString');
  if (Array.isArray(positions)) return positions;
  const cure = coordinatesOfType(line, 'MultiLineString')
    ? 'Pass one of its lines at a time, or read them all with fromGeoJSON.'
    : 'Pass an array of positions, a LineString or a Feature of one.';
  throw new InvalidGeoException(`The list of positions of ${place} is ${describe(line)}. ${cure}`);
}
