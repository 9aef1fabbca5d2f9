// JSONLogic against itself. `jl_json` folds constants and builds only the part of a document that
// the rule reads. `jl_explain` does neither, and the two must give the same answer.
import { ADDED_FORMS, document, ORIGINAL_FORMS, Rules } from "../logic_rules.js";

const FORMS = { ...ORIGINAL_FORMS, ...ADDED_FORMS };
const EXPLAIN = "SELECT value, error FROM jl_explain(?, ?, ?) WHERE depth = 0";
let explanation;

export const call = "jl_json(?, ?, ?)";

// A definition whose paths start at its arguments.
class Definition extends Rules {
  keys() {
    return this.random.chance(0.5) ? super.keys() : [this.random.between(0, 1), ...super.keys()];
  }
}

// In an array, the result reaches the explanation's `value` as JSON.
export function generate(random) {
  const rules = new Rules(random, { ...FORMS, f: [1, 2], g: [1, 2] });
  const outermost = random.chance(0.2) ? "f" : undefined;
  const rule = { log: [[rules.operation(random.between(1, 4), outermost)]] };
  const options = {
    dialect: random.pick(["standard", "standard", "classic"]),
    numbers: random.pick(["double", "decimal"]),
    nan: random.pick(["error", "null", "zero"]),
    nulls: random.pick(["language", "language", "sql"]),
    missing: random.chance(0.1) ? "error" : "allow",
    define: {
      f: new Definition(random, { ...FORMS, g: [1, 2] }).rule(2),
      g: new Definition(random, FORMS).rule(1),
    },
  };
  return [rule, document(random), options].map((part) => JSON.stringify(part));
}

export function reference(args, db) {
  explanation ??= db.prepare(EXPLAIN);
  const { value, error } = explanation.get(...args);
  if (error !== null) throw new Error(error);
  return JSON.parse(value);
}

export function errorsAgree(ours, theirs) {
  return ours === `jl_json: ${theirs.message}`;
}

// An explanation writes out every value on the way, so it reaches a limit sooner.
export function explain(args, ours, theirs) {
  return theirs.error?.message.includes("Limit Exceeded") ? "limits" : undefined;
}
