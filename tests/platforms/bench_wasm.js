// node bench_wasm.js PACKAGE_FOLDER
//
// Prints the WebAssembly build's size, and races rules against hand-written SQL inside it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

import { checkAgreement, halfCents, inSql, race } from "../bench/contest.js";
import { callOf, createOrders, LANGUAGES, WORKLOADS } from "../bench/data.js";
import { timed } from "../bench/hosts.js";
import { geometricMean, printTable, times, whole } from "../bench/report.js";

const [ROWS, ROUNDS] = [20000, 7];

const [folder] = process.argv.slice(2);
const { load } = await import(pathToFileURL(join(folder, "index.js")));
const bytes = readFileSync(join(folder, "rulemath.wasm"));
const sqlite = await load(bytes);
const db = sqlite.open();
const host = { run: (sql) => timed(() => db.query(sql).map((row) => Object.values(row)[0])) };
createOrders(db, ROWS);

const results = [];
for (const workload of WORKLOADS) {
  const contestants = [
    ...LANGUAGES.map((it) => inSql(host, it.name, callOf(it, workload), "orders", ROWS)),
    inSql(host, "SQL", workload.sql, "orders", ROWS),
  ];
  await checkAgreement(workload.name, contestants, await halfCents(host, workload.sql, "orders"));
  results.push(await race(contestants, ROUNDS));
}

const names = Object.keys(results[0]);
console.log(`Bytes: ${whole(bytes.length)}, or ${whole(gzipSync(bytes).length)} with gzip`);
printTable(`SQLite ${sqlite.version} in Node.js ${process.version}: nanoseconds a row`,
  ["Workload", ...names], [
    ...results.map((row, i) => [WORKLOADS[i].name, ...names.map((it) => whole(row[it].time))]),
    ["times as fast as SQL, geometric mean", ...names.map((name) =>
      times(geometricMean(results.map((result) => result.SQL.time / result[name].time))))],
  ]);
