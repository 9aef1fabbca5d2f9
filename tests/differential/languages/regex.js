// Regular expressions against JavaScript's own. docs/regex.md describes the differences.
const ATOMS = [..."aab.éA", "[ab]", "[^a]", "[\\d-a]", "\\w", "\\s", "\\1", "\\2", "\\n", "\\141"];
const ANCHORS = ["^", "$", "\\b", "\\B"];
const ODDITIES = ["{,1}", "{2,1}", "+", "\\c", "\\k", "\\k<n>", "[b-a]", "[]", "[^]", "(?i)"];
const OPENINGS = ["(", "(", "(", "(?:", "(?:", "(?=", "(?!", "(?<=", "(?<!", "(?<n>"];
const QUANTIFIERS = ["*", "+", "?", "*", "+", "?", "{2}", "{0,2}", "{1,2}", "{2,}"];

export const call = "jsonata_json(?, ?)";

function term(random, depth) {
  if (random.chance(0.12)) return random.pick(random.chance(0.9) ? ANCHORS : ODDITIES);
  const atom = depth > 0 && random.chance(0.4)
    ? `${random.pick(OPENINGS)}${alternatives(random, depth - 1)})` : random.pick(ATOMS);
  if (/^\(\?<[=!]/.test(atom) || random.chance(0.5)) return atom;
  return atom + random.pick(QUANTIFIERS) + (random.chance(0.25) ? "?" : "");
}

function alternatives(random, depth) {
  const sequence = () => random.list(0, 3, () => term(random, depth)).join("");
  return random.list(1, random.pick([1, 2]), sequence).join("|");
}

export function generate(random) {
  const pattern = `/${alternatives(random, 2) || "a"}/${random.pick(["", "", "i", "m"])}`;
  const subject = random.list(0, 7, () => random.pick([..."aaabbbcAÉé1 \n"])).join("");
  return [`($ ~> ${pattern}).[start, match, groups]`, JSON.stringify(subject)];
}

export function reference([expression, subject]) {
  const [, pattern, flags] = expression.match(/\/(.*)\/(\w*)/);
  const found = new RegExp(pattern, flags).exec(JSON.parse(subject));
  return found ? [found.index, ...found.map((group) => group ?? null)] : undefined;
}

export function errorsAgree(ours) {
  return ours.includes("S0302");
}

export function explain(args, ours, theirs) {
  if ("error" in theirs) return undefined;
  if (ours.error?.message.includes("edge of a lookbehind")) return "reference across a lookbehind";
  if (ours.error?.message.includes("max_steps")) return "too many steps";
  const looks = /\(\?<?=/.test(args[0]);
  const isKept = (group, i) => group === theirs.value[i] ||
    (theirs.value[i] === null && (group === "" || looks));
  return theirs.value && ours.value?.every(isKept) ? "capture of an earlier turn" : undefined;
}
