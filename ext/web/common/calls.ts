// How the editors' texts become an SQL call. The worker binds the arguments and "Copy as SQL"
// spells them, so the copied statement is the one whose result the page shows.

export const FIELDS = ["rule", "document", "bindings", "options"] as const;
export type Field = (typeof FIELDS)[number];
export type Inputs = Record<Field, string>;
export type LanguageName = "jsonlogic" | "jsonata" | "rant";

export interface Language {
  evaluate: string;
  /** As `evaluate`, but it refuses chance and the clock. */
  evaluatePurely: string;
  lint?: string;
  /** The functions' arguments, in order. */
  fields: readonly Field[];
  /** The argument that means what leaving out the document does. */
  noDocument: string | null;
}

const WITHOUT_BINDINGS = ["rule", "document", "options"] as const;

export const LANGUAGES: Record<LanguageName, Language> = {
  jsonlogic: {
    evaluate: "jl_json",
    evaluatePurely: "jl_json",
    lint: "jl_lint",
    fields: WITHOUT_BINDINGS,
    noDocument: "null",
  },
  jsonata: {
    evaluate: "jsonata_json",
    evaluatePurely: "jsonata_pure_json",
    lint: "jsonata_lint",
    fields: FIELDS,
    noDocument: null,
  },
  rant: {
    evaluate: "rant_eval",
    evaluatePurely: "rant_eval",
    fields: WITHOUT_BINDINGS,
    noDocument: "null",
  },
};

export const NO_INPUTS: Inputs = { rule: "", document: "", bindings: "", options: "" };

export const isBlank = (text: string): boolean => text.trim() === "";

export const textOrNull = (text: string): string | null => (isBlank(text) ? null : text);

/** The arguments up to the last that is not blank. */
export function argumentsOf(language: Language, inputs: Inputs): (string | null)[] {
  const last = language.fields.findLastIndex((field) => !isBlank(inputs[field]));
  return language.fields
    .slice(0, Math.max(last, 0) + 1)
    .map(
      (field) => textOrNull(inputs[field]) ?? (field === "document" ? language.noDocument : null),
    );
}

/** Control characters are spelled by number, because a shell or a terminal would act on them. */
export function sqlLiteral(text: string | null): string {
  if (text === null) return "NULL";
  const spelled = text
    .replaceAll("'", "''")
    .replace(/[^\P{Cc}\n]+/gu, (run) => `' || char(${[...run].map(codeOf).join(", ")}) || '`);
  return `'${spelled}'`;
}

const codeOf = (character: string): number => character.charCodeAt(0);

export const sqlName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export function statementOf(language: Language, inputs: Inputs): string {
  const lines = argumentsOf(language, inputs).map((text) => `  ${sqlLiteral(text)}`);
  return `SELECT ${language.evaluate}(\n${lines.join(",\n")});\n`;
}
