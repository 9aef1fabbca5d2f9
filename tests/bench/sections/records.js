// jsonl_each on the orders as JSON Lines, against json_each on the same orders as one array.
import { checkAgreement, race } from "../contest.js";
import { printTable, whole } from "../report.js";

const READERS = {
  "jsonl_each, lines": "jsonl_each(lines)",
  "jsonl_each, array": "jsonl_each(array)",
  "json_each, array": "json_each(array)",
};

function reader(host, name, calls) {
  const from = `FROM record_files, ${READERS[name]} WHERE size = ${calls}`;
  return {
    name,
    calls,
    answers: async () => (await host.run(`SELECT value ${from}`)).values,
    run: () => host.run(`SELECT count(value) ${from}`),
  };
}

export async function records({ current, rows, rounds, targets }) {
  const sizes = [Math.ceil(rows / 10), rows];
  current.db.exec("CREATE TABLE record_files(size INTEGER PRIMARY KEY, lines, array)");
  const results = [];
  for (const size of sizes) {
    current.db.exec(`INSERT INTO record_files
      SELECT ${size}, group_concat(doc, char(10)), '[' || group_concat(doc) || ']'
      FROM (SELECT doc FROM orders LIMIT ${size})`);
    const readers = Object.keys(READERS).map((name) => reader(current, name, size));
    await checkAgreement(`${size} records`, readers);
    results.push(await race(readers, rounds));
  }
  current.db.exec("DROP TABLE record_files");
  printTable("A file as rows: nanoseconds a row", ["Reader", ...sizes.map(whole)],
    Object.keys(READERS).map((name) => [name, ...results.map((each) => whole(each[name].time))]));
  const [few, many] = results;
  const ours = many["jsonl_each, lines"].time;
  targets.atLeast("Speed of jsonl_each to json_each", many["json_each, array"].time / ours, 1);
  targets.atMost("jsonl_each's time a row, at ten times the size", ours / few["jsonl_each, lines"].time, 1.15);
}
