// Whether our JSON is the reference's value: NaN is null, zero has no sign, keys have no order.
export function same(ours, theirs) {
  if (Number.isNaN(theirs)) return ours === null;
  if (typeof ours !== "object" || typeof theirs !== "object" || !ours || !theirs) {
    return ours === theirs;
  }
  const keys = Array.isArray(theirs) ? [...theirs.keys()] : Object.keys(theirs);
  return Array.isArray(ours) === Array.isArray(theirs) &&
    Object.keys(ours).length === keys.length &&
    keys.every((key) => Object.hasOwn(ours, key) && same(ours[key], theirs[key]));
}
