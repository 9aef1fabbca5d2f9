// Runs the reference: jsonata 2.2.2, or 2.3 where the expression has a template.
import jsonata from "jsonata";
import jsonataWithTemplates from "jsonata-2.3";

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

export function compile(expression) {
  const version = expression.includes("<<") ? jsonataWithTemplates : jsonata;
  return version(expression, { RegexEngine, timeout: 10000 });
}

export async function evaluate(compiled, document, bindings) {
  const parse = (text) => (text === null ? undefined : JSON.parse(text));
  const value = await compiled.evaluate(parse(document), parse(bindings));
  return value === undefined || isFunction(value) ? undefined : written(value);
}

export const errorsAgree = (ours, theirs) => ours.startsWith(`jsonata_json: ${theirs.code}: `);
