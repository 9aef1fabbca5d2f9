// node bench_release.js PLAIN RELEASE
//
// Races two builds of the extension on the benchmark's workloads, and on work that goes to each of
// the libraries that a release holds.
import { checkAgreement, inSql, race } from "../bench/contest.js";
import { callOf, createOrders, LANGUAGES, workloadNamed, WORKLOADS } from "../bench/data.js";
import { currentHost } from "../bench/hosts.js";
import { geometricMean, printTable, times, whole } from "../bench/report.js";

const [ROWS, ROUNDS] = [20000, 15];
const DECIMAL = '{"numbers":"decimal"}';

const WORK = [
  ...WORKLOADS.flatMap((workload) =>
    LANGUAGES.map((it) => [`${it.name}, ${workload.name}`, callOf(it, workload)])),
  ["decimal basket", callOf(LANGUAGES[0], workloadNamed("basket"), DECIMAL)],
  ["decimal division", `jsonata('subtotal / (3 + taxRate)', doc, NULL, '${DECIMAL}')`],
  ["pattern", "jsonata('$count(items[$contains(sku, /[1-4]\\d*$/)])', doc)"],
  ["case mapping", "jsonata('$uppercase(status & \"straße\")', doc)"],
  ["hash", "jsonata('$hash(status, \"SHA-256\")', doc)"],
  ["format_number", "format_number(rowid * 1.075, '#,##0.00')"],
];

const [plain, release] = process.argv.slice(2).map((file) => currentHost(":memory:", file));
for (const { db } of [plain, release]) createOrders(db, ROWS);

const lines = [];
const ratios = [];
for (const [name, call] of WORK) {
  const builds = Object.entries({ plain, release })
    .map(([build, host]) => inSql(host, build, call, "orders", ROWS));
  await checkAgreement(name, builds);
  const result = await race(builds, ROUNDS);
  ratios.push(result.release.time / result.plain.time);
  lines.push([name, whole(result.plain.time), whole(result.release.time), times(ratios.at(-1))]);
}
printTable("Nanoseconds a row", ["Work", "plain", "release", "release's time"],
  [...lines, ["geometric mean", "", "", times(geometricMean(ratios))]]);
