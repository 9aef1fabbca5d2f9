// What the page asks of a worker, and what it gets back.
import type { Field, Inputs, LanguageName } from "./calls";

/** Offsets into an editor's text, in UTF-16 code units. */
export interface Range {
  from: number;
  to: number;
}

export interface Source extends Range {
  field: Field;
}

export interface Problem extends Source {
  severity: "error" | "warning";
  message: string;
}

export interface Outcome {
  kind: "value" | "nothing" | "error";
  text: string;
}

/** A line of the explanation. One with no value stands for steps that were left out. */
export interface Step {
  depth: number;
  label: string;
  value?: string;
  verdict?: "passed" | "failed" | "error";
  /** Whether the rule is false, or fails, because of this very step. */
  isCause?: boolean;
  source?: Source;
}

export interface Evaluation {
  /** Absent when there is no rule. */
  outcome?: Outcome;
  numbers: "double" | "decimal";
  /** The outcome in the other number mode, when it differs. */
  otherOutcome?: Outcome;
  problems: Problem[];
  steps: Step[];
}

export interface Cell {
  type: "null" | "number" | "text" | "blob";
  text: string;
}

export type Output =
  | { kind: "table"; columns: string[]; rows: Cell[][]; hasMore: boolean }
  | { kind: "text"; text: string }
  | ({ kind: "error"; text: string; line: number } & Range);

export interface Table {
  name: string;
  columns: string[];
}

export interface Workspace {
  tables: Table[];
  /** For each file but a database, the name of the table that it became. */
  tableNames: Map<string, string>;
  /** A script that makes the same tables in the sqlite3 shell. */
  setup: string;
  /** What of the files could not be read as it stands. */
  warnings: string[];
  /** The tables as the bytes of a database file. The page keeps them, so they outlast a worker. */
  image: Uint8Array;
}

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export interface Jobs {
  evaluate: (language: LanguageName, inputs: Inputs) => Evaluation;
  /** Makes the tables from which scripts start: the sample orders and the user's files. */
  load: (files: NamedBytes[]) => Workspace;
  run: (script: string, files: NamedBytes[], image?: Uint8Array) => Output[];
}

export interface Request {
  job: keyof Jobs;
  values: unknown[];
}

export type Reply = { result: unknown } | { failure: string };

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
