// Makes a JSONata case by expanding the forms of grammar.js.
import { BINDING_TYPES, generateBindings, generateDocument } from "./data.js";
import { FIELDS, FORMS, LEAVES, TEMPLATES } from "./grammar.js";

const ITEM_TYPES = ["number", "string", "record"];
const VALUE_TYPES = Object.keys(FIELDS);
const STRAY_TEXT = [..."()[]{}.,;:?@#^|&*%<=$\"'`\\!~-", "..", ":=", "~>", "/*", " in ", "1", "[]"];

// The ways to reach a value of the type from the context value and the variables.
function references(type, { context, variables }) {
  const holders = [["$", context], ...Object.entries(variables)];
  return holders.flatMap(([name, held]) => {
    if (held === type || type === "any" && held !== "record") return [[name]];
    if (held !== "record" && (held !== "any" || name !== "$")) return [];
    return [FIELDS[type].map((path) => (name === "$" ? path : `${name}.${path}`))];
  });
}

function leaf(random, type, place) {
  const known = type in FIELDS ? references(type, place) : [];
  if (known.length === 0 || random.chance(0.25)) return random.pick(LEAVES[type]);
  return random.pick(random.chance(0.5) ? known.at(-1) : random.pick(known));
}

function form(random, type) {
  const [, prefix, item, plural] = /^(from)?(number|string|record)(s)?$/.exec(type) ?? [];
  if (!item || random.chance(plural || prefix ? 0.2 : 0.55)) return random.pick(FORMS[type]);
  return random.pick(FORMS[`${prefix ?? ""}T${plural ?? ""}`])
    .replace(/«[^»]*»/g, (hole) => hole.replaceAll("T", item));
}

// Whether an operator stands outside all brackets. The forms put spaces around those alone.
function isLoose(text) {
  const inner = /«[^»]*»|\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}/g;
  const shorter = text.replace(inner, "");
  return shorter === text ? /^-| /.test(text) : isLoose(shorter);
}

function fillHole(random, hole, outer, isOperand) {
  const words = hole.split(" ");
  const isQuoted = words[0] === "quote";
  const [type, ...changes] = words.slice(isQuoted ? 1 : 0);
  const place = { ...outer, variables: { ...outer.variables }, depth: outer.depth - 1 };
  for (const change of changes) {
    const [name, held] = change.split(":");
    if (held) {
      place.variables[name === "%" ? name : `$${name}`] = held;
    } else {
      place.context = name.slice(1);
      delete place.variables["%"];
    }
  }
  const text = expression(random, type, place, isOperand && !isQuoted);
  return isQuoted ? JSON.stringify(text) : text;
}

function expand(random, text, place) {
  return text.replace(/«([^»]*)»/g, (whole, hole, at) => {
    const isAlone = /(^|[([{]|[,;:] )$/.test(text.slice(0, at)) &&
      /^($|[)\]},;])/.test(text.slice(at + whole.length));
    return fillHole(random, hole, place, !isAlone);
  });
}

function expression(random, wanted, place, isOperand) {
  const isValue = wanted in FIELDS;
  const strays = isValue && random.chance(wanted === "any" ? 0.45 : 0.015);
  const type = strays ? random.pick(VALUE_TYPES) : wanted;
  if (!(type in FORMS) || isValue && (place.depth <= 0 || random.chance(place.leafShare))) {
    return leaf(random, type, place);
  }
  const isTemplate = place.hasTemplates && type === "string" && random.chance(0.5);
  const chosen = isTemplate ? random.pick(TEMPLATES) : form(random, type);
  if (!isValue && place.depth < -3 && chosen.includes("«path»")) {
    return expression(random, type, place, isOperand);
  }
  const text = expand(random, chosen, { ...place, leafShare: 0.35 });
  return isValue && isOperand && isLoose(chosen) && random.chance(0.93) ? `(${text})` : text;
}

function damage(random, text) {
  const characters = [...text];
  const at = random.between(0, characters.length);
  if (random.chance(0.15)) return characters.slice(0, at).join("");
  characters.splice(at, random.between(0, 2), random.chance(0.7) ? random.pick(STRAY_TEXT) : "");
  return characters.join("");
}

export function generateCase(random) {
  const bindings = random.chance(0.2) ? generateBindings(random) : undefined;
  const bound = Object.entries(bindings ? BINDING_TYPES : {});
  const hasTemplates = random.chance(0.03);
  const place = {
    context: "record",
    variables: Object.fromEntries(bound.map(([name, type]) => [`$${name}`, type])),
    depth: random.between(1, 4),
    leafShare: 0,
    hasTemplates,
  };
  const type = hasTemplates ? "string" : random.pick([...VALUE_TYPES, ...ITEM_TYPES, "any", "any"]);
  const text = expression(random, type, place, false).replaceAll("‹", "«").replaceAll("›", "»");
  // Faults in pictures are left to the tests of pictures, which follow XPath.
  const isDamaged = random.chance(0.05) && !/Millis|\$format|\$parse/.test(text);
  return {
    expression: isDamaged ? damage(random, text) : text,
    document: generateDocument(random),
    bindings,
  };
}
