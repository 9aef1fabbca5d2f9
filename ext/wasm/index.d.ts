/** A value in SQLite. An INTEGER is a number if that is exact, and else a bigint. */
export type Value = null | number | bigint | string | Uint8Array;

/** A value for SQLite. A whole number that is exact becomes an INTEGER, and a boolean 1 or 0. */
export type Input = Value | boolean;

/** Values for `?` in order, or for `:name`, `@name` and `$name` by the name without its mark. */
export type Parameters = readonly Input[] | Readonly<Record<string, Input>>;

export interface OpenOptions {
  /** Every INTEGER is a bigint and every number a REAL, in both directions. */
  bigints?: boolean;
}

/** An error from SQLite or from one of rulemath's functions. */
export class SqliteError extends Error {
  /** SQLite's extended result code. */
  readonly code: number;
  /** For an error in SQL text, the index in the string that was given. */
  readonly offset: number | undefined;
}

export interface Statement {
  /** Its text, with any space and comments before it. */
  readonly sql: string;
  readonly columnNames: string[];
  /** Runs it one row at a time. Leaving the loop early resets it. */
  rows(parameters?: Parameters): Generator<Value[], void>;
  /** Runs it to its end. */
  run(parameters?: Parameters): void;
  finalize(): void;
}

/** A database in memory, with rulemath's functions. */
export interface Database {
  /** Runs one statement, and gives each row as an object. */
  query(sql: string, parameters?: Parameters): Record<string, Value>[];
  /** Runs any number of statements. */
  exec(script: string): void;
  /** Compiles one statement for repeated use. */
  prepare(sql: string): Statement;
  /** Compiles a script's statements one by one. Each is finalized when the loop moves on. */
  statements(script: string): Generator<Statement, void>;
  /** Adds an SQL function of any number of arguments. What it throws becomes an SQL error. */
  define(
    name: string,
    body: (...values: Value[]) => Input | undefined,
    options?: { deterministic?: boolean },
  ): void;
  /** The rows that the last INSERT, UPDATE or DELETE changed. */
  readonly changes: number;
  /** The bytes of a database file. */
  export(): Uint8Array;
  /** Frees its memory, and finalizes its statements. */
  close(): void;
}

export interface Sqlite {
  /** SQLite's version. */
  readonly version: string;
  /** An empty database, or a copy of the one whose file has these bytes. */
  open(bytes?: Uint8Array | ArrayBuffer, options?: OpenOptions): Database;
}

/** Starts SQLite, with a memory of its own. By default rulemath.wasm lies beside this module. */
export function load(
  wasm?: string | URL | Uint8Array | ArrayBuffer | WebAssembly.Module,
): Promise<Sqlite>;
