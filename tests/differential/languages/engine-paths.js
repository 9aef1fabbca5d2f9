// Paths with `../` and `\.`, inside the operators that open a scope, against json-logic-engine.
import { LogicEngine } from "json-logic-engine";

const KEYS = ["a", "b", "a.b", "a\\", "/x", "../a"];
const engine = new LogicEngine();

export const call = "jl_json(?, ?)";

const escaped = (key) => key.replaceAll(/[.\\]/g, "\\$&");

function value(random, depth) {
  // No zero, since the reference gives it for any key of a zero.
  if (depth === 0) return random.between(1, 99);
  const inner = () => value(random, depth - 1);
  const members = KEYS.filter(() => random.chance(0.8)).map((key) => [key, inner()]);
  return { ...Object.fromEntries(members), items: random.list(1, 2, inner) };
}

// A backslash escapes only in a path that climbs or escapes a dot.
function path(random, level) {
  const keys = random.list(0, 2, () => random.pick(KEYS));
  const text = "../".repeat(level) + keys.map(escaped).join(".");
  return level > 0 || text.includes("\\.") ? text : keys.join(".").replaceAll("\\", "");
}

function read(random, scopes) {
  const climbed = random.between(0, scopes.length);
  if (scopes[climbed] === "map" && random.chance(0.3)) {
    const keys = random.pick(["index", "iterator", "iterator.0"]);
    return { var: "../".repeat(2 * climbed + 1) + keys };
  }
  return { var: path(random, 2 * climbed) };
}

// `scopes` names the operators around the rule, the nearest first.
function rule(random, scopes) {
  if (scopes.length === 2 || random.chance(0.2)) return read(random, scopes);
  const name = random.pick(["map", "map", "pipe"]);
  const source = { var: name === "map" ? "items" : "items.0" };
  return { [name]: [source, { eachKey: { got: rule(random, [name, ...scopes]) } }] };
}

export function generate(random) {
  return [JSON.stringify(rule(random, [])), JSON.stringify(value(random, 2))];
}

export function reference([text, data]) {
  return engine.run(JSON.parse(text), JSON.parse(data));
}
