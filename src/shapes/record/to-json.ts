// The writing half of the JSON format. It is in every bundle that has a shape; the reading half is io/json.

import { CONTENTS, type Recordable, recordOf, type ShapeRecord } from './record.js';

export const JSON_VERSION = 1;

/** JSON has no −0 and no infinity, so those are text. */
const exactly = (values: ArrayLike<number>): (number | string)[] =>
  Array.from(values, (value) => (Object.is(value, -0) ? '-0' : Number.isFinite(value) ? value : `${value}`));

/** What `JSON.stringify` writes. A subclass gives its own fields, as any object does. */
export function jsonOf(shape: Recordable): object {
  if (!shape[CONTENTS]?.()) return { ...shape, $locator: undefined, $region: undefined };
  const records = new Map<Recordable, ShapeRecord>();
  const { planet } = recordOf(shape, records);
  const places = new Map<ShapeRecord, number>();
  const shapes = Array.from(records.values(), (record, place) => {
    const { kind, numbers, chains, members } = record;
    places.set(record, place);
    return {
      kind,
      numbers: exactly(numbers),
      members: members?.map((member) => places.get(member)),
      ...(chains && {
        starts: chains.starts,
        coords: exactly(chains.coords),
        curvatures: chains.curvatures && exactly(chains.curvatures),
        flatTolerance: chains.flatTolerance,
        ...chains.renumbering,
      }),
    };
  });
  return { spatial3d: JSON_VERSION, planet: [planet.a, planet.b], shapes };
}
