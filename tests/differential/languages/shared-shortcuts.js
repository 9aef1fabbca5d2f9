// Several rules on one document, against each rule alone. Calls that follow one another share a
// reading of the document, unless they have the option max_stack. Half of the cases have budgets so
// small that some of their rules fail.
import { generateCase } from "../jsonata/generate.js";
import { ADDED_FORMS, document, ORIGINAL_FORMS, Rules } from "../logic_rules.js";

// The first is recognized by its bytes. The last stays with the statement, and so starts with no
// shape left from earlier cases.
const PADDINGS = [0, 0, 1100, 33000];

const LOGIC = "value, $document, $options";
const JSONATA = "value, $document, $bindings, $options";

// For each rule, its result or its error.
export const call = `json_group_array(iif($isLogic,
  coalesce(jl_error(${LOGIC}), jl_json(${LOGIC})),
  coalesce(jsonata_error(${JSONATA}), jsonata_json(${JSONATA})))) FROM json_each($rules)`;

function logicCase(random) {
  const rules = new Rules(random, { ...ORIGINAL_FORMS, ...ADDED_FORMS });
  return {
    rules: random.list(3, 6, () => JSON.stringify(rules.operation(random.between(1, 3)))),
    data: document(random),
    options: { dialect: random.pick(["standard", "classic"]) },
  };
}

function jsonataCase(random) {
  const cases = random.list(3, 6, () => generateCase(random));
  return {
    rules: cases.map(({ expression }) => expression),
    data: cases[0].document,
    bindings: cases.find(({ bindings }) => bindings)?.bindings,
    options: { now: "2025-01-01" },
  };
}

export function generate(random) {
  const isLogic = random.chance(0.5);
  const { rules, data, bindings, options } = (isLogic ? logicCase : jsonataCase)(random);
  const padded = (value) => JSON.stringify(value) + " ".repeat(random.pick(PADDINGS));
  const text = padded(data ?? null);
  options.numbers = random.pick(["double", "decimal"]);
  if (random.chance(0.3)) options.max_steps = 2 ** random.between(2, 9);
  if (random.chance(0.3)) options.max_memory = text.length * 2 ** random.between(1, 9);
  const parameters = {
    isLogic: Number(isLogic),
    rules: JSON.stringify(rules),
    document: text,
    bindings: bindings ? padded(bindings) : null,
    options: JSON.stringify(options),
  };
  return [{ ...parameters, toString: () => JSON.stringify(parameters).replace(/ {9,}/g, " …") }];
}

let statement;

export function reference([parameters], db) {
  statement ??= db.prepare(`SELECT ${call}`).pluck();
  const options = JSON.stringify({ ...JSON.parse(parameters.options), max_stack: 2 ** 30 });
  return JSON.parse(statement.get({ ...parameters, options }));
}

export const errorsAgree = (ours, theirs) => ours === theirs.message;
