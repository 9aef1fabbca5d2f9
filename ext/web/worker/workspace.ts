// The tables from which scripts start. Each file becomes a table by a few lines of shell script,
// which "Copy as SQL" also hands to the user.
import { sqlLiteral, sqlName } from "../common/calls";
import { messageOf } from "../common/protocol";
import type { NamedBytes, Table, Workspace } from "../common/protocol";
import { recipeText } from "../common/recipes";
import { dialectOf } from "./csv_dialect";
import { callFunction, firstValue, hasTable, isSqlError, rowsOf } from "./database";
import type { Database, Open } from "./database";
import { commandWord } from "./script";
import { Shell } from "./shell";

type Notes = Pick<Workspace, "setup" | "warnings" | "tableNames">;

const DATABASE_HEADER = "SQLite format 3\0";

const isDatabase = ({ bytes }: NamedBytes): boolean =>
  String.fromCharCode(...bytes.subarray(0, DATABASE_HEADER.length)) === DATABASE_HEADER;

function sampleScript(): string {
  const lines = recipeText("sql/orders.jsonl").trim().split("\n");
  return (
    "CREATE TABLE orders(id INTEGER PRIMARY KEY, doc TEXT NOT NULL);\n" +
    `INSERT INTO orders(doc) VALUES\n${lines.map((line) => `  (${sqlLiteral(line)})`).join(",\n")};\n`
  );
}

function tableNameFor(db: Database, file: NamedBytes): string {
  const stem = file.name.replace(/\.\w+$/, "").replace(/[^\p{L}\p{N}]+/gu, "_");
  const base = stem.replace(/^(?=\d|sqlite_|$)/i, "file_");
  let name = base;
  for (let count = 2; hasTable(db, name); count++) name = `${base}_${count}`;
  return name;
}

function csvScript({ name, bytes }: NamedBytes, table: string, warnings: string[]): string {
  const { separator, skip, notes } = dialectOf(name, bytes);
  warnings.push(...notes);
  const comments = notes.map((note) => `-- ${note.replace(/\p{Cc}/gu, " ")}\n`).join("");
  // The shell would take a name that starts with | for a command.
  const words = `${skip ? `--skip ${skip} ` : ""}${commandWord(`./${name}`)} ${commandWord(table)}`;
  if (separator === ",") return `${comments}.import --csv ${words}\n`;
  return `${comments}.separator ${commandWord(separator)}\n.import ${words}\n.separator "|"\n`;
}

/** A .json file may hold JSON Lines, and the engine's error then names the function for those. */
function isOneDocument(db: Database, { name, bytes }: NamedBytes): boolean {
  if (!/\.json5?$/i.test(name)) return false;
  try {
    return callFunction(db, "jsonata", ["$type($)", bytes]) !== "array";
  } catch (error) {
    if (messageOf(error).includes("jsonl_each")) return false;
    throw new Error(messageOf(error).replace("jsonata: ", ""), { cause: error });
  }
}

function scriptFor(db: Database, file: NamedBytes, table: string, warnings: string[]): string {
  if (file.bytes.length === 0) throw new Error("it is empty");
  if (/\.(?:csv|tsv|txt)$/i.test(file.name)) return csvScript(file, table, warnings);
  if (!/\.(?:json[5l]?|ndjson)$/i.test(file.name)) {
    throw new Error("it is no SQLite database, and its name does not end in .csv, .json or .jsonl");
  }
  const content = `readfile(${sqlLiteral(file.name)})`;
  const query = isOneDocument(db, file)
    ? `SELECT jsonata_json('$', ${content}, NULL, '{"numbers": "decimal"}') AS doc`
    : `SELECT line, value AS doc, error FROM jsonl_each(${content})`;
  return `CREATE TABLE ${sqlName(table)} AS\n${query};\n`;
}

function unreadLines(db: Database, table: string): string[] {
  if (columnsOf(db, table).join() !== "line,doc,error") return [];
  const count = firstValue(
    db,
    `SELECT count(*) FROM ${sqlName(table)} WHERE doc IS NULL AND error NOT NULL`,
  );
  return count
    ? [`${String(count)} of the lines of ${table} could not be read; see its column error.`]
    : [];
}

/** None for a view or a virtual table that needs what this SQLite lacks. */
function columnsOf(db: Database, table: string): string[] {
  try {
    const query = "SELECT name FROM pragma_table_xinfo(?) WHERE hidden <> 1";
    return [...rowsOf(db, query, [table])].map(String);
  } catch (error) {
    if (!isSqlError(error)) throw error;
    return [];
  }
}

function tablesOf(db: Database): Table[] {
  const query = `SELECT name FROM sqlite_schema
    WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*' ORDER BY rowid`;
  return [...rowsOf(db, query)].map(String).map((name) => ({ name, columns: columnsOf(db, name) }));
}

function opening<Result>(file: NamedBytes, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new Error(`${file.name} cannot be opened: ${messageOf(error)}.`, { cause: error });
  }
}

function addFile(db: Database, file: NamedBytes, notes: Notes): void {
  const table = tableNameFor(db, file);
  const script = scriptFor(db, file, table, notes.warnings);
  for (const output of new Shell(db, [file]).run(script)) {
    if (output.kind === "error") throw new Error(output.text);
    if (output.kind === "text") notes.warnings.push(output.text);
  }
  notes.warnings.push(...unreadLines(db, table));
  notes.setup += script;
  notes.tableNames.set(file.name, table);
}

/** SQLite would read the missing part of a last page as zeros. */
function requireWholePages(db: Database, { bytes }: NamedBytes): void {
  if (bytes.length % Number(firstValue(db, "PRAGMA page_size")) !== 0) {
    throw new Error("it was cut short in the middle of a page");
  }
}

function openDatabase(open: Open, file: NamedBytes, notes: Notes): Database {
  const db = open(file.bytes);
  tablesOf(db);
  requireWholePages(db, file);
  const address = `file:${encodeURIComponent(file.name)}?mode=ro`;
  notes.setup += `ATTACH ${sqlLiteral(address)} AS opened;\n`;
  return db;
}

/** The sample orders make way for a database, and for a file of their name. */
export function buildWorkspace(open: Open, files: NamedBytes[]): Workspace {
  const notes: Notes = { setup: "", warnings: [], tableNames: new Map() };
  const [base, second] = files.filter(isDatabase);
  if (base && second) {
    throw new Error(`${base.name} and ${second.name} are both databases, and one can be open.`);
  }
  const db = base ? opening(base, () => openDatabase(open, base, notes)) : open();
  try {
    for (const file of files) if (file !== base) opening(file, () => addFile(db, file, notes));
    if (!base && !hasTable(db, "orders")) {
      db.exec(sampleScript());
      notes.setup += sampleScript();
    }
    return { ...notes, tables: tablesOf(db), image: db.export() };
  } finally {
    db.close();
  }
}
