// A compiled statement, and the error that SQLite's failures become.
import { COPIED } from "./machine.js";

/** @import { Input, Parameters } from "./index.d.ts" */

const [ROW, DONE] = [100, 101];

export class SqliteError extends Error {
  name = "SqliteError";

  /** @param {string} message @param {number} code @param {number} [offset] */
  constructor(message, code, offset) {
    super(message);
    this.code = code;
    this.offset = offset;
  }
}

export class Statement {
  #database;
  #handle;
  #isRunning = false;

  /**
   * @param {import("./database.js").Database} database
   * @param {number} handle
   * @param {string} sql
   */
  constructor(database, handle, sql) {
    this.#database = database;
    this.#handle = handle;
    this.sql = sql;
    database.unfinalized.add(this);
  }

  get #live() {
    if (!this.#handle) throw new Error("the statement is finalized, or its database closed");
    return this.#handle;
  }

  get columnNames() {
    const { machine } = this.#database;
    return Array.from({ length: machine.c.sqlite3_column_count(this.#live) }, (_, at) =>
      machine.string(machine.c.sqlite3_column_name(this.#live, at)),
    );
  }

  /** @param {Parameters} parameters @returns {readonly Input[]} */
  #inOrder(parameters) {
    const { machine } = this.#database;
    const length = machine.c.sqlite3_bind_parameter_count(this.#live);
    if (Array.isArray(parameters)) {
      if (parameters.length === length) return parameters;
      throw new RangeError(`the number of parameters is ${length}, not ${parameters.length}`);
    }
    if (typeof parameters !== "object") {
      throw new TypeError("give parameters in an array or object");
    }
    return Array.from({ length }, (_, at) => {
      const pointer = machine.c.sqlite3_bind_parameter_name(this.#live, at + 1);
      const name = pointer ? machine.string(pointer).slice(1) : String(at + 1);
      if (!Object.hasOwn(parameters, name)) throw new RangeError(`parameter ${name} has no value`);
      return /** @type {Record<string, Input>} */ (parameters)[name];
    });
  }

  /** @param {number} at @param {Input} value */
  #bind(at, value) {
    const { machine, bigints } = this.#database;
    const { c } = machine;
    const handle = this.#live;
    const code = machine.write(value, bigints, {
      null: () => c.sqlite3_bind_null(handle, at),
      integer: (integer) => c.sqlite3_bind_int64(handle, at, integer),
      real: (real) => c.sqlite3_bind_double(handle, at, real),
      text: (pointer, size) => c.sqlite3_bind_text(handle, at, pointer, size, COPIED),
      blob: (pointer, size) => c.sqlite3_bind_blob(handle, at, pointer, size, COPIED),
    });
    if (code) throw this.#database.lastError();
  }

  #step() {
    const handle = this.#live;
    this.#database.stepping.add(this);
    const code = this.#database.machine.c.sqlite3_step(handle);
    this.#database.stepping.delete(this);
    if (code !== ROW && code !== DONE) throw this.#database.lastError();
    return code === ROW;
  }

  /** @param {Parameters} parameters */
  *rows(parameters = []) {
    const { machine, bigints } = this.#database;
    if (this.#isRunning) throw new Error("the statement is running already");
    this.#inOrder(parameters).forEach((value, at) => this.#bind(at + 1, value));
    this.#isRunning = true;
    try {
      while (this.#step()) {
        const row = [];
        for (let at = 0, count = machine.c.sqlite3_column_count(this.#handle); at < count; at++) {
          row.push(machine.read(machine.c.sqlite3_column_value(this.#handle, at), bigints));
        }
        yield row;
      }
    } finally {
      this.#isRunning = false;
      machine.c.sqlite3_reset(this.#handle);
    }
  }

  /** @param {Parameters} [parameters] */
  run(parameters) {
    for (const rows = this.rows(parameters); !rows.next().done; );
  }

  finalize() {
    if (this.#database.stepping.has(this)) {
      throw new Error("a function cannot finalize the statement that calls it");
    }
    this.#database.machine.c.sqlite3_finalize(this.#handle);
    this.#database.unfinalized.delete(this);
    this.#handle = 0;
  }
}
