// Turns the rows of jl_explain into the lines of a tree, and finds the conditions to blame.
import { textOrNull } from "../common/calls";
import type { Inputs } from "../common/calls";
import { shortened } from "../common/limits";
import type { Step } from "../common/protocol";
import { isSqlError, rowsOf } from "./database";
import type { Database } from "./database";
import { labelOf } from "./labels";
import { follow, outlineOf, pointerToDefinition } from "./outline";

const MOST_STEPS = 400;
/** Of a long loop, the first rounds and the last, which is the one that ended it. */
const FIRST_CHILDREN = 20;
const LAST_CHILDREN = 2;
const MOST_VALUE_CHARACTERS = 120;
/** Their children tell the story, so their own line has only the name. */
const NAMED_ALONE = /^(?:and|or|if|\?:|try|switch|all|some|none|filter|map|reduce)$/;

const QUERY = `
  SELECT depth, path, operator, substr(_result, 1, ${MOST_VALUE_CHARACTERS + 1}), error,
         jl_test('{"var": ""}', _result, ?3)
  FROM jl_explain(?1, ?2, ?3)`;

interface Node {
  path: string;
  operator: string;
  value: string;
  hasFailed: boolean;
  isTrue: boolean;
  children: Node[];
}

function readTree(db: Database, inputs: Inputs): Node[] {
  const values = [inputs.rule, textOrNull(inputs.document) ?? "null", textOrNull(inputs.options)];
  const roots: Node[] = [];
  const siblingsAt = [roots];
  for (const [depth, path, operator, json, error, truth] of rowsOf(db, QUERY, values)) {
    const node: Node = {
      path: String(path),
      operator: String(operator),
      value: String(error ?? json),
      hasFailed: error !== null,
      isTrue: Number(truth) === 1,
      children: [],
    };
    siblingsAt[Number(depth)]?.push(node);
    siblingsAt[Number(depth) + 1] = node.children;
  }
  return roots;
}

/** Which argument of its parent the node is, or NaN if it stands deeper, as inside a list. */
function argumentIndex(parent: Node, node: Node): number {
  const steps = node.path.slice(parent.path.length).split("/");
  return steps.length > 3 ? NaN : Number(steps[2] ?? 0);
}

/** A call of a defined operator has its arguments as children, and then the definition. */
const isDefinitionOf = (parent: Node, node: Node): boolean =>
  node.path === pointerToDefinition(parent.operator);

/** Whether the parent takes the node's value as true or false. */
function isTested(parent: Node, node: Node, argumentCount: number): boolean {
  const index = argumentIndex(parent, node);
  if (/^(?:and|or|!!?)$/.test(parent.operator)) return index >= 0;
  if (/^(?:if|\?:)$/.test(parent.operator)) return index % 2 === 0 && index < argumentCount - 1;
  return /^(?:all|some|none|filter)$/.test(parent.operator) && index === 1;
}

/** The children that make a node fail or be false. With none, the node itself is the cause. */
function culpritsOf(node: Node): Node[] {
  if (node.hasFailed) return node.children.slice(-1).filter((child) => child.hasFailed);
  const definition = node.children.filter((child) => isDefinitionOf(node, child));
  if (definition.length > 0) return definition;
  if (!/^(?:and|or|!!|all|some)$/.test(node.operator)) return [];
  return node.children.filter((child) => !child.isTrue && isTested(node, child, 0));
}

function verdictOf(node: Node, isCondition: boolean): Step["verdict"] {
  if (node.hasFailed) return "error";
  if (!isCondition && node.value !== "true" && node.value !== "false") return undefined;
  return node.isTrue ? "passed" : "failed";
}

/** An error is spelled out where it arose. Those that it passed through only name it. */
function valueOf(node: Node): string {
  if (!node.hasFailed) return shortened(node.value, MOST_VALUE_CHARACTERS);
  return culpritsOf(node).length > 0 ? "error" : node.value.replace(/, at (?:\/|the top).*$/s, "");
}

/** Gives the means to find a step's text, which is in the rule or in a definition. */
function finderIn(inputs: Inputs) {
  const fields = ["rule", "options"] as const;
  const outlines = fields.map((field) => ({ field, root: outlineOf(inputs[field]) }));
  return (node: Node) => {
    for (const { field, root } of outlines) {
      const outline = follow(root, node.path);
      if (outline?.children?.[0]?.key?.name === node.operator) return { field, outline };
    }
    return undefined;
  };
}

function flatten(inputs: Inputs, roots: Node[]): Step[] {
  const find = finderIn(inputs);
  const steps: Step[] = [];
  const addAll = (nodes: Node[], depth: number, add: (node: Node) => void) => {
    const hidden = nodes.length - FIRST_CHILDREN - LAST_CHILDREN;
    nodes.forEach((node, i) => {
      if (steps.length >= MOST_STEPS) return;
      if (hidden < 2 || i < FIRST_CHILDREN || i >= FIRST_CHILDREN + hidden) add(node);
      else if (i === FIRST_CHILDREN) steps.push({ depth, label: `… ${hidden} more` });
    });
  };
  const addNode = (node: Node, depth: number, isCondition: boolean, isBlamed: boolean) => {
    const found = find(node);
    const isSpelled = found && !NAMED_ALONE.test(node.operator);
    const culprits = new Set(isBlamed ? culpritsOf(node) : []);
    steps.push({
      depth,
      label: isSpelled ? labelOf(inputs[found.field], found.outline) : node.operator,
      value: valueOf(node),
      verdict: verdictOf(node, isCondition),
      isCause: isBlamed && culprits.size === 0,
      source: found && { field: found.field, from: found.outline.from, to: found.outline.to },
    });
    const argumentCount = found?.outline.children?.[0]?.children?.length ?? 0;
    addAll(node.children, depth + 1, (child) => {
      const decides = isDefinitionOf(node, child)
        ? isCondition
        : isTested(node, child, argumentCount);
      addNode(child, depth + 1, decides, culprits.has(child));
    });
  };
  addAll(roots, 0, (root) => {
    const isCondition = /^(?:and|or)$/.test(root.operator);
    const isFalse = verdictOf(root, isCondition) === "failed";
    addNode(root, 0, isCondition, root.hasFailed || (isFalse && root.path === ""));
  });
  if (steps.length >= MOST_STEPS) steps.push({ depth: 0, label: "… later steps are not shown" });
  return steps;
}

/** No lines for a rule or a document that cannot be read, which the result already says. */
export function explain(db: Database, inputs: Inputs): Step[] {
  try {
    return flatten(inputs, readTree(db, inputs));
  } catch (error) {
    if (!isSqlError(error)) throw error;
    return [];
  }
}
