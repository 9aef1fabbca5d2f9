// SQLite with rulemath inside, for browsers and Node.js. index.d.ts describes the interface.
import { Database } from "./database.js";
import { Machine } from "./machine.js";

export { SqliteError } from "./statement.js";

/** @param {string | URL} place */
async function bytesAt(place) {
  const files = globalThis.process?.getBuiltinModule?.("node:fs/promises");
  if (files && !/^(https?|data|blob):/.test(String(place))) {
    return files.readFile(String(place).startsWith("file:") ? new URL(place) : place);
  }
  const response = await fetch(place);
  if (!response.ok) throw new Error(`cannot fetch ${place}: status ${response.status}`);
  return response.arrayBuffer();
}

/** @type {typeof import("./index.d.ts").load} */
export async function load(wasm = new URL("rulemath.wasm", import.meta.url)) {
  const source = typeof wasm === "string" || wasm instanceof URL ? await bytesAt(wasm) : wasm;
  const machine = await Machine.start(
    source instanceof WebAssembly.Module
      ? source
      : await WebAssembly.compile(/** @type {BufferSource} */ (source)),
  );
  return {
    version: machine.string(machine.c.sqlite3_libversion()),
    open: (bytes, options) => new Database(machine, bytes, options?.bigints ?? false),
  };
}
