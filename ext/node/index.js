// Finds and loads the extension. It is CommonJS so that both `require` and `import` can take it.
"use strict";

const { existsSync, readdirSync } = require("node:fs");
const { join } = require("node:path");

/** @type {Record<string, string>} */
const NAMES = { win32: "windows", x64: "x86_64" };
const SUFFIX = process.platform === "win32" ? ".dll" : ".so";

/** @type {string | undefined} */
let found;

function usesMusl() {
  if (process.platform !== "linux") return false;
  const report = /** @type {{ header: object }} */ (process.report.getReport());
  return !("glibcVersionRuntime" in report.header);
}

/** @returns {string} */
function getLoadablePath() {
  if (found) return found;
  const parts = [process.platform, process.arch, ...(usesMusl() ? ["musl"] : [])];
  const target = parts.map((part) => NAMES[part] ?? part).join("-");
  const path = join(__dirname, target, `rulemath${SUFFIX}`);
  if (existsSync(path)) return (found = path);
  const others = readdirSync(__dirname).filter((name) => name.includes("-"));
  throw new Error(
    `this rulemath package has no file for ${target}, only for ${others.join(", ")}; ` +
      "rulemath-wasm runs anywhere",
  );
}

/**
 * @param {{ loadExtension(path: string): unknown }} db
 * @returns {void}
 */
function load(db) {
  if (typeof db?.loadExtension !== "function") {
    throw new TypeError(
      "rulemath's load takes a connection with a loadExtension method, such as better-sqlite3's " +
        "or, from Node.js 22.13 on, node:sqlite's",
    );
  }
  try {
    // SQLite tries again with the suffix added and reports only that failure. Given the name
    // without it, SQLite reports the real cause.
    db.loadExtension(getLoadablePath().slice(0, -SUFFIX.length));
  } catch (cause) {
    if (!/extension loading is not allowed/.test(String(cause))) throw cause;
    throw new Error("rulemath needs new DatabaseSync(path, { allowExtension: true })", { cause });
  }
}

module.exports = { getLoadablePath, load };
