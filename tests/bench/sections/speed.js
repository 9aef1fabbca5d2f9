// The sections that race rulemath against other ways to compute the same values.
import { checkAgreement, halfCents, inSql, race } from "../contest.js";
import {
  callOf, createBinary, createShuffled, LANGUAGES, OTHER_WORKLOADS, workloadNamed, WORKLOADS,
} from "../data.js";
import { engines } from "../engines.js";
import { geometricMean, printTable, times, whole } from "../report.js";

// Races both languages, the row fetch and `rivalsOf(workload)` on each workload, and prints the
// times. Gives a function for how many times as fast a language is as a rival, by workload.
async function compare(bench, title, table, workloads, rivalsOf) {
  const { current, rows, rounds } = bench;
  const results = [];
  for (const workload of workloads) {
    const contestants = [
      ...LANGUAGES.map((language) =>
        inSql(current, language.name, callOf(language, workload), table, rows)),
      ...rivalsOf(workload),
    ];
    await checkAgreement(workload.name, contestants, await halfCents(current, workload.sql, table));
    results.push(await race([inSql(current, "fetch", "doc", table, rows), ...contestants], rounds));
  }
  const names = Object.keys(results[0]);
  printTable(`${title}: nanoseconds a row`, ["Workload", ...names], results.map((result, i) =>
    [workloads[i].name, ...names.map((name) => whole(result[name].time))]));
  return (language, rival) => results.map((result) => result[rival].time / result[language].time);
}

function printSpeedups(workloads, speedups, rivals) {
  const rows = rivals.flatMap((rival) => LANGUAGES.map(({ name }) => {
    const ratios = speedups(name, rival);
    return [`${name} against ${rival}`, ...[...ratios, geometricMean(ratios)].map(times)];
  }));
  printTable("Times as fast", ["", ...workloads.map(({ name }) => name), "geometric mean"], rows);
}

// `hosts` names those that the hand-written SQL runs on. The targets are against the first.
async function againstSql(bench, title, table, workloads, { hosts, each, mean }) {
  const rivals = hosts.map((host) => `SQL ${host.version}`);
  const speedups = await compare(bench, title, table, workloads, (workload) =>
    hosts.map((host, i) => inSql(host, rivals[i], workload.sql, table, bench.rows)));
  printSpeedups(workloads, speedups, rivals);
  for (const { name } of LANGUAGES) {
    const ratios = speedups(name, rivals[0]);
    const what = `${title}: speed of ${name} to SQL`;
    if (each) bench.targets.atLeast(`${what}, worst workload`, Math.min(...ratios), each);
    bench.targets.atLeast(`${what}, geometric mean`, geometricMean(ratios), mean);
  }
}

export function text(bench) {
  const hosts = [bench.current, bench.system];
  return againstSql(bench, "Text", "orders", WORKLOADS, { hosts, each: 1.5, mean: 4 });
}

export function jsonb(bench) {
  createBinary(bench.current.db);
  const hosts = [bench.current];
  return againstSql(bench, "JSONB", "binary", WORKLOADS, { hosts, each: 1, mean: 2 });
}

export function shuffled(bench) {
  createShuffled(bench.current.db);
  const hosts = [bench.current, bench.system];
  return againstSql(bench, "Shuffled text", "shuffled", OTHER_WORKLOADS, { hosts, mean: 2 });
}

export async function javascript(bench) {
  const speedups = await compare(bench, "JavaScript", "orders", WORKLOADS,
    (workload) => engines(bench.current, workload, bench.rows));
  printSpeedups(WORKLOADS, speedups, ["json-logic-engine", "json-logic-js", "jsonata.js"]);
  for (const [rival, bound] of [["json-logic-engine", 6], ["jsonata.js", 25]]) {
    for (const { name } of LANGUAGES) {
      bench.targets.atLeast(`Speed of ${name} to ${rival}, geometric mean`,
        geometricMean(speedups(name, rival)), bound);
    }
  }
}

// SQLite has no mround, so its answers are checked against integer arithmetic.
const SCALARS = [
  { ours: "round_even(amount, 2)", theirs: "round(amount, 2)" },
  {
    ours: "mround(amount, 0.05)",
    theirs: "round(amount, 2)",
    exact: "(CAST(round(amount * 1000) AS INTEGER) + 25) / 50 * 5 / 100.0",
  },
  { ours: "format_number(amount, '#,##0.00')", theirs: "printf('%,.2f', amount)" },
];

// On a table of the amounts alone, where fetching a row hides no difference.
export async function scalars({ current, rows, rounds, targets }) {
  current.db.exec("CREATE TABLE amounts AS SELECT amount FROM orders");
  const entrant = (expression) => inSql(current, expression, expression, "amounts", rows);
  const isHalfCent = await halfCents(current, "round(amount, 2)", "amounts");
  const lines = [];
  for (const { ours, theirs, exact } of SCALARS) {
    await checkAgreement(ours, [exact ?? theirs, ours].map(entrant), exact ? [] : isHalfCent);
    const result = await race([ours, theirs].map(entrant), rounds);
    lines.push([ours, whole(result[ours].time), theirs, whole(result[theirs].time)]);
    targets.atLeast(`Speed of ${ours} to ${theirs}`, result[theirs].time / result[ours].time, 1);
  }
  printTable("Scalars: nanoseconds a row", ["rulemath", "Time", "SQLite", "Time"], lines);
}

export async function decimal({ current, rows, rounds, targets }) {
  const lines = [];
  for (const workload of ["price", "basket"].map(workloadNamed)) {
    const isHalfCent = await halfCents(current, workload.sql, "orders");
    for (const language of LANGUAGES) {
      const what = `${language.name}, ${workload.name}`;
      const modes = [
        inSql(current, "double", callOf(language, workload), "orders", rows),
        inSql(current, "decimal", callOf(language, workload, '{"numbers":"decimal"}'), "orders",
          rows),
      ];
      await checkAgreement(what, modes, isHalfCent);
      const result = await race(modes, rounds);
      lines.push([what, whole(result.double.time), whole(result.decimal.time)]);
      targets.atMost(`Time of decimal to double: ${what}`,
        result.decimal.time / result.double.time, 1.5);
    }
  }
  printTable("Number modes: nanoseconds a row", ["Work", "double", "decimal"], lines);
}
