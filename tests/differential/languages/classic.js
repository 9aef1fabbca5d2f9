// The `classic` dialect against json-logic-js.
import jsonLogic from "json-logic-js";
import { document, ORIGINAL_FORMS, Rules } from "../logic_rules.js";
import { same } from "../same.js";

// The reference's `log` prints.
jsonLogic.add_operation("log", (value) => value);

export const call = `jl_json(?, ?, '{"dialect":"classic"}')`;

export function generate(random) {
  const rule = new Rules(random, ORIGINAL_FORMS).operation(random.between(1, 4));
  return [JSON.stringify(rule), JSON.stringify(document(random))];
}

export function reference([rule, data]) {
  return jsonLogic.apply(JSON.parse(rule), JSON.parse(data));
}

// A difference counts as explained only if the reference agrees once its cause is taken away.
export function explain([rule, data], ours) {
  const defined = rule.replaceAll(/\{"(and|or|log)":\[\]\}/g, "null");
  try {
    return same(ours.value, reference([defined, data])) ? "no undefined" : undefined;
  } catch {
    return undefined;
  }
}
