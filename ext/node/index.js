// Finds and loads the extension. It is CommonJS so that both `require` and `import` can take it.
"use strict";

const { join } = require("node:path");

// SQLite tries again with ".so" added and reports only that failure. Given the name without it,
// SQLite reports the real cause, such as a system library that is missing.
const name = join(__dirname, "rulemath");

/** @returns {string} */
function getLoadablePath() {
  return `${name}.so`;
}

/**
 * @param {{ loadExtension(path: string): unknown }} db
 * @returns {void}
 */
function load(db) {
  if (typeof db?.loadExtension !== "function") {
    throw new TypeError(
      "rulemath's load takes a connection with a loadExtension method, such as better-sqlite3's",
    );
  }
  db.loadExtension(name);
}

module.exports = { getLoadablePath, load };
