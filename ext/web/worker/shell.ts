// Runs a script as the sqlite3 shell would: it has readfile() and the dot commands that recipes
// use, and goes on past errors. Its only files are those that it is given.
import {
  MOST_CELL_CHARACTERS,
  MOST_CELLS,
  MOST_OUTPUTS,
  MOST_ROWS,
  shortened,
} from "../common/limits";
import { messageOf } from "../common/protocol";
import type { Cell, NamedBytes, Output } from "../common/protocol";
import { decodeText } from "../common/text";
import { importCsv } from "./csv";
import { isSqlError, textOf } from "./database";
import type { Database, Value } from "./database";
import { piecesOf, wordsOf } from "./script";
import type { Piece } from "./script";

const MODE_SEPARATORS: Record<string, string> = { csv: ",", tabs: "\t", list: "|" };
/** Rows are always drawn as a table, and rulemath is built in. */
const NEEDLESS_COMMANDS = [".headers", ".header", ".width", ".nullvalue", ".load"];

function cellOf(value: Value): Cell {
  const text = shortened(textOf(value), MOST_CELL_CHARACTERS);
  if (value === null) return { type: "null", text };
  if (value instanceof Uint8Array) return { type: "blob", text };
  return { type: typeof value === "string" ? "text" : "number", text };
}

export class Shell {
  readonly outputs: Output[] = [];
  private separator = "|";
  private bails = false;
  private cellsLeft = MOST_CELLS;

  private readonly commands: Record<string, (words: string[]) => void> = {
    ".bail": ([setting = ""]) => (this.bails = /^(?:on|yes|1)$/i.test(setting)),
    ".import": (words) => this.import(words),
    ".mode": ([mode = ""]) => (this.separator = MODE_SEPARATORS[mode] ?? this.separator),
    ".print": (words) => this.print(words.join(" ")),
    ".separator": ([separator]) => (this.separator = separator ?? this.separator),
    ".schema": () => this.execute("SELECT sql FROM sqlite_schema WHERE sql NOT NULL"),
    ".tables": () => this.execute("SELECT name FROM sqlite_schema WHERE type IN ('table', 'view')"),
  };

  constructor(
    private readonly db: Database,
    private readonly files: NamedBytes[],
  ) {
    db.define("readfile", (name) => this.read(String(name)) ?? null);
  }

  run(script: string): Output[] {
    for (const piece of piecesOf(script)) {
      if (this.outputs.length >= MOST_OUTPUTS) {
        this.print(`Stopped after ${MOST_OUTPUTS} results.`);
        break;
      }
      try {
        if (piece.kind === "command") this.obey(wordsOf(piece.text));
        else this.execute(piece.text);
      } catch (error) {
        if (error instanceof WebAssembly.RuntimeError || isStackOverflow(error)) throw error;
        this.outputs.push(errorOutput(script, piece, error));
        if (this.bails) break;
      }
    }
    return this.outputs;
  }

  private read(path: string): Uint8Array | undefined {
    return this.files.find(({ name }) => name === path.replace(/^\.\//, ""))?.bytes;
  }

  private print(text: string | undefined): void {
    if (text) this.outputs.push({ kind: "text", text: shortened(text, MOST_CELL_CHARACTERS) });
  }

  private execute(sql: string): void {
    for (const statement of this.db.statements(sql)) {
      const columns = statement.columnNames.map((name) => shortened(name, MOST_CELL_CHARACTERS));
      const table = { kind: "table" as const, columns, rows: [] as Cell[][], hasMore: false };
      for (const row of statement.rows()) {
        table.hasMore = table.rows.length >= MOST_ROWS || this.cellsLeft <= 0;
        if (table.hasMore) break;
        table.rows.push(row.map(cellOf));
        this.cellsLeft -= row.length;
      }
      if (columns.length > 0) this.outputs.push(table);
    }
  }

  private obey([name = "", ...words]: string[]): void {
    if (NEEDLESS_COMMANDS.includes(name)) return;
    const command = this.commands[name];
    if (command) return command(words);
    throw new Error(
      `the playground has no ${name}; it has ${Object.keys(this.commands).join(", ")}`,
    );
  }

  private import(words: string[]): void {
    const settings = { separator: this.separator, skip: 0 };
    const names = [];
    for (let word; (word = words.shift()) !== undefined;) {
      if (/^--?csv$/.test(word)) settings.separator = ",";
      else if (/^--?skip$/.test(word)) settings.skip = Number(words.shift());
      else names.push(word);
    }
    const [file, table] = names;
    if (!file || !table || names.length > 2 || !(settings.skip >= 0)) {
      throw new Error("write .import [--csv] [--skip ROWS] FILE TABLE");
    }
    const bytes = this.read(file);
    if (!bytes) throw new Error(`there is no file "${file}"; open it first`);
    this.print(importCsv(this.db, decodeText(bytes), { table, ...settings }));
  }
}

/** It leaves SQLite in the middle of a call, so the worker must end. */
const isStackOverflow = (error: unknown): boolean =>
  /call stack|recursion$/.test(messageOf(error)) && !isSqlError(error);

function errorOutput(script: string, piece: Piece, error: unknown): Output {
  const offset = piece.kind === "statement" && isSqlError(error) ? error.offset : undefined;
  const from = piece.from + (offset ?? 0);
  const marked = (offset === undefined ? /.*/ : /\w+|./).exec(script.slice(from))?.[0] ?? "";
  const line = script.slice(0, from).split("\n").length;
  return { kind: "error", text: messageOf(error), line, from, to: from + marked.length };
}
