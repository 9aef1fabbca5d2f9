// jl_rules and jl_where. A rule asks for a country, a tier and a band of the subtotal, and the
// bands narrow as a set grows, so that about two rules match an order.
import { ZenEngine } from "@gorules/zen-engine";

import { checkAgreement, race } from "../contest.js";
import { quote } from "../data.js";
import { timed } from "../hosts.js";
import { printTable, whole } from "../report.js";

const COUNTRIES = ["DE", "CH", "FR", "US"];
const TIERS = ["basic", "silver", "gold"];
const GROUPS = COUNTRIES.length * TIERS.length;
const HIGHEST_SUBTOTAL = 901;
const PATHS = { country: "customer.address.country", tier: "customer.tier", band: "subtotal" };

function offer(i, count) {
  const step = (HIGHEST_SUBTOTAL * GROUPS) / count;
  const band = Math.floor(i / GROUPS);
  const [low, high] = [band, band + 2].map((edge) => Number((edge * step).toFixed(3)));
  return { country: COUNTRIES[i % COUNTRIES.length], tier: TIERS[i % TIERS.length], low, high };
}

const offers = (count) => Array.from({ length: count }, (_, i) => offer(i, count));

const ruleOf = ({ country, tier, low, high }) => JSON.stringify({
  and: [
    { "==": [{ var: PATHS.country }, country] },
    { "==": [{ var: PATHS.tier }, tier] },
    { "<=": [low, { var: PATHS.band }, high] },
  ],
});

function createSet(db, count) {
  const table = `offers_${count}`;
  db.exec(`CREATE VIRTUAL TABLE ${table} USING jl_rules(number)`);
  const insert = db.prepare(`INSERT INTO ${table} VALUES (?, ?)`);
  db.transaction(() => offers(count).forEach((each, i) => insert.run(ruleOf(each), BigInt(i))))();
  return { table, count };
}

function decisionTable(count) {
  const content = {
    hitPolicy: "collect",
    inputs: Object.entries(PATHS).map(([id, field]) => ({ id, name: id, field })),
    outputs: [{ id: "number", name: "number", field: "number" }],
    rules: offers(count).map(({ country, tier, low, high }, i) => ({
      _id: `${i}`, country: `"${country}"`, tier: `"${tier}"`, band: `[${low}..${high}]`,
      number: `${i}`,
    })),
  };
  return new ZenEngine().createDecision({
    nodes: [
      { id: "in", name: "in", type: "inputNode" },
      { id: "table", name: "table", type: "decisionTableNode", content },
      { id: "out", name: "out", type: "outputNode" },
    ],
    edges: [
      { id: "first", sourceId: "in", targetId: "table" },
      { id: "second", sourceId: "table", targetId: "out" },
    ],
  });
}

const documents = (db, count) => db.prepare(`SELECT doc FROM orders LIMIT ${count}`).pluck().all();

const contestant = (name, calls, answers) => ({ name, calls, answers, run: () => timed(answers) });

// Both are called from JavaScript, once for each document. zen-engine gets it parsed already,
// and has time for only the first hundred.
async function againstZen({ current: { db }, rounds, targets }, { table, count }) {
  const texts = documents(db, 20000);
  const parsed = texts.slice(0, 100).map((text) => ({ ...JSON.parse(text), id: 0 }));
  const decision = decisionTable(count);
  const query = db.prepare(`SELECT number FROM ${table}(?)`).pluck();
  const contestants = [
    contestant("jl_rules", texts.length, () => texts.map((text) => query.all(text).join())),
    contestant("zen-engine", parsed.length, async () => {
      const answers = [];
      for (const order of parsed) {
        answers.push((await decision.evaluate(order)).result.map(({ number }) => number).join());
      }
      return answers;
    }),
  ];
  await checkAgreement("zen-engine", contestants);
  const result = await race(contestants, rounds);
  targets.atLeast(`Speed of jl_rules to zen-engine, on ${whole(count)} rules`,
    result["zen-engine"].time / result.jl_rules.time, 200);
  return contestants.map(({ name }) => [`One document, ${name}`, whole(count), result[name].time]);
}

async function checkAgainstJoin(db, { table }) {
  const entrant = (from) => contestant(from, 3, () => db.prepare(
    `SELECT (SELECT group_concat(number) FROM ${from}) FROM orders LIMIT 3`).pluck().all());
  await checkAgreement(table, [`${table} WHERE jl_test(rule, doc)`, `${table}(doc)`].map(entrant));
}

const joinWith = (table) => `SELECT count(number) FROM orders, ${table}(doc)`;

async function growth({ current, rows, rounds, targets }, sets) {
  const result = await race(sets.map(({ table }) => (
    { name: table, calls: rows, run: () => current.run(joinWith(table)) })), rounds);
  const [few, many] = [sets[0], sets.at(-1)];
  targets.atMost(`Time of a document at ${whole(many.count)} rules to ${whole(few.count)}`,
    result[many.table].time / result[few.table].time, 4);
  return sets.map(({ table, count }) => ["An order in a join", whole(count), result[table].time]);
}

// On the system's SQLite, which reports its memory. After the join most rules have been compiled.
async function firstQuery(bench, sets) {
  const cold = (name, query) => ({
    name,
    calls: 1,
    async run() {
      const host = bench.openSystem();
      return host.run(query).finally(host.close);
    },
  });
  const result = await race(sets.flatMap(({ table }) => [
    cold(table, `${joinWith(table)} WHERE id = 1`), cold(`all of ${table}`, joinWith(table)),
  ]), Math.min(bench.rounds, 3));
  const [few, many] = sets.map(({ table }) => result[table]);
  for (const [what, key] of [["time", "time"], ["memory", "bytes"]]) {
    bench.targets.atMost(`First query's ${what} for a rule, at ten times the rules`,
      many[key] / few[key] / 10, 1.15);
  }
  printTable("Rule sets on a new connection",
    ["Rules", "First query, ms", "Its memory, MB", "Memory after every order, MB"],
    sets.map(({ table, count }) => [count, result[table].time / 1e6, result[table].bytes / 1e6,
      result[`all of ${table}`].bytes / 1e6].map(whole)));
  return many.time;
}

// Each INSERT is its own transaction, and the query after it must find the new rule.
async function insertAndQuery({ current: { db }, rounds, targets }, { table, count }, building) {
  const texts = documents(db, 200);
  const insert = db.prepare(`INSERT INTO ${table}(rule) VALUES (?)`);
  const query = db.prepare(`SELECT max(rowid) FROM ${table}(?)`).pluck();
  const writer = contestant("writer", texts.length, () => texts.forEach((text) => {
    const { customer: { tier, address: { country } }, subtotal } = JSON.parse(text);
    const rule = ruleOf({ country, tier, low: subtotal, high: subtotal });
    const { lastInsertRowid } = insert.run(rule);
    if (query.get(text) !== lastInsertRowid) throw new Error(`${table} lost a new rule`);
  }));
  await writer.answers();
  const { time } = (await race([writer], rounds)).writer;
  targets.atLeast("Speed of an INSERT and a query to building the index", building / time, 100);
  return [["An INSERT and a query", whole(count), time]];
}

export async function rule_sets(bench) {
  const { db } = bench.current;
  const sets = (bench.onlyAgrees ? [24, 120, 1200] : [1000, 10000, 100000])
    .map((count) => createSet(db, count));
  for (const set of sets) await checkAgainstJoin(db, set);
  const lines = [...await againstZen(bench, sets[1]), ...await growth(bench, sets)];
  lines.push(...await insertAndQuery(bench, sets[2], await firstQuery(bench, sets.slice(1))));
  printTable("Rule sets: nanoseconds", ["Work", "Rules", "Time"],
    lines.map(([what, count, time]) => [what, count, whole(time)]));
}

// The rule selects about one order in a thousand. Writing and preparing the SQL is timed too.
export async function where({ current: { db }, rounds, targets }) {
  db.exec(`CREATE TABLE indexed_orders AS SELECT doc FROM orders;
    CREATE INDEX by_subtotal ON indexed_orders(doc ->> '$.subtotal')`);
  const rule = JSON.stringify({ "<=": [100, { var: "subtotal" }, 100.9] });
  const select = (condition) => [db.prepare(`SELECT group_concat(rowid ORDER BY rowid)
    FROM indexed_orders WHERE ${condition}`).pluck().get()];
  const write = db.prepare("SELECT jl_where(?, 'doc')").pluck();
  const contestants = [
    contestant("scan", 1, () => select(`jl_test(${quote(rule)}, doc)`)),
    contestant("jl_where", 1, () => select(write.get(rule))),
  ];
  await checkAgreement("jl_where", contestants);
  const result = await race(contestants, rounds);
  targets.atLeast("Speed of jl_where to a scan", result.scan.time / result.jl_where.time, 50);
  const selected = contestants[1].answers()[0]?.split(",").length ?? 0;
  printTable(`A rule that selects ${selected} orders: microseconds`, ["Scan", "jl_where"],
    [contestants.map(({ name }) => whole(result[name].time / 1e3))]);
}
