// Colours for each language. A table of patterns is enough, because the engine does the parsing.
import { sql, SQLite } from "@codemirror/lang-sql";
import { StreamLanguage } from "@codemirror/language";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { element } from "./dom";
import type { Child } from "./dom";

type Patterns = [pattern: RegExp, tag: string][];

const STRING = /^(?:"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?)/;
const NUMBER = /^-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/;
const ATOM = /^(?:true|false|null)\b/;
const WORD = /^[\p{L}_][\p{L}\p{N}_]*/u;

function languageOf(patterns: Patterns, hasBlockComments: boolean) {
  return StreamLanguage.define({
    startState: () => ({ isInComment: false }),
    token(stream, state) {
      if (hasBlockComments && (state.isInComment || stream.match("/*"))) {
        state.isInComment = !stream.match(/^.*?\*\//);
        if (state.isInComment) stream.skipToEnd();
        return "comment";
      }
      const found = patterns.find(([pattern]) => stream.match(pattern));
      if (!found && !stream.match(WORD)) stream.next();
      return found?.[1] ?? null;
    },
  });
}

const json = languageOf(
  [
    [/^\/\/.*/, "comment"],
    [/^(?:"(?:[^"\\]|\\.)*"|'[^']*'|[\w$]+)(?=\s*:)/, "propertyName"],
    [STRING, "string"],
    [NUMBER, "number"],
    [ATOM, "atom"],
  ],
  true,
);

const jsonata = languageOf(
  [
    [STRING, "string"],
    [NUMBER, "number"],
    [ATOM, "atom"],
    [/^(?:and|or|in|function)\b/, "keyword"],
    [/^\$[$\p{L}\p{N}_]*/u, "propertyName"],
  ],
  true,
);

const rant = languageOf(
  [
    [/^#.*/, "comment"],
    [/^"[^"]*"?/, "string"],
    [NUMBER, "number"],
    [/^[a-z][\w-]*(?=\s*[:\]])/, "keyword"],
    [/^<[^<>?]*>?/, "propertyName"],
  ],
  false,
);

export const SYNTAX = {
  json,
  jsonlogic: json,
  jsonata,
  rant,
  sql: sql({ dialect: SQLite }).language,
};

export function highlightedJson(text: string): Child[] {
  const parts: Child[] = [];
  const add = (piece: string, classes: string) => {
    parts.push(classes ? element("span", { class: classes }, piece) : piece);
  };
  highlightCode(text, json.parser.parse(text), classHighlighter, add, () => add("\n", ""));
  return parts;
}
