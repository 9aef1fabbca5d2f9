// Works out how a CSV file is written, and says where that was a guess or is new to the shell.
import { decode } from "../common/text";

/** The likeliest first where several fit, since commas also stand inside amounts and names. */
const SEPARATORS = { "\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas" };
const SAMPLE_CHARACTERS = 100_000;

export interface Dialect {
  separator: string;
  /** The lines before the heading. */
  skip: number;
  /** Sentences for the user. */
  notes: string[];
}

const withoutQuoted = (text: string): string => text.replace(/"[^"]*"/g, "_");

/** The separators that cut every line into as many fields, or else the heading's commonest. */
function likelySeparators(text: string): [separator: string, name: string][] {
  const lines = withoutQuoted(text.slice(0, SAMPLE_CHARACTERS)).match(/.+/g) ?? [];
  const [heading = "", ...rows] = text.length > SAMPLE_CHARACTERS ? lines.slice(0, -1) : lines;
  const count = (line: string, separator: string) => line.split(separator).length;
  const present = Object.entries(SEPARATORS).filter(([each]) => heading.includes(each));
  const even = present.filter(([each]) =>
    rows.every((row) => count(row, each) === count(heading, each)),
  );
  if (even.length > 0) return even;
  return present.sort(([a], [b]) => count(heading, b) - count(heading, a)).slice(0, 1);
}

function shellNotes(file: string, encoding: string, bare: string): string[] {
  return [
    encoding !== "utf-8" && `${file} was read as ${encoding}. The shell reads only utf-8.`,
    /\r(?!\n)/.test(bare) && `${file} ends lines with a lone CR, which the shell does not take.`,
    /(?:^|\n)\r?\n/.test(bare) && `${file} has blank lines. They are rows only in the shell.`,
  ].filter((note) => note !== false);
}

export function dialectOf(file: string, bytes: Uint8Array): Dialect {
  const { text, encoding } = decode(bytes);
  if (text.includes("\0")) throw new Error("it is not text");
  const notes = shellNotes(file, encoding, withoutQuoted(text));
  // Excel's way to name the separator.
  const named = /^sep=(.)[\r\n]/.exec(text)?.[1];
  if (named) return { separator: named, skip: 1, notes };
  const [[separator, name] = [",", ""], rival] = likelySeparators(text);
  if (rival) notes.push(`${file} was split at its ${name}, though its ${rival[1]} would fit too.`);
  return { separator, skip: 0, notes };
}
