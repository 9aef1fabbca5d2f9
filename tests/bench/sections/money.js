// The functions of money, each against the SQL that it replaces or against its nearest relative.
import { checkAgreement, inSql, race } from "../contest.js";
import { printTable, whole } from "../report.js";

const CREATE = `CREATE TABLE ledger AS
  SELECT cents / 100.0 AS price, 1 + id % 12 AS quantity, cents,
    '$' || format_number(cents / 100.0, '#,##0.00') AS dollars,
    format_number(cents / 100.0, '#.##0,00 €',
      '{"decimal-separator":",","grouping-separator":"."}') AS euros
  FROM (SELECT id, CAST(round(amount * 1000) AS INTEGER) AS cents FROM orders)`;

// `most` bounds our time as a multiple of theirs. `exact` gives our answers, if `theirs` does not.
const RACES = [
  {
    ours: "to_amount(dollars)",
    theirs: "CAST(replace(replace(dollars, '$', ''), ',', '') AS REAL)",
    exact: "price",
    most: 1,
  },
  {
    ours: "to_amount(euros)",
    theirs: "CAST(replace(replace(euros, '.', ''), ',', '.') AS REAL)",
    exact: "price",
    most: 1,
  },
  {
    ours: "exact_mul(price, quantity)",
    theirs: "round_even(price, 2)",
    exact: "cents * quantity / 100.0",
    most: 3,
  },
  { ours: "format_excel(price, '#,##0.00')", theirs: "format_number(price, '#,##0.00')", most: 2 },
];

export async function money({ current, rows, rounds, targets }) {
  current.db.exec(CREATE);
  const entrant = (expression) => inSql(current, expression, expression, "ledger", rows);
  const lines = [];
  for (const { ours, theirs, exact, most } of RACES) {
    await checkAgreement(ours, [exact ?? theirs, ours].map(entrant));
    const result = await race([ours, theirs].map(entrant), rounds);
    lines.push([ours, whole(result[ours].time), theirs, whole(result[theirs].time)]);
    targets.atMost(`Time of ${ours} to ${theirs.split("(")[0]}`,
      result[ours].time / result[theirs].time, most);
  }
  printTable("Money: nanoseconds a row", ["rulemath", "Time", "Against", "Time"], lines);
}
