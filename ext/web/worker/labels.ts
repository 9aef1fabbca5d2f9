// Spells a JSONLogic operation as people read one: {">=": [{"var": "age"}, 18]} is age >= 18.
import { shortened } from "../common/limits";
import { unquoted } from "./outline";
import type { Outline } from "./outline";

const INFIX = /^(?:[=!]==?|[<>]=?|[-+*/%^]|\*\*|\?\?|in|and|or)$/;
const DEEPEST = 3;
const MOST_ITEMS = 6;
const MOST_CHARACTERS = 80;

function spellList(rule: string, nodes: Outline[], depth: number, separator: string): string {
  const isInfix = separator !== ", ";
  const parts = nodes.slice(0, MOST_ITEMS).map((node) => spell(rule, node, depth + 1, isInfix));
  return [...parts, ...(nodes.length > MOST_ITEMS ? ["…"] : [])].join(separator);
}

function spell(rule: string, node: Outline, depth: number, isOperand: boolean): string {
  const source = (of: Outline) => rule.slice(of.from, of.to);
  if (!node.children?.length) return source(node);
  if (rule[node.from] === "[") {
    return depth > DEEPEST ? "[…]" : `[${spellList(rule, node.children, depth, ", ")}]`;
  }
  const [member] = node.children;
  if (!member?.key || node.children.length > 1) return "{…}";
  const { name } = member.key;
  const operands = (rule[member.from] === "[" ? member.children : undefined) ?? [member];
  const [first] = operands;
  if (name === "var" && operands.length === 1 && first && /^["']./.test(source(first))) {
    return unquoted(source(first)) || 'var("")';
  }
  if (depth > DEEPEST) return "…";
  if (!INFIX.test(name) || operands.length < 2) {
    return `${name}(${spellList(rule, operands, depth, ", ")})`;
  }
  const text = spellList(rule, operands, depth, ` ${name} `);
  return isOperand ? `(${text})` : text;
}

export const labelOf = (rule: string, node: Outline): string =>
  shortened(spell(rule, node, 0, false), MOST_CHARACTERS);
