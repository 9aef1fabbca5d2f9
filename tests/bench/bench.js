// Runs the benchmark. bench.mk describes the options.
//
// Each function that a file in sections/ exports is a section of that name. It gets:
//
//   current, system  the two hosts of hosts.js, on one database that has the table `orders`
//   openSystem()     another connection of the system's SQLite
//   rows, rounds     the size of `orders`, and what to pass to `race`
//   onlyAgrees       true if nothing is timed, so that other data may be small too
//   targets          which collects the verdicts; see report.js
//
// It makes its own tables, checks that its contestants agree, and races them; see contest.js.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

import { createOrders, FULL_ROWS } from "./data.js";
import { currentHost, systemHost } from "./hosts.js";
import { silence, Targets, whole } from "./report.js";

async function findSections() {
  const sections = {};
  const folder = new URL("sections/", import.meta.url);
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".js")).sort()) {
    for (const [name, run] of Object.entries(await import(new URL(file, folder)))) {
      if (name in sections) refuse(`there are two sections named "${name}"`);
      sections[name] = run;
    }
  }
  return sections;
}

const SECTIONS = await findSections();
const FEW_ROWS = 200;
// So that no contestant waits for the file.
const CACHE_EVERYTHING = "PRAGMA cache_size = -1000000";

function refuse(message) {
  console.error(`bench: ${message}`);
  process.exit(2);
}

function readOptions() {
  const string = { type: "string" };
  const { values, positionals } = parseArgs({
    options: {
      extension: string, python: string, rows: string, rounds: string, agree: { type: "boolean" },
    },
    allowPositionals: true,
  });
  const options = { rows: values.agree ? FEW_ROWS : FULL_ROWS, rounds: 5, ...values };
  for (const name of ["rows", "rounds"]) {
    if (!/^[1-9]\d*$/.test(options[name])) {
      refuse(`${name} must be a whole number from 1 up, not "${options[name]}"`);
    }
    options[name] = Number(options[name]);
  }
  if (options.agree) options.rounds = 0;
  const known = Object.keys(SECTIONS);
  for (const name of positionals) {
    if (!known.includes(name)) refuse(`"${name}" is not a section; they are ${known.join(", ")}`);
  }
  return { ...options, sections: known.filter((n) => !positionals[0] || positionals.includes(n)) };
}

async function runSections({ extension, python, rows, rounds, agree, sections }, file) {
  const openSystem = () => systemHost(file, extension, python);
  const [current, system] = [currentHost(file, extension), openSystem()];
  for (const host of [current, system]) {
    host.version = (await host.run("SELECT sqlite_version()")).values[0];
  }
  current.db.exec(CACHE_EVERYTHING);
  await system.run(CACHE_EVERYTHING);
  if (agree) {
    silence();
  } else {
    console.log(`${cpus().length} × ${cpus()[0].model}; Node.js ${process.version}`);
    console.log(`${whole(rows)} rows; the best of ${rounds} alternated rounds`);
  }
  createOrders(current.db, rows);
  const bench = {
    current, system, openSystem, rows, rounds, onlyAgrees: Boolean(agree), targets: new Targets(),
  };
  for (const name of sections) await SECTIONS[name](bench);
  if (!agree) bench.targets.print();
  console.log(`The contestants agreed in: ${sections.join(", ")}.`);
  system.close();
}

const options = readOptions();
const folder = mkdtempSync(join(tmpdir(), "rulemath-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
process.on("SIGINT", () => process.exit(130));
await runSections(options, join(folder, "orders.db"));
