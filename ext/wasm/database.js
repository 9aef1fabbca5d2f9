// A connection to a database in the module's memory.
import { COPIED } from "./machine.js";
import { SqliteError, Statement } from "./statement.js";

/** @import * as Public from "./index.d.ts" */

const DETERMINISTIC = 0x800;
const OWNED_AND_GROWING = 3;
const NO_MEMORY = 7;
// Two bytes of a file's header say whether it uses a write-ahead log, which memory cannot have.
const [JOURNAL_BYTES, WRITE_AHEAD_LOG, ROLLBACK_JOURNAL] = [[18, 19], 2, 1];

export class Database {
  /** @type {Set<Statement>} */
  unfinalized = new Set();
  /** @type {Set<Statement>} Those that are inside SQLite now, and may be calling a function. */
  stepping = new Set();
  #handle;

  /**
   * @param {import("./machine.js").Machine} machine
   * @param {Uint8Array | ArrayBuffer | undefined} file
   * @param {boolean} bigints
   */
  constructor(machine, file, bigints) {
    this.machine = machine;
    this.bigints = bigints;
    const code = machine.c.bridge_open(machine.out);
    this.#handle = machine.words(machine.out, 1)[0];
    try {
      if (code) throw new SqliteError("out of memory", code);
      if (file !== undefined) this.#read(file instanceof ArrayBuffer ? new Uint8Array(file) : file);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** @param {Uint8Array} file */
  #read(file) {
    if (!(file instanceof Uint8Array)) throw new TypeError("open takes the bytes of a database");
    const { pointer, size } = this.machine.copy(file);
    const bytes = this.machine.bytes(pointer, size);
    for (const at of JOURNAL_BYTES) if (bytes[at] === WRITE_AHEAD_LOG) bytes[at] = ROLLBACK_JOURNAL;
    const length = BigInt(size);
    if (this.machine.c.sqlite3_deserialize(this.#live, 0, pointer, length, length,
      OWNED_AND_GROWING)) {
      throw this.lastError();
    }
    this.exec("PRAGMA schema_version");
  }

  get #live() {
    if (!this.#handle) throw new Error("the database is closed");
    return this.#handle;
  }

  /** @param {number} [offset] */
  lastError(offset) {
    const { c } = this.machine;
    const message = this.machine.string(c.sqlite3_errmsg(this.#live));
    return new SqliteError(message, c.sqlite3_extended_errcode(this.#live), offset);
  }

  /** @param {string} script @returns {Generator<Statement, void>} */
  *#compile(script) {
    const { machine } = this;
    if (typeof script !== "string") throw new TypeError("SQL must be a string");
    const { pointer } = machine.copy(script);
    try {
      for (let at = pointer; machine.bytes(at, 1)[0] !== 0; ) {
        if (machine.c.sqlite3_prepare_v2(this.#live, at, -1, machine.out, machine.out + 4)) {
          const past = machine.c.sqlite3_error_offset(this.#live);
          throw this.lastError(
            past < 0 ? undefined : machine.string(pointer, at - pointer + past).length,
          );
        }
        const [handle, end] = machine.words(machine.out, 2);
        if (handle) yield new Statement(this, handle, machine.string(at, end - at));
        at = end;
      }
    } finally {
      machine.c.sqlite3_free(pointer);
    }
  }

  /** @param {string} script */
  *statements(script) {
    for (const statement of this.#compile(script)) {
      try {
        yield statement;
      } finally {
        statement.finalize();
      }
    }
  }

  /** @param {string} sql */
  prepare(sql) {
    const [statement] = this.#compile(sql);
    if (!statement) throw new RangeError("the SQL has no statement");
    const rest = sql.slice(statement.sql.length).replace(/--.*|\/\*[^]*?(\*\/|$)/g, "");
    if (/^[\s;]*$/.test(rest)) return statement;
    statement.finalize();
    throw new RangeError("the SQL has more than one statement; use exec or statements");
  }

  /** @param {string} script */
  exec(script) {
    for (const statement of this.statements(script)) statement.run();
  }

  /** @param {string} sql @param {Public.Parameters} [parameters] */
  query(sql, parameters) {
    const statement = this.prepare(sql);
    try {
      const names = statement.columnNames;
      return Array.from(statement.rows(parameters), (row) =>
        Object.fromEntries(names.map((name, at) => [name, row[at]])),
      );
    } finally {
      statement.finalize();
    }
  }

  /** @type {Public.Database["define"]} */
  define(name, body, { deterministic = false } = {}) {
    const { machine } = this;
    const handle = this.#live;
    const id = ++machine.lastFunction;
    machine.functions.set(id, (context, values) => this.#call(body, context, values));
    const code = machine.lend(name, (pointer) =>
      machine.c.bridge_define(handle, pointer, -1, deterministic ? DETERMINISTIC : 0, id),
    );
    if (code) throw this.lastError();
  }

  /**
   * Nothing may be thrown through SQLite's frames.
   * @param {Parameters<Public.Database["define"]>[1]} body
   * @param {number} context
   * @param {number[]} values
   */
  #call(body, context, values) {
    const { machine, bigints } = this;
    const { c } = machine;
    try {
      machine.write(body(...values.map((value) => machine.read(value, bigints))) ?? null, bigints, {
        null: () => c.sqlite3_result_null(context),
        integer: (integer) => c.sqlite3_result_int64(context, integer),
        real: (real) => c.sqlite3_result_double(context, real),
        text: (pointer, size) => c.sqlite3_result_text(context, pointer, size, COPIED),
        blob: (pointer, size) => c.sqlite3_result_blob(context, pointer, size, COPIED),
      });
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      machine.lend(message, (pointer, size) => c.sqlite3_result_error(context, pointer, size));
    }
  }

  get changes() {
    return this.machine.c.sqlite3_changes(this.#live);
  }

  export() {
    const { machine } = this;
    const pointer = machine.c.sqlite3_serialize(this.#live, 0, machine.out, 0);
    const [size] = machine.words(machine.out, 1);
    if (!pointer && size !== 0) throw new SqliteError("out of memory", NO_MEMORY);
    const file = machine.bytes(pointer, size).slice();
    machine.c.sqlite3_free(pointer);
    return file;
  }

  close() {
    if (this.stepping.size > 0) {
      throw new Error("a function cannot close the database that calls it");
    }
    for (const statement of this.unfinalized) statement.finalize();
    this.machine.c.sqlite3_close_v2(this.#handle);
    this.#handle = 0;
  }
}
