// The shapes of query beyond one call a row: several columns, many rules, look-ups and joins.
import { checkAgreement, inSql, inTurn, race } from "../contest.js";
import { createBinary, createShuffled, LANGUAGES, quote, variedRules } from "../data.js";
import { printTable, times, whole } from "../report.js";

// Races `ours` against `theirs`, and gives a line of the table that `printContests` prints.
async function contest({ rounds, targets }, what, ours, theirs, target) {
  const result = await race([ours, theirs], rounds);
  const ratio = result[theirs.name].time / result[ours.name].time;
  targets.atLeast(what, ratio, target);
  return [what, whole(result[ours.name].time), theirs.name, whole(result[theirs.name].time),
    times(ratio)];
}

async function agreeAndContest(bench, what, ours, theirs, target) {
  await checkAgreement(what, [theirs, ours]);
  return contest(bench, what, ours, theirs, target);
}

const printContests = (title, lines) =>
  printTable(title, ["Shape", "Time", "Against", "Time", "Times as fast"], lines);

const PATHS = ["status", "customer.name", "subtotal", "placed", "customer.email", "customer.age",
  "customer.tier", "customer.address.city", "customer.address.country", "discount", "taxRate",
  "items[0].sku"];

function inColumns(host, name, columns, table, calls) {
  return {
    name,
    calls,
    answers: async () => host.db.prepare(`SELECT ${columns} FROM ${table}`).raw().all().map(String),
    run: () => host.run(`SELECT ${columns.map((column) => `count(${column})`)} FROM ${table}`),
  };
}

// The languages take turns.
const columnOf = (path, i) => i % 2 ? `jsonata('${path}', doc)`
  : `jl_eval('{"var":"${path.replace("[0]", ".0")}"}', doc)`;

export async function columns(bench) {
  const { current, rows } = bench;
  createBinary(current.db);
  createShuffled(current.db);
  const lines = [];
  for (const [count, what, table, target] of [
    [3, "text", "orders", 1.6], [12, "text", "orders", 1.2], [12, "JSONB", "binary", 1],
    [3, "shuffled text", "shuffled", 1.6], [12, "shuffled text", "shuffled", 1.2],
  ]) {
    const paths = PATHS.slice(0, count);
    lines.push(await agreeAndContest(bench, `${count} columns of ${what}`,
      inColumns(current, "rulemath", paths.map(columnOf), table, rows),
      inColumns(current, "->>", paths.map((path) => `doc ->> '$.${path}'`), table, rows), target));
  }
  printContests("A call for each column: nanoseconds a row", lines);
}

const FLAT_COLUMNS = ["subtotal", "discount", "status", "age"];
const FLAT_RULES = {
  jl_eval: JSON.stringify({
    if: [{ and: [{ "==": [{ var: "status" }, "paid"] }, { ">=": [{ var: "age" }, 18] }] },
      { "*": [{ var: "subtotal" }, { "-": [1, { var: "discount" }] }] }, 0],
  }),
  jsonata: "status = 'paid' and age >= 18 ? subtotal * (1 - discount) : 0",
};

export async function rule_data(bench) {
  const { current, rows } = bench;
  current.db.exec(`CREATE TABLE flat AS SELECT doc ->> 'subtotal' AS subtotal,
    doc ->> 'discount' AS discount, doc ->> 'status' AS status, doc ->> '$.customer.age' AS age
    FROM orders`);
  const pairs = FLAT_COLUMNS.map((column) => `'${column}', ${column}`);
  const lines = [];
  for (const [name, rule] of Object.entries(FLAT_RULES)) {
    const through = (maker) =>
      inSql(current, maker, `${name}(${quote(rule)}, ${maker}(${pairs}))`, "flat", rows);
    lines.push(await agreeAndContest(bench, `${name} on four columns through rule_data`,
      through("rule_data"), through("json_object"), 1.2));
  }
  printContests("A rule on ordinary columns: nanoseconds a row", lines);
}

const RULE_COUNT = 1000;

// Every 51st rule is checked. The first two, one of each kind, are timed as constants.
export async function crossed(bench) {
  const { current, rows } = bench;
  const few = Math.ceil(rows / 200);
  createShuffled(current.db);
  current.db.exec("CREATE TABLE many_rules(rule TEXT)");
  const lines = [];
  for (const [language, table] of LANGUAGES.flatMap((l) => [[l, "orders"], [l, "shuffled"]])) {
    const texts = variedRules(language, RULE_COUNT);
    current.db.exec(`DELETE FROM many_rules;
      INSERT INTO many_rules VALUES (${texts.map(quote).join("), (")})`);
    const from = `${table} CROSS JOIN many_rules WHERE ${table}.rowid <= ${few}`;
    const joined = inSql(current, "joined", language.call("rule"), from, few * RULE_COUNT);
    const answers = await joined.answers();
    const constant = (text, source, calls) =>
      inSql(current, "constant", language.call(quote(text)), source, calls);
    for (let i = 0; i < RULE_COUNT; i += 51) {
      const own = async () => answers.filter((_, call) => call % RULE_COUNT === i);
      await checkAgreement(texts[i], [constant(texts[i], `${table} WHERE rowid <= ${few}`, few),
        { name: "joined", calls: few, answers: own }]);
    }
    const parts = texts.slice(0, 2).map((text) => constant(text, table, rows));
    lines.push(await contest(bench, `${language.name}, ${table} CROSS JOIN rules`, joined,
      inTurn("a constant rule", parts), 3));
  }
  printContests(`${whole(RULE_COUNT)} rules on each order: nanoseconds a call`, lines);
}

const LIST_SIZE = 5000;
const listOf = (count, item) => Array.from({ length: count }, (_, i) => item(i));

function memberships({ current, rows }) {
  const names = listOf(LIST_SIZE, (i) => `Customer ${i * 10}`);
  const rule = { in: [{ var: "customer.name" }, names] };
  const sql = `doc ->> '$.customer.name' IN (${names.map(quote)})`;
  return [
    ["jsonata", `jsonata(${quote(`customer.name in ${JSON.stringify(names)}`)}, doc)`],
    ["jsonata, bound", `jsonata('customer.name in $names', doc, '${JSON.stringify({ names })}')`],
    ["jl_eval", `jl_eval(${quote(JSON.stringify(rule))}, doc)`],
  ].map(([what, call]) => [`in ${whole(LIST_SIZE)} strings: ${what}`,
    inSql(current, "rulemath", call, "orders", rows), inSql(current, "IN", sql, "orders", rows),
    1.5]);
}

// `->>` takes so long that a twentieth of the rows is enough.
function lookup({ current, rows }) {
  const document = quote(JSON.stringify(
    Object.fromEntries(listOf(LIST_SIZE, (i) => [`key${i}`, i / 4]))));
  const count = Math.ceil(rows / 20);
  const key = `'key' || (id * 7919 % ${LIST_SIZE})`;
  const entrant = (name, call) => inSql(current, name, call, `orders WHERE id <= ${count}`, count);
  return [`$lookup in a constant of ${whole(LIST_SIZE)} keys`,
    entrant("rulemath", `jsonata('$lookup($, $k)', ${document}, json_object('k', ${key}))`),
    entrant("->>", `${document} ->> (${key})`), 1.5];
}

// Its SQL twin, a join on a table, is what both sizes must agree with.
async function boundRows({ current, rows }, count) {
  const costs = listOf(count, (i) =>
    ({ sku: `SKU-${String((i * 90000) / count).padStart(5, "0")}`, cost: i / 4 }));
  current.db.exec(`CREATE TABLE costs_${count}(sku TEXT PRIMARY KEY, cost)`);
  current.db.prepare(`INSERT INTO costs_${count}
    SELECT value ->> 'sku', value ->> 'cost' FROM json_each(?)`).run(JSON.stringify(costs));
  const ours = inSql(current, `${whole(count)} rows`,
    `jsonata('$costs[sku = $$.items[0].sku].cost', doc, '${JSON.stringify({ costs })}')`,
    "orders", rows);
  const twin = `(SELECT cost FROM costs_${count} WHERE sku = doc ->> '$.items[0].sku')`;
  await checkAgreement(ours.name, [inSql(current, "SQL", twin, "orders", rows), ours]);
  return ours;
}

export async function lookups(bench) {
  const lines = [];
  for (const entrants of [...memberships(bench), lookup(bench)]) {
    lines.push(await agreeAndContest(bench, ...entrants));
  }
  lines.push(await contest(bench, `A filter on ${whole(LIST_SIZE)} bound rows`,
    await boundRows(bench, LIST_SIZE), await boundRows(bench, 50), 0.5));
  printContests("Look-ups: nanoseconds a row", lines);
}

const JOINS = {
  "by a variable": "$sum(o.($k := c; $$.c[id = $k]).credit)",
  "by @": "$sum(o@$o.c@$c[$c.id = $o.c].$c.credit)",
};

// The time is for one of the `count` orders, each of which has one customer. Both sizes go through
// as many orders, in documents that differ so that each is read and indexed anew.
async function joinOf({ current, onlyAgrees }, expression, count) {
  const c = listOf(count, (i) => ({ id: `C${i}`, credit: i % 97 }));
  const o = listOf(count, (i) => ({ n: i, c: `C${(i * i) % count}` }));
  const copies = listOf(onlyAgrees ? 2 : 100000 / count, (i) => i);
  current.db.exec(`CREATE TABLE IF NOT EXISTS join_${count} AS
    SELECT '{"copy":' || value || ',${JSON.stringify({ o, c }).slice(1)}' AS doc
    FROM json_each('[${copies}]')`);
  const ours = inSql(current, `${whole(count)} by ${whole(count)}`,
    `jsonata(${quote(expression)}, doc)`, `join_${count}`, copies.length);
  const sum = o.reduce((total, order) => total + c[order.c.slice(1)].credit, 0);
  await checkAgreement(expression,
    [{ name: "JavaScript", answers: async () => copies.map(() => sum) }, ours]);
  return { ...ours, calls: copies.length * count };
}

export async function joins(bench) {
  const count = bench.onlyAgrees ? 200 : 20000;
  const lines = [];
  for (const [what, expression] of Object.entries(JOINS)) {
    lines.push(await contest(bench, `A join in one document, ${what}`,
      await joinOf(bench, expression, count), await joinOf(bench, expression, count / 10), 0.6));
  }
  printContests(`${whole(count)} by ${whole(count)}: nanoseconds for each order`, lines);
}
