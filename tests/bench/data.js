// The benchmark's workloads, and its tables, which all derive from orders.sql.
import { readFileSync } from "node:fs";

const read = (name) => readFileSync(new URL(name, import.meta.url), "utf8");

export const FULL_ROWS = 100000;
export const WORKLOADS = JSON.parse(read("workloads.json"));
export const OTHER_WORKLOADS = JSON.parse(read("other_workloads.json"));

export const workloadNamed = (name) => WORKLOADS.find((workload) => workload.name === name);
export const quote = (text) => `'${text.replaceAll("'", "''")}'`;

// Each function's rule for a workload, and its call in SQL.
export const LANGUAGES = [
  {
    name: "jl_eval",
    rule: (workload) => JSON.stringify(workload.jsonlogic),
    call: (rule, options) => `jl_eval(${rule}, doc${options ? `, ${quote(options)}` : ""})`,
  },
  {
    name: "jsonata",
    rule: (workload) => workload.jsonata,
    call: (rule, options) => `jsonata(${rule}, doc${options ? `, NULL, ${quote(options)}` : ""})`,
  },
];

export const callOf = (language, workload, options) =>
  language.call(quote(language.rule(workload)), options);

export function createOrders(db, rows) {
  db.exec(read("orders.sql").replace(`i < ${FULL_ROWS}`, `i < ${rows}`));
}

export function createBinary(db) {
  db.exec("CREATE TABLE IF NOT EXISTS binary AS SELECT jsonb(doc) AS doc FROM orders");
}

function spellShuffled(value, random) {
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map((v) => spellShuffled(v, random)).join(", ")}]`;
  const members = Object.entries(value)
    .map(([key, member]) => [random(), `"${key}": ${spellShuffled(member, random)}`])
    .sort(([left], [right]) => left - right);
  return `{${members.map(([, text]) => text).join(", ")}}`;
}

// Every object of every row gets an order of its own. The id is too long for JSON.parse, so it
// passes as a string.
export function createShuffled(db) {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647);
  db.function("shuffled", (doc) => {
    const order = JSON.parse(doc.replace(/"id":(\d+)/, '"id":"$1"'));
    return spellShuffled(order, random).replace(/"id": "(\d+)"/, '"id": $1');
  });
  db.exec("CREATE TABLE IF NOT EXISTS shuffled AS SELECT shuffled(doc) AS doc FROM orders");
}

// Different rules of the sizes that the workloads have: `eligibility` and `price` with other
// constants.
export function variedRules(language, count) {
  return Array.from({ length: count }, (_, i) => i % 2
    ? language.rule(workloadNamed("eligibility")).replace("250", `${250 + i}`)
    : language.rule(workloadNamed("price")).replace("1", `${1 + i / 1000}`));
}

// One order with the items of all the others, repeated up to about that size.
export function createLargeOrder(db, table, bytes) {
  const lists = db.prepare("SELECT doc ->> 'items' FROM orders").pluck().all();
  const parts = [];
  for (let size = 0; size < bytes; size += Buffer.byteLength(parts.at(-1)) + 1) {
    parts.push(lists[parts.length % lists.length].slice(1, -1));
  }
  db.exec(`CREATE TABLE ${table}(doc TEXT)`);
  db.prepare(`INSERT INTO ${table} VALUES (?)`).run(`{"items":[${parts.join(",")}]}`);
}
