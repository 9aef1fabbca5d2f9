// Where each value of a JSON or JSON5 text stands. The engine judges the text; this only finds
// places in it, so it takes whatever it is given and keeps numbers as they were spelled.
import type { Range } from "../common/protocol";

export interface Outline extends Range {
  /** For a member of an object, its key and where that stands. */
  key?: Range & { name: string };
  /** The items of an array or the members of an object. */
  children?: Outline[];
}

const TOKEN = new RegExp(
  [
    /\/\/.*|\/\*[^]*?(?:\*\/|$)/, // a comment
    /"[^"\\]*(?:\\[^][^"\\]*)*"?|'[^'\\]*(?:\\[^][^'\\]*)*'?/,
    /[[\]{}]/,
    /[^\s,:[\]{}"'/]+/,
  ]
    .map((part) => part.source)
    .join("|"),
  "g",
);

export function unquoted(token: string): string {
  if (!/^["']/.test(token)) return token;
  try {
    return String(JSON.parse(token));
  } catch {
    return token.slice(1, -1);
  }
}

export function outlineOf(text: string): Outline | undefined {
  const top: Outline = { from: -1, to: 0, children: [] };
  const open = [top];
  let key: Outline["key"];
  for (const { 0: token, index: from } of text.matchAll(TOKEN)) {
    const parent = open.at(-1) ?? top;
    const to = from + token.length;
    if (token.startsWith("/")) continue;
    if (token === "]" || token === "}") {
      parent.to = to;
      open.pop();
    } else if (text[parent.from] === "{" && !key) {
      key = { from, to, name: unquoted(token) };
    } else {
      const node: Outline = { from, to, key };
      key = undefined;
      parent.children?.push(node);
      if (token === "[" || token === "{") open.push(Object.assign(node, { children: [] }));
    }
  }
  return top.children?.[0];
}

/** The value at a JSON Pointer. Of duplicate keys the last counts, as in the engine. */
export function follow(root: Outline | undefined, pointer: string): Outline | undefined {
  let node = root;
  for (const step of pointer.split("/").slice(1)) {
    const name = step.replaceAll("~1", "/").replaceAll("~0", "~");
    const children = node?.children ?? [];
    node = children[0]?.key
      ? children.findLast((child) => child.key?.name === name)
      : children[Number(name)];
  }
  return node;
}

/** Where a definition stands in the options, which is also how the engine names its place. */
export const pointerToDefinition = (name: string): string =>
  `/define/${name.replaceAll("~", "~0").replaceAll("/", "~1")}`;

const LINE_WIDTH = 48;

/** Compact JSON text with a line for each member, except where a value is short. */
export function indented(json: string): string {
  const write = (node: Outline, indent: string): string => {
    const text = json.slice(node.from, node.to);
    if (!node.children?.length) return text;
    const inner = `${indent}  `;
    const parts = node.children.map((child) => {
      const key = child.key ? `${json.slice(child.key.from, child.key.to)}: ` : "";
      return key + write(child, inner);
    });
    const body =
      text.length <= LINE_WIDTH
        ? parts.join(", ")
        : `\n${inner}${parts.join(`,\n${inner}`)}\n${indent}`;
    return `${text.slice(0, 1)}${body}${text.slice(-1)}`;
  };
  const root = outlineOf(json);
  return root ? write(root, "") : json;
}
