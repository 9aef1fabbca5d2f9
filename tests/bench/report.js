// Prints tables in Markdown, and keeps the verdict on each target for the end.

export const times = (ratio) => `${ratio.toFixed(2)}×`;
export const whole = (number) => Math.round(number).toLocaleString("en-US");

export const geometricMean = (ratios) =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

let isSilent = false;

// For a run that times nothing.
export function silence() {
  isSilent = true;
}

export function printTable(title, header, rows) {
  if (isSilent || rows.length === 0) return;
  const widths = header.map((_, i) => Math.max(...[header, ...rows].map((row) => row[i].length)));
  const isNumeric = rows[0].map((cell) => /^\d\S*$/.test(cell));
  const pad = (cell, i) => (isNumeric[i] ? cell.padStart(widths[i]) : cell.padEnd(widths[i]));
  const rule = widths.map((width, i) => "-".repeat(width - 1) + (isNumeric[i] ? ":" : "-"));
  console.log(`\n${title}\n`);
  for (const row of [header, rule, ...rows]) console.log(`| ${row.map(pad).join(" | ")} |`);
}

export class Targets {
  rows = [];

  atLeast(what, ratio, bound) {
    this.rows.push([what, times(ratio), `at least ${bound}×`, ratio >= bound ? "holds" : "MISSED"]);
  }

  atMost(what, ratio, bound) {
    this.rows.push([what, times(ratio), `at most ${bound}×`, ratio <= bound ? "holds" : "MISSED"]);
  }

  print() {
    printTable("Targets", ["Ratio", "Measured", "Target", "Verdict"], this.rows);
    const held = this.rows.filter((row) => row.at(-1) === "holds").length;
    console.log(`\n${held} of ${this.rows.length} targets hold.`);
  }
}
