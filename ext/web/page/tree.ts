// Draws the explanation of a JSONLogic rule. A line lights up its part of the rule when it is
// pointed at or has the focus, and selects it on a click or Enter.
import type { Field } from "../common/calls";
import type { Step } from "../common/protocol";
import { element, roveFocus } from "./dom";
import type { Editor } from "./editor";

const SIGNS = { passed: "✓", failed: "✗", error: "!" };
const DEEPEST_INDENT = 12;

function lineOf(step: Step, editors: Record<Field, Editor>): HTMLElement {
  const { verdict, source } = step;
  const editor = editors[source?.field ?? "rule"];
  const line = element("li", {
    role: "treeitem",
    tabindex: "-1",
    "aria-level": String(step.depth + 1),
    class: `${verdict ?? "plain"}${step.isCause ? " cause" : ""}`,
  });
  line.style.setProperty("--depth", String(Math.min(step.depth, DEEPEST_INDENT)));
  line.append(
    verdict
      ? element("span", { class: "sign", role: "img", "aria-label": verdict }, SIGNS[verdict])
      : element("span", { class: "sign" }),
    element("span", { class: "label" }, step.label),
  );
  if (step.isCause) line.append(element("span", { class: "badge" }, "failed here"));
  if (step.value !== undefined) line.append(element("span", { class: "value" }, step.value));
  for (const type of ["pointerenter", "focus"]) {
    line.addEventListener(type, () => editor.spotlight(source));
  }
  for (const type of ["pointerleave", "blur"]) {
    line.addEventListener(type, () => editor.spotlight(undefined));
  }
  line.addEventListener("click", () => source && editor.select(source));
  line.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    line.click();
  });
  return line;
}

export function treeOf(steps: Step[], editors: Record<Field, Editor>): HTMLElement {
  const lines = steps.map((step) => lineOf(step, editors));
  const tree = element("ul", { role: "tree", "aria-labelledby": "steps-title" }, ...lines);
  lines[0]?.setAttribute("tabindex", "0");
  roveFocus(tree, "ArrowUp", "ArrowDown");
  return tree;
}
