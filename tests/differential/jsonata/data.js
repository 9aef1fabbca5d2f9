// Documents and bindings. Records have the same fields at every level, so that a generated path
// finds something wherever it stands. Now and then a field is missing or has another type.

export const NUMBERS = [
  0, 1, 1, 2, 2, 3, 4, 5, 7, 10, 12, 42, 100, -1, -2, -7, 0.5, 1.5, 2.5, -0.5, -2.5, 0.1, 0.2,
  19.99, 1234.5678, 0.000123, 1e-7, 123456,
];

export const STRINGS = [
  "a", "a", "b", "b", "c", "n", "s", "ab", "abc", "Hello World", "a,b,,c", " two  words ", "", "0",
  "1", "12", "-3.5", "x1y22z333", "straße", "É", "日本語", "a😀b", "\uffee", "a\nb\tc", 'q"\\',
  "a b&c=d/é?", "banana",
];

const KEYS = ["n", "s", "k", "ns", "o", "list", "2", "10", "odd key"];

function anyValue(random, depth) {
  const inner = () => anyValue(random, depth - 1);
  switch (random.between(0, depth > 0 ? 7 : 3)) {
    case 0: return random.pick([null, true, false]);
    case 1: return random.pick(STRINGS);
    case 2: case 3: return random.pick(NUMBERS);
    case 4: case 5: return random.list(0, 3, inner);
    default: return Object.fromEntries(random.list(0, 3, () => [random.pick(KEYS), inner()]));
  }
}

function listOf(random, make) {
  const items = random.list(1, 4, make);
  if (random.chance(0.04)) return [];
  return random.chance(0.06) ? [items.slice(0, 1), ...items.slice(1, 2), items.slice(2)] : items;
}

function record(random, depth) {
  const fields = {
    n: () => random.pick(NUMBERS),
    s: () => random.pick(STRINGS),
    k: () => random.pick(["a", "b", "c", "1"]),
    b: () => random.chance(0.5),
    ns: () => listOf(random, () => random.pick(NUMBERS)),
    ss: () => listOf(random, () => random.pick(STRINGS)),
    x: () => anyValue(random, 3),
    ...(depth > 0 && {
      o: () => record(random, depth - 1),
      list: () => listOf(random, () => record(random, depth - 1)),
    }),
  };
  const kept = Object.entries(fields).filter(() => !random.chance(0.02));
  return Object.fromEntries(
    kept.map(([key, make]) => [key, random.chance(0.02) ? anyValue(random, 2) : make()]),
  );
}

export function generateDocument(random) {
  if (random.chance(0.9)) return record(random, 2);
  if (random.chance(0.6)) return listOf(random, () => record(random, 1));
  return random.chance(0.8) ? anyValue(random, 3) : undefined;
}

export const BINDING_TYPES = { rate: "number", name: "string", rows: "records", extra: "any" };

export const generateBindings = (random) => ({
  rate: random.pick(NUMBERS),
  name: random.pick(STRINGS),
  rows: listOf(random, () => record(random, 0)),
  extra: anyValue(random, 3),
});
