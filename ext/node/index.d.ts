/** A connection that can load extensions, such as better-sqlite3's or node:sqlite's. */
export interface Database {
  loadExtension(path: string): unknown;
}

/** Adds rulemath's functions to the connection. */
export function load(db: Database): void;

/** The absolute path of the extension, for anything that loads one by its path. */
export function getLoadablePath(): string;
