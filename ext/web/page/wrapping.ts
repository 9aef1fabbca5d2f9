// Wraps long lines so that the rest hangs under the line's own indentation, which keeps nested JSON
// readable on a phone.
import { RangeSetBuilder } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import type { DecorationSet } from "@codemirror/view";

const HANG = 2;
const DEEPEST_INDENT = 12;

function hangingLines({ state, viewport }: EditorView): DecorationSet {
  const lines = new RangeSetBuilder<Decoration>();
  for (let from = viewport.from; from <= viewport.to;) {
    const line = state.doc.lineAt(from);
    const indent = /^ */.exec(line.text.slice(0, DEEPEST_INDENT))?.[0].length ?? 0;
    const attributes = { style: `--hang: ${indent + HANG}ch` };
    if (line.length > 0) lines.add(line.from, line.from, Decoration.line({ attributes }));
    from = line.to + 1;
  }
  return lines.finish();
}

export const WRAPPED = [EditorView.lineWrapping, EditorView.decorations.of(hangingLines)];
