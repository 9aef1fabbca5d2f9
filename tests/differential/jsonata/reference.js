// Runs the reference: jsonata 2.2.2, or 2.3 where the expression needs one of its mends.
import jsonata from "jsonata";
import mendedJsonata from "jsonata-2.3";

const isFunction = (value) =>
  typeof value === "function" || value?._jsonata_function || value?._jsonata_lambda;

// The result as JSON holds it. Inside one, a function is "", as $string writes it.
function written(value) {
  if (isFunction(value)) return "";
  if (value === undefined || value === null) return null;
  if (Array.isArray(value)) return Array.from(value, written);
  if (typeof value !== "object") return value;
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(members.map(([key, member]) => [key, written(member)]));
}

// Stops the reference where it has lost a regular expression, and may search without end; where
// it would search a text such as "undefined" or "[object Object]"; and where it splits a character.
class RegexEngine extends RegExp {
  constructor(pattern) {
    if (!(pattern instanceof RegExp)) throw new TypeError("lost regular expression");
    super(pattern);
  }

  exec(subject) {
    if (subject === undefined || subject === Object(subject)) throw new TypeError("no text");
    const match = super.exec(subject);
    if (match?.some((part) => /\p{Surrogate}/u.test(part))) throw new TypeError("half characters");
    return match;
  }
}

function nodesOf(tree, found = new Set()) {
  if (typeof tree !== "object" || !tree || found.has(tree)) return found;
  found.add(tree);
  for (const part of Object.values(tree)) nodesOf(part, found);
  return found;
}

// A step after a grouping, or a filter after one that may be a computed index.
function isMended({ steps, stages, predicate, procedure, arguments: given }) {
  if (procedure?.value === "eval" && given[0]?.type === "string") {
    return needsMends(given[0].value);
  }
  const grouped = steps?.[0].expressions?.[0];
  return grouped?.type === "path" && "group" in grouped ||
    [stages, predicate].some((filters) =>
      filters?.slice(0, -1).some(({ expr }) => expr && expr.type !== "number"));
}

function needsMends(expression) {
  if (/<<|«/.test(expression)) return true;
  try {
    return [...nodesOf(mendedJsonata(expression).ast())].some(isMended);
  } catch (error) {
    return /^S021/.test(error.code) && /}[^{]*\./.test(expression);
  }
}

export function compile(expression) {
  const options = { RegexEngine, timeout: 10000 };
  if (!needsMends(expression)) return jsonata(expression, options);
  const compiled = mendedJsonata(expression, options);
  // 2.3 nests a constructed array among tuples, unless its step has a list of stages.
  for (const { steps = [] } of nodesOf(compiled.ast())) {
    for (const step of steps) step.stages ??= [];
  }
  return compiled;
}

export async function evaluate(compiled, document, bindings) {
  const parse = (text) => (text === null ? undefined : JSON.parse(text));
  const value = await compiled.evaluate(parse(document), parse(bindings));
  return value === undefined || isFunction(value) ? undefined : written(value);
}

export const errorsAgree = (ours, theirs) => ours.startsWith(`jsonata_json: ${theirs.code}: `);
