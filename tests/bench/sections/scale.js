// The sections that race rulemath against itself: with more rules, more rows, and larger
// documents. Those that measure memory run on the system's SQLite, which counts it.
import { checkAgreement, inSql, inTurn, race } from "../contest.js";
import {
  callOf, createLargeOrder, FULL_ROWS, LANGUAGES, quote, variedRules, workloadNamed,
} from "../data.js";
import { coldHost } from "../hosts.js";
import { printTable, whole } from "../report.js";

const RULE_COUNT = 200;
// How far apart two measurements of "the same" may lie.
const SAME = 1.15;

// Each rule in a statement of its own, as one contestant.
function constantRules(host, language, texts, rows) {
  return inTurn("constant",
    texts.map((text) => inSql(host, text, language.call(quote(text)), "few", rows)));
}

// CROSS JOIN fixes the order of the loops.
function joinedRules(host, language, rows) {
  const join = (name, from) => inSql(host, name, language.call("rule"), from, rows * RULE_COUNT);
  const inner = join("rules inner", "few CROSS JOIN rules");
  async function answersByRule() {
    const byRow = await inner.answers();
    return byRow.map((_, i) => byRow[(i % rows) * RULE_COUNT + Math.floor(i / rows)]);
  }
  return [join("rules outer", "rules CROSS JOIN few"), { ...inner, answers: answersByRule }];
}

export async function rules({ current, rows, rounds, targets }) {
  const { db } = current;
  const few = Math.ceil(rows / 10);
  db.exec(`CREATE TABLE few AS SELECT doc FROM orders LIMIT ${few}; CREATE TABLE rules(rule TEXT)`);
  const lines = [];
  for (const language of LANGUAGES) {
    const texts = variedRules(language, RULE_COUNT);
    db.exec(`DELETE FROM rules; INSERT INTO rules VALUES (${texts.map(quote).join("), (")})`);
    const joins = joinedRules(current, language, few);
    const contestants = [constantRules(current, language, texts, few), ...joins];
    await checkAgreement(language.name, contestants);
    const result = await race(contestants, rounds);
    lines.push([language.name, ...contestants.map(({ name }) => whole(result[name].time))]);
    for (const { name } of joins) {
      targets.atMost(`Time of a joined rule to a constant one: ${language.name}, ${name}`,
        result[name].time / result.constant.time, 1.5);
    }
  }
  printTable(`${RULE_COUNT} rules on ${whole(few)} rows: nanoseconds a call`,
    ["Function", "constant", "rules outer", "rules inner"], lines);
}

export async function rows(bench) {
  bench.current.db.exec(`CREATE TABLE many AS SELECT orders.*
    FROM json_each('[1,2,3,4,5,6,7,8,9,10]') CROSS JOIN orders`);
  const lines = [];
  for (const language of LANGUAGES) {
    const call = callOf(language, workloadNamed("basket"));
    const { few, many } = await race([
      inSql(coldHost(bench), "few", call, "orders", bench.rows),
      inSql(coldHost(bench), "many", call, "many", bench.rows * 10),
    ], bench.rounds);
    lines.push([language.name, ...[few.time, many.time, few.bytes, many.bytes].map(whole)]);
    const what = `Ten times the rows: ${language.name}`;
    bench.targets.atMost(`${what}, time a row`, many.time / few.time, SAME);
    bench.targets.atMost(`${what}, peak memory`, many.bytes / few.bytes, SAME);
  }
  printTable(`basket on ${whole(bench.rows)} rows of a file, and on ten times as many`,
    ["Function", "ns a row", "ns a row, 10×", "Peak bytes", "Peak bytes, 10×"], lines);
}

// What a document of each size costs: the time for a byte, and the memory beyond that of fetching
// it, in sizes of the text.
async function costBySize(bench, label, expression, sizes) {
  const host = coldHost(bench);
  const result = await race(Object.entries(sizes).flatMap(([table, bytes]) => [
    inSql(host, table, expression, table, bytes),
    inSql(host, `fetch ${table}`, "doc", table, bytes),
  ]), bench.rounds);
  const [small, large] = Object.entries(sizes).map(([table, bytes]) => ({
    time: result[table].time,
    memory: (result[table].bytes - result[`fetch ${table}`].bytes) / bytes,
  }));
  const what = `Ten times the document: ${label}`;
  bench.targets.atMost(`${what}, time a byte`, large.time / small.time, SAME);
  bench.targets.atMost(`${what}, extra memory to text`, Math.max(small.memory, large.memory), 6);
  return [label, ...[small.time, large.time, small.memory, large.memory].map((n) => n.toFixed(2))];
}

// Builds every value and writes them all, which is the most memory that reading can take.
const WHOLE_DOCUMENT = {
  name: "whole",
  jsonlogic: { var: "" },
  jsonata: "$",
  sql: "replace(doc, '.0,', ',')", // rulemath writes 12.0 as 12
};

export async function size(bench) {
  const { current } = bench;
  const sizes = { small: (1e7 * bench.rows) / FULL_ROWS, large: (1e8 * bench.rows) / FULL_ROWS };
  for (const [table, bytes] of Object.entries(sizes)) createLargeOrder(current.db, table, bytes);
  const lines = [];
  for (const workload of [workloadNamed("basket"), workloadNamed("reshape"), WHOLE_DOCUMENT]) {
    for (const language of LANGUAGES) {
      const [label, call] = [`${language.name}, ${workload.name}`, callOf(language, workload)];
      await checkAgreement(label, [
        inSql(current, "SQL", workload.sql, "small", 1),
        inSql(current, language.name, call, "small", 1),
      ]);
      lines.push(await costBySize(bench, label, call, sizes));
    }
  }
  const [small, large] = Object.values(sizes).map((bytes) => `${bytes / 1e6} MB`);
  printTable("One document: nanoseconds a byte, and extra memory in sizes of the text",
    ["Work", `Time, ${small}`, `Time, ${large}`, `Memory, ${small}`, `Memory, ${large}`], lines);
}
