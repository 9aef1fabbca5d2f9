// Turns the place that the engine names, a character position or a JSON Pointer, into a range.
import type { Range } from "../common/protocol";
import { follow, outlineOf } from "./outline";

/** A position counts code points from 1. The range is the word or the character there. */
function rangeAtPosition(text: string, position: number): Range {
  let from = 0;
  for (let passed = 1; passed < position && from < text.length; passed++) {
    from += (text.codePointAt(from) ?? 0) > 0xffff ? 2 : 1;
  }
  const end = text.trimEnd().length;
  if (from >= end) return { from: Math.max(end - 1, 0), to: end };
  const word = /^(?:[$\p{L}\p{N}_]+|"[^"\n]*"|[^])/u.exec(text.slice(from))?.[0] ?? "";
  return { from, to: from + word.length };
}

/** An operation is marked by its name, so that its arguments' own marks stay apart. */
function rangeAtPointer(text: string, pointer: string): Range | undefined {
  const node = follow(outlineOf(text), pointer);
  const found = (node?.children?.length === 1 ? node.children[0]?.key : undefined) ?? node;
  return found && { from: found.from, to: found.to };
}

const wholeOf = (text: string): Range => ({ from: 0, to: text.trimEnd().length });

export function rangeOfPlace(text: string, place: string | number): Range {
  if (typeof place === "number") return rangeAtPosition(text, place);
  return rangeAtPointer(text, place) ?? wholeOf(text);
}

/** The first thing that the message quotes, where the text has it. */
function rangeOfQuoted(text: string, message: string): Range | undefined {
  const quoted = /"[^"]+"/.exec(message)?.[0];
  const from = quoted ? text.indexOf(quoted) : -1;
  return quoted && from >= 0 ? { from, to: from + quoted.length } : undefined;
}

export function rangeOfError(text: string, message: string): Range {
  const [, position, pointer] =
    /^.*, at (?:position (\d+)|the top of the rule|(\/.*))$/s.exec(message) ?? [];
  if (position) return rangeAtPosition(text, Number(position));
  if (pointer || message.endsWith("the top of the rule")) return rangeOfPlace(text, pointer ?? "");
  return rangeOfQuoted(text, message) ?? wholeOf(text);
}
