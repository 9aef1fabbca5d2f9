// Turns the place that the engine names, a character position or a JSON Pointer, into a range in an
// editor. A place inside a definition is in the options.
import type { Field, Inputs } from "../common/calls";
import type { Range, Source } from "../common/protocol";
import { follow, outlineOf, pointerToDefinition } from "./outline";

/** A character, and one as it is spelled between quotes. */
const CHARACTER = /[^]/gu;
const QUOTED_CHARACTER = /\\u[dD][89abAB]\w\w\\u\w{4}|\\u\w{4}|\\x\w\w|\\?[^]/gu;

/** A position counts characters from 1. The range is the word or the character there. */
function rangeAtPosition(text: string, position: number, character = CHARACTER): Range {
  const end = text.trimEnd().length;
  let passed = 0;
  for (const { 0: spelled, index: from } of text.slice(0, end).matchAll(character)) {
    if (++passed < position) continue;
    const word = /^(?:[$\p{L}\p{N}_]+|\\?"[^"\n]*")/u.exec(text.slice(from))?.[0] ?? spelled;
    return { from, to: from + word.length };
  }
  return { from: Math.max(end - 1, 0), to: end };
}

/** An operation is marked by its name, so that its arguments' own marks stay apart. */
function sourceAtPointer(inputs: Inputs, field: Field, pointer: string): Source | undefined {
  const node = follow(outlineOf(inputs[field]), pointer);
  const found = (node?.children?.length === 1 ? node.children[0]?.key : undefined) ?? node;
  return found && { field, from: found.from, to: found.to };
}

const wholeOf = (inputs: Inputs, field: Field): Source => ({
  field,
  from: 0,
  to: inputs[field].trimEnd().length,
});

function sourceInDefinition(inputs: Inputs, name: string, position: number): Source {
  const quoted = follow(outlineOf(inputs.options), pointerToDefinition(name));
  if (!quoted) return wholeOf(inputs, "options");
  const start = quoted.from + 1;
  const text = inputs.options.slice(start, quoted.to - 1);
  const { from, to } = rangeAtPosition(text, position, QUOTED_CHARACTER);
  return { field: "options", from: start + from, to: start + to };
}

/** As a finding of a linter has it. */
export interface Place {
  place: string | number | null;
  /** The JSONata definition in which the position counts. */
  definition?: string;
}

export function sourceOfPlace(inputs: Inputs, field: Field, { place, definition }: Place): Source {
  if (place === null) return wholeOf(inputs, definition === undefined ? field : "options");
  if (typeof place === "string") {
    return (
      sourceAtPointer(inputs, field, place) ??
      sourceAtPointer(inputs, "options", place) ??
      wholeOf(inputs, field)
    );
  }
  if (definition !== undefined) return sourceInDefinition(inputs, definition, place);
  return { field, ...rangeAtPosition(inputs[field], place) };
}

const PLACE_IN_MESSAGE =
  /^.*, at (?:position (\d+)(?: of the definition "(.*)")?|the top of the rule|(\/.*))$/s;

/** Where the message names no place, it is the first thing that the message quotes. */
export function sourceOfError(inputs: Inputs, field: Field, message: string): Source {
  const [isPlaced, position, definition, pointer = ""] = PLACE_IN_MESSAGE.exec(message) ?? [];
  if (isPlaced) {
    const place = position ? Number(position) : pointer;
    return sourceOfPlace(inputs, field, { place, definition });
  }
  const quoted = /"[^"]+"/.exec(message)?.[0];
  const from = quoted ? inputs[field].indexOf(quoted) : -1;
  return quoted && from >= 0 ? { field, from, to: from + quoted.length } : wholeOf(inputs, field);
}
