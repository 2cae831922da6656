/** What a GeoJSON object may have besides. Its `type` is any string, as TypeScript widens that of a literal or of imported JSON. */
interface GeoJSONMembers {
  readonly type: string;
  readonly bbox?: unknown;
}

/** A GeoJSON geometry with these coordinates, or a Feature of one. */
export type GeometryOrFeature<Coordinates> =
  | (GeoJSONMembers & { readonly coordinates: Coordinates })
  | (GeoJSONMembers & {
      readonly geometry: GeoJSONMembers & { readonly coordinates: Coordinates };
      readonly id?: unknown;
      readonly properties?: unknown;
    });

/** The forms that a user's own code, such as a grid's `key`, can be expected to read. */
export type PlainPosition =
  ArrayLike<number> | { readonly lat: number; readonly lon: number } | { readonly lat: number; readonly lng: number };

/**
 * Degrees: `[lon, lat]`, with any altitude ignored; `{ lat, lon }`, `{ lat, lng }` or `{ latitude, longitude }`; or a GeoJSON
 * Point, or a Feature of one. Longitudes wrap.
 *
 * @category Shapes
 */
export type Position =
  PlainPosition | { readonly latitude: number; readonly longitude: number } | GeometryOrFeature<ArrayLike<number>>;

type Members = Readonly<Record<string | number, unknown>>;

/** The coordinates of a GeoJSON geometry of this type, or of a Feature of one. Undefined for anything else. */
export function coordinatesOfType(value: unknown, type: string): unknown {
  const object = value as Members | null | undefined;
  const geometry = object?.type === 'Feature' ? (object.geometry as Members | null | undefined) : object;
  return geometry?.type === type ? geometry.coordinates : undefined;
}

/** The longitude and then the latitude of a position in any form, unchecked. What is no position gives no numbers. */
export function pairOf(position: unknown): ArrayLike<unknown> {
  if (typeof position !== 'object' || position === null) return [];
  const object = position as Members;
  if (object.lat !== undefined) return [object.lon ?? object.lng, object.lat];
  if (object.length !== undefined && object[0] !== undefined) return [object[0], object[1]];
  const coordinates = coordinatesOfType(object, 'Point');
  if (typeof coordinates === 'object' && coordinates !== null) return coordinates as ArrayLike<unknown>;
  // A GeoPoint and a circle have these two fields as well, in radians.
  return object.arcDistance || object.getPlanetModel ? [] : [object.longitude, object.latitude];
}
