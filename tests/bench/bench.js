// Runs the benchmark. bench.mk describes the options.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

import { createOrders, FULL_ROWS } from "./data.js";
import { currentHost, systemHost } from "./hosts.js";
import { Targets, whole } from "./report.js";
import { rows, rules, size } from "./scale.js";
import { decimal, javascript, jsonb, scalars, shuffled, text } from "./speed.js";

const SECTIONS = { text, jsonb, shuffled, javascript, scalars, decimal, rules, rows, size };
// So that no contestant waits for the file.
const CACHE_EVERYTHING = "PRAGMA cache_size = -1000000";

function refuse(message) {
  console.error(`bench: ${message}`);
  process.exit(2);
}

function readOptions() {
  const string = { type: "string" };
  const { values, positionals } = parseArgs({
    options: { extension: string, python: string, rows: string, rounds: string },
    allowPositionals: true,
  });
  const options = { rows: FULL_ROWS, rounds: 5, ...values };
  for (const name of ["rows", "rounds"]) {
    if (!/^[1-9]\d*$/.test(options[name])) {
      refuse(`${name} must be a whole number from 1 up, not "${options[name]}"`);
    }
    options[name] = Number(options[name]);
  }
  const known = Object.keys(SECTIONS);
  for (const name of positionals) {
    if (!known.includes(name)) refuse(`"${name}" is not a section; they are ${known.join(", ")}`);
  }
  return { ...options, sections: known.filter((n) => !positionals[0] || positionals.includes(n)) };
}

async function runSections({ extension, python, rows, rounds, sections }, file) {
  const openSystem = () => systemHost(file, extension, python);
  const [current, system] = [currentHost(file, extension), openSystem()];
  for (const host of [current, system]) {
    host.version = (await host.run("SELECT sqlite_version()")).values[0];
  }
  current.db.exec(CACHE_EVERYTHING);
  await system.run(CACHE_EVERYTHING);
  console.log(`${cpus().length} × ${cpus()[0].model}; Node.js ${process.version}`);
  console.log(`${whole(rows)} rows; the best of ${rounds} alternated rounds`);
  createOrders(current.db, rows);
  const bench = { current, system, openSystem, rows, rounds, targets: new Targets() };
  for (const name of sections) await SECTIONS[name](bench);
  bench.targets.print();
  system.close();
}

const options = readOptions();
const folder = mkdtempSync(join(tmpdir(), "rulemath-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
process.on("SIGINT", () => process.exit(130));
await runSections(options, join(folder, "orders.db"));
