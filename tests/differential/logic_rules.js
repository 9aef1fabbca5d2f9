// Generates JSONLogic rules and data. Keys are few, so that paths often find something.
const KEYS = ["a", "b", "c", "list"];
const NUMBERS = [0, 1, -1, 2, 3, -2, 10, 0.5, -0.5, 1.5, -2.5, 0.1, 0.2, 99.99, 1e21, 1e-7, 1e308];
const TEXTS = [
  "", " ", "a", "b", "ab", "a.b", "A", "0", "1", "2", "-1", "10", "1.5", " 3 ", "1e3", "1e", ".5",
  "5.", "-0", "+2", "0x1f", "0b11", "12px", "1,2", "Infinity", "-Infinity", "NaN", "null", "true",
  "[object Object]", "2024-01-02", "Zürich", "a😀b", "\uffff", "\u00a07", "hello world",
];

function scalar(random) {
  const kind = random.fraction();
  if (kind < 0.35) return random.pick(NUMBERS);
  if (kind < 0.45) return random.between(-5000, 5000) / random.pick([1, 100]);
  return kind < 0.82 ? random.pick(TEXTS) : random.pick([true, false, null]);
}

function record(random, depth) {
  const keys = [...KEYS, "0"].filter((key) => random.chance(key === "0" ? 0.1 : 0.8));
  const make = (key) => (key === "list" && depth > 0 ? array : value)(random, depth - 1);
  return Object.fromEntries(keys.map((key) => [key, make(key)]));
}

function array(random, depth) {
  if (random.chance(0.03)) return random.list(17, 24, () => scalar(random));
  const make = random.chance(0.4) ? record : value;
  return random.list(0, 4, () => make(random, depth - 1));
}

function value(random, depth) {
  if (depth <= 0 || random.chance(0.55)) return scalar(random);
  return random.pick([array, record])(random, depth);
}

export function document(random) {
  return random.chance(0.9) ? record(random, 3) : value(random, 3);
}

export class Rules {
  // `forms` maps an operator to a function that writes its arguments, or to how many it takes.
  constructor(random, forms) {
    this.random = random;
    this.forms = forms;
    this.names = Object.keys(forms);
    this.reduces = false;
  }

  keys() {
    const { random } = this;
    const key = () => random.pick(random.chance(0.85) ? KEYS : ["0", "1", "01", "length", "x", ""]);
    if (!this.reduces || random.chance(0.1)) return random.list(1, random.pick([1, 1, 2, 3]), key);
    return [random.pick(["current", "accumulator"]), ...random.list(0, random.pick([0, 2]), key)];
  }

  path() {
    return this.random.chance(0.1) ? this.random.pick(["", null, 0, 1]) : this.keys().join(".");
  }

  literal() {
    const { random } = this;
    if (random.chance(0.02)) return random.list(17, 20, () => random.pick(TEXTS));
    return random.chance(0.02) ? {} : scalar(random);
  }

  rule(depth) {
    const { random } = this;
    if (depth <= 0 || random.chance(0.15)) {
      return random.chance(0.5) ? { var: this.path() } : this.literal();
    }
    return random.chance(0.08) ? this.several(0, 3, depth - 1) : this.operation(depth);
  }

  several(least, most, depth) {
    return this.random.list(least, most, () => this.rule(depth));
  }

  // Now and then an operator gets too few or too many arguments, or no brackets.
  operation(depth, name = this.random.pick(this.names)) {
    const { random } = this;
    const form = this.forms[name];
    if (!Array.isArray(form)) return { [name]: form(this, depth - 1) };
    const [least, most] = random.chance(0.05) ? [0, 4] : form;
    const args = this.several(least, most, depth - 1);
    return { [name]: args.length === 1 && random.chance(0.5) ? args[0] : args };
  }

  source(depth) {
    const { random } = this;
    if (random.chance(0.5)) return { var: this.reduces ? "current.list" : "list" };
    if (depth > 0 && random.chance(0.5)) {
      return this.operation(depth, random.pick(["map", "filter", "merge"]));
    }
    return random.chance(0.6) ? this.several(0, 4, depth - 1) : this.rule(depth);
  }

  body(depth, reduces = false) {
    const outer = this.reduces;
    this.reduces = reduces;
    const rule = this.rule(depth);
    this.reduces = outer;
    return rule;
  }
}

const iteration = (rules, depth) => [rules.source(depth), rules.body(depth)];
const paths = (rules) => rules.random.list(0, 3, () => rules.path());
const each = (names, form) => Object.fromEntries(names.split(" ").map((name) => [name, form]));

// The operators of json-logic-js.
export const ORIGINAL_FORMS = {
  ...each("== != === !== > >= / % in", [2, 2]),
  ...each("< <= substr", [2, 3]),
  ...each("+ * min max cat merge and or", [1, 3]),
  ...each("! !! log", [1, 1]),
  ...each("map filter all some none", iteration),
  "-": [1, 2],
  "if": [2, 5],
  "?:": [3, 3],
  var: (rules, depth) =>
    [rules.random.chance(0.7) ? rules.path() : rules.rule(depth), ...rules.several(0, 1, depth)],
  reduce: (rules, depth) =>
    [rules.source(depth), rules.body(depth, true), ...rules.several(0, 2, depth).slice(0, 1)],
  missing: (rules) => (rules.random.chance(0.7) ? paths(rules) : { merge: [paths(rules)] }),
  missing_some: (rules) => [rules.literal(), paths(rules)],
};

function keys(rules, depth) {
  const { random } = rules;
  const level = random.chance(0.5) ? [[random.between(-4, 4)]] : [];
  return [...level, ...rules.keys(), ...(random.chance(0.15) ? [rules.rule(depth)] : [])];
}

const CLIMBS = ["", "a.", "../", "../iterator.", "../../", "../../../../"];

export const ADDED_FORMS = {
  ...each("abs ceil sqrt neg length type upper lower trim throw", [1, 1]),
  ...each("pow mround starts_with ends_with split", [2, 2]),
  ...each("round floor sum ??", [1, 2]),
  ...each("val exists", keys),
  ...each("keys values entries", [1, 1]),
  ...each("every group_by distinct", iteration),
  var: (rules, depth) => (rules.random.chance(0.5) ? ORIGINAL_FORMS.var(rules, depth)
    : { cat: [rules.random.pick(CLIMBS), rules.random.pick([rules.path(), rules.rule(0)])] }),
  get: (rules, depth) => [rules.rule(depth), rules.path(), ...rules.several(0, 1, depth)],
  pipe: (rules, depth) => [rules.rule(depth), rules.body(depth), rules.body(depth)],
  eachKey: (rules, depth) => ({ a: rules.rule(depth), list: rules.source(depth) }),
  try: (rules, depth) => [rules.rule(depth), rules.body(depth)],
  slice: (rules, depth) =>
    [rules.source(depth), ...rules.random.list(0, 3, () => rules.random.between(-3, 3))],
  sort: (rules, depth) => [rules.source(depth), rules.rule(0), rules.body(depth)],
  switch: (rules, depth) =>
    [rules.rule(depth), rules.random.list(0, 3, () => rules.several(2, 2, depth)), rules.rule(0)],
};
