// `fractional` and `sem_ver` against flagd's library for JavaScript.
//
// Keys are ASCII. That library hashes others by their UTF-16 units, where flagd itself, and
// rulemath, hash UTF-8.
import { FlagdCore } from "@openfeature/flagd-core";

const VARIANTS = ["a", "b", "c", "true", "false"];
const RELATIONS = ["=", "!=", "<", "<=", ">", ">=", "^", "~", "=="];
const ODD_VERSIONS = [1, 1.2, null, "", "x", "1.2.3.4", "1.0.0-", "1.01.0"];
const silent = () => {};
const logger = { error: silent, warn: silent, info: silent, debug: silent };

export const call = `jl_json(?, ?, '{"dialect":"classic"}')`;

const word = (random) =>
  String.fromCharCode(...random.list(0, 20, () => random.between(32, 126)));

function bucket(random) {
  const variant = random.pick(VARIANTS.slice(0, 3));
  if (random.chance(0.02)) return random.pick([variant, [], [variant, 0.5], [variant, "1"]]);
  if (random.chance(0.1)) return [variant];
  return [variant, random.between(-1, random.pick([3, 100, 1e5, 2 ** 30]))];
}

function fractional(random) {
  const user = { var: "email" };
  const key = random.pick([[], [user], [{ cat: [{ var: "$flagd.flagKey" }, user] }]]);
  return { fractional: [...key, ...random.list(1, 4, () => bucket(random))] };
}

function version(random) {
  if (random.chance(0.05)) return random.pick(ODD_VERSIONS);
  const numbers = random.list(random.pick([1, 3, 3]), 3, () => random.pick([0, 1, 1, 1, 2, 10]));
  const names = (sign) => (random.chance(0.5) ? ""
    : sign + random.list(1, 2, () => random.pick(["rc", "Rc", "a-1", "2", "10", "02"])).join("."));
  const rest = numbers.length === 3 || random.chance(0.1) ? names("-") + names("+") : "";
  return random.pick(["", "", "v", "V"]) + numbers.join(".") + rest;
}

export function generate(random) {
  const rule = random.chance(0.5) ? fractional(random)
    : { sem_ver: [{ var: "version" }, random.pick(RELATIONS), version(random)] };
  const data = {
    $flagd: { flagKey: `flag-${random.between(0, 99)}` },
    targetingKey: word(random),
    email: word(random),
    version: version(random),
  };
  return [JSON.stringify(rule), JSON.stringify(data)];
}

// A flag's targeting picks a variant, whose value here is what was picked, or else the default.
export function reference([rule, data]) {
  const { $flagd: { flagKey }, ...context } = JSON.parse(data);
  const variants = Object.fromEntries([...VARIANTS, "null"].map((name) => [name, name]));
  const flag = { state: "ENABLED", variants, defaultVariant: "null", targeting: JSON.parse(rule) };
  const core = new FlagdCore(undefined, logger);
  core.setConfigurations(JSON.stringify({ flags: { [flagKey]: flag } }));
  const { value } = core.resolveStringEvaluation(flagKey, "failed", context);
  return value.length === 1 ? value : JSON.parse(value);
}
