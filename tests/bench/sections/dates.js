// Date conditions against their twins in SQL, which read the same field with unixepoch.
import { checkAgreement, inSql, race } from "../contest.js";
import { printTable, times, whole } from "../report.js";

const NOW = "2025-12-31 12:00:00";
const PLACED = { var: "placed" };
const SECONDS = "unixepoch(doc ->> 'placed')";
const CONDITIONS = [
  {
    name: "after a fixed date",
    rule: { ">=": [PLACED, { datetime: "2025-07-01T00:00:00+02:00" }] },
    sql: `${SECONDS} >= unixepoch('2025-07-01T00:00:00+02:00')`,
  },
  {
    name: "in the last 90 days",
    rule: { ">=": [PLACED, { datetime_add: [{ now: [] }, -90, "days"] }] },
    sql: `${SECONDS} >= unixepoch('${NOW}', '-90 days')`,
  },
  {
    name: "more than 30 whole days ago",
    rule: { ">": [{ date_diff: [{ now: [] }, PLACED, "days"] }, 30] },
    sql: `(unixepoch('${NOW}') - ${SECONDS}) / 86400 > 30`,
  },
];

export async function dates({ current, rows, rounds, targets }) {
  const lines = [];
  for (const { name, rule, sql } of CONDITIONS) {
    const call = `jl_test('${JSON.stringify(rule)}', doc, '{"now":"${NOW}"}')`;
    const contestants = [
      inSql(current, "sql", sql, "orders", rows),
      inSql(current, "rule", call, "orders", rows),
    ];
    await checkAgreement(name, contestants);
    const result = await race(contestants, rounds);
    const ratio = result.sql.time / result.rule.time;
    lines.push([name, whole(result.rule.time), whole(result.sql.time), times(ratio)]);
    targets.atLeast(`Speed of a date condition to SQL: ${name}`, ratio, 1.5);
  }
  printTable("Dates: nanoseconds a row", ["Condition", "JSONLogic", "SQL", "Times as fast"], lines);
}
