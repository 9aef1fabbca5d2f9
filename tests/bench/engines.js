// The JavaScript engines as contestants. The JSONLogic ones run as user functions. jsonata is
// asynchronous and cannot be one, so it loops over the rows.
import { LogicEngine } from "json-logic-engine";
import jsonLogic from "json-logic-js";
import jsonata from "jsonata";

import { inSql } from "./contest.js";
import { timed } from "./hosts.js";

const round = (value, places) => Math.round(value * 10 ** places) / 10 ** places;

const engine = new LogicEngine();
engine.addMethod("round", ([value, places]) => round(value, places), { deterministic: true });
jsonLogic.add_operation("round", round);

function sqlValue(value) {
  if (typeof value === "boolean") return Number(value);
  return typeof value === "object" && value !== null ? JSON.stringify(value) : value;
}

function asUserFunction(host, name, evaluate, rows) {
  host.db.function(name, { deterministic: true }, (doc) => sqlValue(evaluate(JSON.parse(doc))));
  return inSql(host, name, `"${name}"(doc)`, "orders", rows);
}

function asLoop(host, name, expression, rows) {
  const statement = host.db.prepare(`SELECT doc FROM orders LIMIT ${rows}`).pluck();
  async function answers() {
    const values = [];
    for (const doc of statement.iterate()) {
      values.push(sqlValue(await expression.evaluate(JSON.parse(doc))));
    }
    return values;
  }
  return { name, calls: rows, answers, run: () => timed(answers) };
}

// jsonata gets a tenth of the rows, or it would take most of the benchmark's time.
export function engines(host, workload, rows) {
  const rule = workload.jsonlogic;
  return [
    asUserFunction(host, "json-logic-engine", engine.build(rule), rows),
    asUserFunction(host, "json-logic-js", (data) => jsonLogic.apply(rule, data), rows),
    asLoop(host, "jsonata.js", jsonata(workload.jsonata), Math.ceil(rows / 10)),
  ];
}
