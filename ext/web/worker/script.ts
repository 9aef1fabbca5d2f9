// Cuts a script into statements and dot commands, where the sqlite3 shell would. SQLite's own
// parser cannot, since it does not say where a statement with a syntax error ends.
import type { Range } from "../common/protocol";

export interface Piece extends Range {
  kind: "statement" | "command";
  text: string;
}

const TOKEN = /--.*|\/\*[^]*?(?:\*\/|$)|'[^']*'?|"[^"]*"?|`[^`]*`?|\[[^\]]*\]?|\w+|\S/g;
const TRIGGER = /^(?:explain (?:query plan )?)?create (?:temp |temporary )?trigger\b/i;
const LONGEST_OPENING = 6;

/** A trigger's body has semicolons of its own, and ends with "; END". */
const isComplete = (words: string[]): boolean =>
  !TRIGGER.test(words.slice(0, LONGEST_OPENING).join(" ")) ||
  words.slice(-2).join(" ").toLowerCase() === "; end";

export function* piecesOf(script: string): Generator<Piece> {
  const tokens = new RegExp(TOKEN);
  let words: string[] = [];
  let from = 0;
  const piece = (kind: Piece["kind"], to: number) => ({
    kind,
    from,
    to,
    text: script.slice(from, to),
  });
  for (let found; (found = tokens.exec(script));) {
    const [token] = found;
    if (/^(?:--|\/\*)/.test(token)) continue;
    if (words.length === 0) from = found.index;
    if (words.length === 0 && token === ".") {
      const end = script.indexOf("\n", from);
      tokens.lastIndex = end < 0 ? script.length : end;
      yield piece("command", tokens.lastIndex);
    } else if (token === ";" && isComplete(words)) {
      yield piece("statement", tokens.lastIndex);
      words = [];
    } else {
      words.push(token);
    }
  }
  if (words.length > 0) yield piece("statement", script.trimEnd().length);
}

const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

/** A dot command's words. Backslashes are escapes, except between single quotes. */
export function wordsOf(command: string): string[] {
  const found = command.matchAll(/'([^']*)'?|"((?:[^"\\]|\\.)*)"?|(\S+)/g);
  const unescaped = (text: string) =>
    text.replace(/\\(.)/g, (_, letter: string) => ESCAPES[letter] ?? letter);
  return [...found].map(([, plain, quoted, bare]) => plain ?? unescaped(quoted ?? bare ?? ""));
}

export function commandWord(text: string): string {
  const escapeOf = (character: string) =>
    `\\${Object.keys(ESCAPES).find((letter) => ESCAPES[letter] === character) ?? character}`;
  return `"${text.replace(/["\\\n\r\t]/g, escapeOf)}"`;
}
