// jsonl_each on the orders as JSON Lines, against json_each on the same orders as one array.
import { checkAgreement, race } from "../contest.js";
import { coldHost } from "../hosts.js";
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

export async function records(bench) {
  const { current, rows, rounds, targets } = bench;
  const sizes = [Math.ceil(rows / 10), rows];
  current.db.exec("CREATE TABLE record_files(size INTEGER PRIMARY KEY, lines, array)");
  for (const size of sizes) {
    current.db.exec(`INSERT INTO record_files
      SELECT ${size}, group_concat(doc, char(10)), '[' || group_concat(doc) || ']'
      FROM (SELECT doc FROM orders LIMIT ${size})`);
  }
  const readers = Object.keys(READERS).map((name) => reader(current, name, rows));
  await checkAgreement("records", readers);
  const result = await race(readers, rounds);
  // In a process that runs on, the allocator would reuse a small file's memory and map a large
  // one's anew. In a new process both sizes pay for their memory.
  const [few, many] = Object.values(await race(sizes.map((size) =>
    ({ ...reader(coldHost(bench), "jsonl_each, lines", size), name: `${size} rows` })), rounds));
  current.db.exec("DROP TABLE record_files");
  printTable("A file as rows: nanoseconds a row", ["Reader", "Time"], [
    ...readers.map(({ name }) => [name, whole(result[name].time)]),
    ...[few, many].map(({ time }, i) => [`${whole(sizes[i])} lines, new process`, whole(time)]),
  ]);
  for (const name of ["jsonl_each, lines", "jsonl_each, array"]) {
    targets.atLeast(`Speed of ${name}, to json_each`,
      result["json_each, array"].time / result[name].time, 1);
  }
  targets.atMost("jsonl_each's time a row, at ten times the size", many.time / few.time, 1.15);
}
