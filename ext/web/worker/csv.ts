// Imports CSV as the shell's .import does: a new table takes its names from the first row, and all
// its columns are text.
import Papa from "papaparse";
import { sqlName } from "../common/calls";
import { hasTable, rowsOf } from "./database";
import type { Database } from "./database";

/** Rows go to SQLite as JSON, because handing over each field alone is slow. */
const BATCH_ROWS = 2000;

function create(db: Database, table: string, heading: string[]): void {
  const names = heading.map((name) => name || "?");
  const isRepeated = (name: string) =>
    names.filter((each) => each.toLowerCase() === name.toLowerCase()).length > 1;
  const columns = names.map((name, i) => sqlName(isRepeated(name) ? `${name}_${i + 1}` : name));
  db.exec(`CREATE TABLE ${sqlName(table)}(${columns.join(" TEXT, ")} TEXT)`);
}

/**
 * The parser takes one kind of line end, and a file that was joined from several may have more.
 * Blank lines go too. A quote counts only at the start of a field, and not as in `5" pipe`.
 */
function withPlainLineEnds(text: string, separator: string): string {
  const before = separator.replace(/[\\\]^-]/g, "\\$&");
  const quotedOrEnd = new RegExp(`(?<![^\\r\\n${before}])((?:"[^"]*")+)|[\\r\\n]+`, "g");
  return text.replace(quotedOrEnd, (_, quoted?: string) => quoted ?? "\n").replace(/^\n|\n$/g, "");
}

function parse(text: string, separator: string): string[][] {
  const { data, errors } = Papa.parse<string[]>(withPlainLineEnds(text, separator), {
    delimiter: separator,
    newline: "\n",
  });
  const [error] = errors;
  if (error) throw new Error(`row ${(error.row ?? 0) + 1} has a quote that is not closed properly`);
  return data;
}

export interface CsvImport {
  table: string;
  separator: string;
  skip: number;
}

/** Gives a warning if rows had too few or too many fields. */
export function importCsv(db: Database, text: string, { table, separator, skip }: CsvImport) {
  const rows = parse(text, separator).slice(skip);
  if (!hasTable(db, table)) {
    const heading = rows.shift();
    if (!heading) throw new Error("the file is empty");
    create(db, table, heading);
  }
  const columns = [...rowsOf(db, "SELECT 1 FROM pragma_table_info(?)", [table])];
  const fields = columns.map((_, i) => `value ->> ${i}`).join(", ");
  const insert = `INSERT INTO ${sqlName(table)} SELECT ${fields} FROM json_each(?)`;
  for (let at = 0; at < rows.length; at += BATCH_ROWS) {
    db.query(insert, [JSON.stringify(rows.slice(at, at + BATCH_ROWS))]);
  }
  const uneven = rows.filter((row) => row.length !== columns.length).length;
  if (uneven === 0) return undefined;
  return (
    `${uneven} of the rows of ${table} had more or fewer fields than ${columns.length}. ` +
    "Missing ones are NULL, and extra ones were dropped."
  );
}
