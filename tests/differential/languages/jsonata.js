// JSONata against the npm package jsonata: results and error codes.
import { generateCase } from "../jsonata/generate.js";
import { compile, evaluate } from "../jsonata/reference.js";

export { explain } from "../jsonata/explain.js";
export { errorsAgree } from "../jsonata/reference.js";

export const call = `jsonata_json(?, ?, ?, '{"max_steps":2000000}')`;

export function generate(random) {
  const { expression, document, bindings } = generateCase(random);
  return [expression, JSON.stringify(document) ?? null, JSON.stringify(bindings) ?? null];
}

export function reference([expression, document, bindings]) {
  return evaluate(compile(expression), document, bindings);
}
