/** The name of a built-in object's class. Unlike `instanceof`, it knows those of other realms: a frame, a `vm`, a test runner. */
export const builtInClassOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** A view of the bytes of a buffer, shared or not, or of any view of one, from any realm. Undefined for anything else. */
export function bytesOf(source: unknown): Uint8Array | undefined {
  const view = ArrayBuffer.isView(source) ? source : undefined;
  const buffer = view?.buffer ?? (source as ArrayBufferLike);
  if (!/^(Shared)?ArrayBuffer$/.test(builtInClassOf(buffer))) return undefined;
  // A buffer that was transferred away has no length, and cannot be viewed.
  if (buffer.byteLength === 0) return new Uint8Array(0);
  return new Uint8Array(buffer, view?.byteOffset ?? 0, (view ?? buffer).byteLength);
}
