// Draws what a script printed: tables, lines of text and errors.
import type { Cell, Output, Range } from "../common/protocol";
import { button, element } from "./dom";

type TableOutput = Extract<Output, { kind: "table" }>;

function tableView({ columns, rows, hasMore }: TableOutput): HTMLElement {
  const isNumeric = (i: number) => rows.some((row) => row[i]?.type === "number");
  const headings = columns.map((name, i) =>
    element("th", { scope: "col", class: isNumeric(i) ? "number" : "text" }, name),
  );
  const rowView = (row: Cell[]) =>
    element("tr", {}, ...row.map((cell) => element("td", { class: cell.type }, cell.text)));
  const head = element("thead", {}, element("tr", {}, ...headings));
  const table = element("table", {}, head, element("tbody", {}, ...rows.map(rowView)));
  const count = `${rows.length} ${rows.length === 1 ? "row" : "rows"}`;
  return element(
    "figure",
    {},
    element("div", { class: "scroller", tabindex: "0" }, table),
    element("figcaption", {}, hasMore ? `The first ${count}; there are more` : count),
  );
}

export function outputView(output: Output, select: (range: Range) => void): HTMLElement {
  if (output.kind === "table") return tableView(output);
  if (output.kind === "text") return element("p", { class: "printed" }, output.text);
  const text = `Line ${output.line}: ${output.text}`;
  return button({ class: "problem error" }, () => select(output), text);
}
