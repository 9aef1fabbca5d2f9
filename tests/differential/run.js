// Compares the extension with a reference on generated cases.
//
// Each file in languages/ is one comparison, and exports:
//
//   generate(random)    a case: the arguments of `call`, which are texts or null
//   call                our side, as SQL that gives JSON text, such as "jl_json(?, ?)"
//   reference(args, db) the other side: a value, or a promise of one. It may throw
//   errorsAgree(ours, theirs)    optional: whether our message fits what the reference threw
//   explain(args, ours, theirs)  optional: the name of the deliberate difference in
//                                docs/differences.md that accounts for two outcomes, if one does;
//                                or a promise of it
//
// An outcome is {value} or {error}. No match is the value undefined.
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import Database from "better-sqlite3";
import { Random } from "./random.js";
import { same } from "./same.js";

const { values: options, positionals: only } = parseArgs({
  allowPositionals: true,
  options: {
    extension: { type: "string", default: "build/rulemath.so" },
    cases: { type: "string", default: "5000" },
    seed: { type: "string", default: "1" },
    shown: { type: "string", default: "10" },
  },
});

async function outcome(work) {
  try {
    return { value: await work() };
  } catch (error) {
    return { error };
  }
}

function agree(language, ours, theirs) {
  if ("error" in ours !== "error" in theirs) return false;
  if ("error" in ours) return language.errorsAgree?.(ours.error.message, theirs.error) ?? true;
  return same(ours.value, theirs.value);
}

function show(result) {
  if ("error" in result) return `error ${result.error.code ?? ""} ${result.error.message}`;
  return JSON.stringify(result.value, (_, value) =>
    typeof value === "number" && !Number.isFinite(value) ? String(value) : value);
}

async function compare(name, language, db) {
  const statement = db.prepare(`SELECT ${language.call}`).pluck();
  const random = new Random(Number(options.seed));
  const counts = { "equal values": 0, "equal errors": 0 };
  const differences = [];
  for (let i = 0; i < Number(options.cases); i++) {
    const args = language.generate(random);
    const answer = await outcome(() => statement.get(...args));
    const ours = "error" in answer ? answer
      : { value: answer.value === null ? undefined : JSON.parse(answer.value) };
    const theirs = await outcome(() => language.reference(args, db));
    const found = ours.value === undefined ? "no match in both" : "equal values";
    const equal = "error" in ours ? "equal errors" : found;
    const kind = agree(language, ours, theirs) ? equal
      : await language.explain?.(args, ours, theirs);
    if (kind) counts[kind] = (counts[kind] ?? 0) + 1;
    else differences.push({ text: args.join("\n  "), ours, theirs });
  }
  differences.sort((a, b) => a.text.length - b.text.length);
  for (const { text, ours, theirs } of differences.slice(0, Number(options.shown))) {
    console.log(`  ${text}\n    ours:   ${show(ours)}\n    theirs: ${show(theirs)}`);
  }
  const summary = Object.entries(counts).map(([kind, count]) => `${count} ${kind}`).join(", ");
  console.log(`${name}: ${options.cases} cases: ${summary}, ${differences.length} unexplained`);
  return differences.length === 0;
}

const known = readdirSync(new URL("languages", import.meta.url))
  .filter((file) => file.endsWith(".js")).map((file) => file.slice(0, -".js".length));
const db = new Database();
db.loadExtension(resolve(options.extension));
for (const name of only.length > 0 ? only : known) {
  if (!known.includes(name)) throw new Error(`no language "${name}": there are ${known}`);
  if (!(await compare(name, await import(`./languages/${name}.js`), db))) process.exitCode = 1;
}
