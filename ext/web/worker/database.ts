// The little that the worker asks of the WebAssembly build.
import { load, SqliteError } from "../../wasm/index.js";
import type { Database, Value } from "../../wasm/index.js";

export type { Database, Value };

const loading = load(new URL("rulemath.wasm", import.meta.url));

export type Open = (bytes?: Uint8Array) => Database;

/** Every INTEGER is a bigint and every REAL a number, so that 3 and 3.0 stay apart. */
export async function opener(): Promise<Open> {
  const sqlite = await loading;
  return (bytes) => sqlite.open(bytes, { bigints: true });
}

export const isSqlError = (error: unknown): error is SqliteError => error instanceof SqliteError;

export function* rowsOf(db: Database, sql: string, values: Value[] = []): Generator<Value[]> {
  for (const statement of db.statements(sql)) yield* statement.rows(values);
}

export function firstValue(db: Database, sql: string, values: Value[] = []): Value {
  const [row] = rowsOf(db, sql, values);
  return row?.[0] ?? null;
}

const marksFor = (values: unknown[]): string => values.map(() => "?").join(", ");

export const callFunction = (db: Database, name: string, values: Value[]): Value =>
  firstValue(db, `SELECT ${name}(${marksFor(values)})`, values);

export const hasTable = (db: Database, name: string): boolean =>
  firstValue(db, "SELECT 1 FROM pragma_table_list WHERE name = ? COLLATE NOCASE", [name]) !== null;

const MOST_BLOB_BYTES = 32;

/** A REAL has every digit that tells it from its neighbours, and a point even if it is whole. */
export function textOf(value: Value): string {
  if (value === null) return "NULL";
  if (typeof value === "number") return String(value).replace(/^-?\d+$/, "$&.0");
  if (!(value instanceof Uint8Array)) return String(value);
  const start = [...value.subarray(0, MOST_BLOB_BYTES)];
  const hex = start.map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return value.length > MOST_BLOB_BYTES ? `x'${hex}…' (${value.length} bytes)` : `x'${hex}'`;
}
