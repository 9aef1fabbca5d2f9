// One instance of the module, and the passing of values in and out of its memory. The memory may
// grow in any call, so no view of it is kept.
import { importsFor } from "./imports.js";

/** @import { Input, Value } from "./index.d.ts" */

const [INTEGER, REAL, TEXT, BLOB] = [1, 2, 3, 4];
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Makes SQLite copy the bytes that it is given. */
export const COPIED = -1;

/**
 * @template T
 * @typedef {object} Sink What SQLite is to do with a value of each type.
 * @property {() => T} null
 * @property {(value: bigint) => T} integer
 * @property {(value: number) => T} real
 * @property {(pointer: number, size: number) => T} text
 * @property {(pointer: number, size: number) => T} blob
 */

export class Machine {
  /** @type {Map<number, (context: number, values: number[]) => void>} */
  functions = new Map();
  lastFunction = 0;

  /** @param {WebAssembly.Module} module */
  static async start(module) {
    const instance = await WebAssembly.instantiate(module, importsFor(() => machine));
    /** @type {Machine} */
    const machine = new Machine(instance);
    return machine;
  }

  /** @param {WebAssembly.Instance} instance */
  constructor(instance) {
    this.c = /** @type {import("./exports.d.ts").Exports} */ (
      /** @type {unknown} */ (instance.exports)
    );
    this.c._initialize();
    /** Eight bytes for SQLite's results. */
    this.out = this.allocate(8);
  }

  /** @param {number} size */
  allocate(size) {
    const pointer = this.c.sqlite3_malloc64(BigInt(size));
    if (!pointer) throw new RangeError(`SQLite has no memory for ${size} bytes`);
    return pointer;
  }

  /** @param {number} pointer @param {number} [size] */
  bytes(pointer, size) {
    return new Uint8Array(this.c.memory.buffer, pointer, size);
  }

  /** @param {number} pointer @param {number} count */
  words(pointer, count) {
    return new Int32Array(this.c.memory.buffer, pointer, count);
  }

  /** @param {number} pointer @param {number} size */
  string(pointer, size = this.bytes(pointer).indexOf(0)) {
    return decoder.decode(this.bytes(pointer, size));
  }

  /**
   * A copy with a zero byte after it, for sqlite3_free.
   * @param {string | Uint8Array} content
   */
  copy(content) {
    const bytes = typeof content === "string" ? encoder.encode(content) : content;
    const pointer = this.allocate(bytes.length + 1);
    const room = this.bytes(pointer, bytes.length + 1);
    room.set(bytes);
    room[bytes.length] = 0;
    return { pointer, size: bytes.length };
  }

  /**
   * @template T
   * @param {string | Uint8Array} content
   * @param {(pointer: number, size: number) => T} use
   */
  lend(content, use) {
    const { pointer, size } = this.copy(content);
    try {
      return use(pointer, size);
    } finally {
      this.c.sqlite3_free(pointer);
    }
  }

  /**
   * @param {number} value an sqlite3_value
   * @param {boolean} bigints
   * @returns {Value}
   */
  read(value, bigints) {
    const { c } = this;
    const type = c.sqlite3_value_type(value);
    if (type === REAL) return c.sqlite3_value_double(value);
    if (type === TEXT) {
      return this.string(c.sqlite3_value_text(value), c.sqlite3_value_bytes(value));
    }
    if (type === BLOB) {
      return this.bytes(c.sqlite3_value_blob(value), c.sqlite3_value_bytes(value)).slice();
    }
    if (type !== INTEGER) return null;
    const integer = c.sqlite3_value_int64(value);
    return bigints || !Number.isSafeInteger(Number(integer)) ? integer : Number(integer);
  }

  /**
   * @template T
   * @param {Input | undefined} value
   * @param {boolean} bigints
   * @param {Sink<T>} sink
   */
  write(value, bigints, sink) {
    if (value === null) return sink.null();
    if (typeof value === "string") return this.lend(value, sink.text);
    if (value instanceof Uint8Array) return this.lend(value, sink.blob);
    if (typeof value === "boolean") return sink.integer(BigInt(value));
    if (typeof value === "number") {
      const isInteger = !bigints && Number.isSafeInteger(value);
      return isInteger ? sink.integer(BigInt(value)) : sink.real(value);
    }
    if (typeof value !== "bigint") {
      throw new TypeError(`SQLite takes no ${typeof value}; give JSON as a string`);
    }
    if (BigInt.asIntN(64, value) !== value) throw new RangeError(`${value} does not fit 64 bits`);
    return sink.integer(value);
  }
}
