// Names the deliberate difference, of those in docs/differences.md, that accounts for a case.
//
// Where it can, this takes the cause away and has the reference try again. Otherwise it looks for
// the cause in the reference's error, or among the nodes that the reference evaluates.
import Database from "better-sqlite3";
import { same } from "../same.js";
import { compile, errorsAgree, evaluate } from "./reference.js";

// Runs the reference, and calls `before(node, input)` and `after(node, result)` for each node.
async function watch([expression, document, bindings], before, after) {
  try {
    const compiled = compile(expression);
    compiled.assign(Symbol.for("jsonata.__evaluate_entry"), before);
    compiled.assign(Symbol.for("jsonata.__evaluate_exit"),
      (node, input, scope, result) => after?.(node, result));
    return { value: await evaluate(compiled, document, bindings) };
  } catch (error) {
    return { error };
  }
}

function agree(ours, theirs) {
  if ("error" in ours !== "error" in theirs) return false;
  if (ours.error) return errorsAgree(ours.error.message, theirs.error);
  return same(ours.value, theirs.value);
}

// The reference adds an item to an empty array that is the context of an object constructor.
function withArraysIntact(args) {
  const empty = new Set();
  const restore = () => empty.forEach((array) => array[0] === undefined && array.splice(0, 1));
  const seen = new Set();
  const note = (value) => {
    if (typeof value !== "object" || !value || seen.has(value) || value._jsonata_lambda) return;
    seen.add(value);
    if (Array.isArray(value) && value.length === 0) empty.add(value);
    Object.values(value).forEach(note);
  };
  return watch(args, (node, input) => [restore(), note(input)],
    (node, result) => [restore(), note(result)]);
}

async function withReplaced(owner, name, replacement, args) {
  const original = owner[name];
  owner[name] = replacement;
  const outcome = await watch(args);
  owner[name] = original;
  return outcome;
}

// The reference evaluates the parts of a constructor side by side, and reports the fastest error.
function withErrorsInOrder(args) {
  const all = Promise.all.bind(Promise);
  const allInOrder = (parts) => Promise.allSettled(parts).then(() => all(parts));
  return withReplaced(Promise, "all", allInOrder, args);
}

const power = new Database().prepare("SELECT pow(?, ?)").pluck();
const withPowerOfC = (args) => withReplaced(Math, "pow", (x, y) => power.get(x, y) ?? NaN, args);

const endsInCall = (node) =>
  node && (node.thunk || [node.expressions?.at(-1), node.then, node.else].some(endsInCall));

const CAUSES = {
  "after a sort of tuples": ({ steps, group }) => steps?.some((step, at) =>
    step.type === "sort" && steps.slice(0, at).some((earlier) => earlier.tuple) &&
    (step.stages || step.index !== undefined ||
      (at + 1 < steps.length ? steps[at + 1].type === "sort" : group))),
  "repeated position": ({ steps }) => steps?.some(({ stages }) =>
    stages?.some((stage, at) =>
      stage.type === "index" && stages.slice(0, at).some(({ expr }) => expr?.value === "["))),
  "left of ?:": ({ condition, then }) =>
    then?.thunk && then.body.procedure.value === "eval" &&
    (condition.arguments?.[0]?.position === then.body.position ||
      condition.position === then.body.position),
  "several pairs group tuples": ({ steps, group }) =>
    group?.lhs.length > 1 && steps?.some((step) => step.tuple),
  "array before a dot": ({ steps }) =>
    steps?.[0].consarray && (steps[0].predicate || steps[0].group || steps[0].type === "block"),
  "filtered tail call": (node) =>
    (node.predicate || node.group) && node.type !== "lambda" && endsInCall(node) ||
    node.thunk && node.body.group,
  "* shows marks": ({ type }, input) =>
    type === "wildcard" && Array.isArray(input) && !input.outerWrapper &&
    Object.keys(input).length > input.length,
};

async function causeMet(args) {
  const patterns = new Set();
  let cause;
  await watch(args, (node, input) => {
    cause ??= Object.keys(CAUSES).find((name) => CAUSES[name](node, input));
    if (node.type === "transform") patterns.add(node.pattern);
  }, (node, result) => {
    const isOdd = [NaN, Infinity, -Infinity].some((number) => Object.is(result, number));
    if (isOdd && args[0].includes("$formatNumber")) cause ??= "XPath's pictures";
    if (node.procedure?.value === "round" && `${result}`.replace(/e.*|\D/g, "").length >= 15) {
      cause ??= "rounding long numbers";
    }
    if (patterns.has(node) && [result].flat().some(Array.isArray)) cause ??= "transformed array";
  });
  return cause;
}

function causeInErrors(expression, message, error) {
  if (error?.code === "D3121" || error?.code === "D3120") {
    return causeInErrors(expression, message, error.error);
  }
  if (error && !error.code) {
    if (/^(lost regular expression|signature.validate)/.test(error.message)) return "left of ?:";
    if (error.message === "half characters") return error.message;
    return error.message === "no text" ? "JavaScript's text" : "JavaScript error";
  }
  if (error?.code === "S0211" && /^[/<]$/.test(error.token)) return "operand position";
  if (error?.code === "S0211" && error.token === "}" && /<<|«/.test(expression)) {
    return "first error";
  }
  const readsRegex = error?.code === "S0302" || error?.token instanceof RegExp;
  if (readsRegex && /[}|)\]] \/ /.test(expression)) return "operand position";
  if (/^S01/.test(error?.code) && /[([{]\/[^*]/.test(expression)) return "operand position";
  const areBothInPaths = /^S021[3-7]/.test(error?.code) && /: S021[3-7]/.test(message);
  if (areBothInPaths && expression.includes(")(")) return "first error";
  if (error?.code === "D1012" && message.includes("U1001")) return "limits";
  if (/D3030: ".*0[xob]/i.test(message)) return "no answer";
  if (/T0410: \$(replace|split) needs a value/.test(message)) return "JavaScript's text";
  const [, name] = /T041\d: (\$\w+)/.exec(message) ?? [];
  return expression.includes(`${name}(?`) ? "signature of a partial" : undefined;
}

export async function explain(args, ours, theirs) {
  const cause = causeInErrors(args[0], ours.error?.message ?? "", theirs.error);
  if (cause) return cause;
  if (agree(ours, await withArraysIntact(args))) return "empty array grows";
  if (agree(ours, await withPowerOfC(args))) return "last digit of a power";
  const inOrder = await withErrorsInOrder(args);
  if (agree(ours, inOrder)) return "first error";
  return causeInErrors(args[0], "", inOrder.error) ?? causeMet(args);
}
