// CodeMirror, as the page uses it. Tab is left to the browser, so the keyboard is never trapped.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import type { Diagnostic } from "@codemirror/lint";
import { Compartment, StateEffect, StateField } from "@codemirror/state";
import type { Extension } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Range } from "../common/protocol";

const spotlight = StateEffect.define<Range | undefined>();

const spotlit = StateField.define({
  create: () => Decoration.none,
  update(marks, change) {
    const effect = change.effects.find((each) => each.is(spotlight));
    if (!effect) return change.docChanged ? Decoration.none : marks;
    const range = effect.value;
    if (!range || range.from >= range.to) return Decoration.none;
    return Decoration.set(Decoration.mark({ class: "spotlit" }).range(range.from, range.to));
  },
  provide: (field) => EditorView.decorations.from(field),
});

export interface EditorHooks {
  edited(): void;
  /** Ctrl+Enter, or Cmd+Enter. */
  run(): void;
}

export class Editor {
  private readonly view: EditorView;
  private readonly setting = new Compartment();

  /** `parent` is the body of a panel whose heading has the id `labelId`. */
  constructor(parent: HTMLElement, labelId: string, hooks: EditorHooks) {
    const run = () => {
      hooks.run();
      return true;
    };
    const keys = [
      { key: "Mod-Enter", run },
      { key: "F8", run: nextDiagnostic },
    ];
    const extensions = [
      this.setting.of([]),
      keymap.of([...keys, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      [lineNumbers(), bracketMatching(), closeBrackets(), syntaxHighlighting(classHighlighter)],
      spotlit,
      EditorView.contentAttributes.of({ "aria-labelledby": labelId, tabindex: "0" }),
      // The page takes dropped files itself, within its limits.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged && !update.transactions.some((each) => each.reconfigured)) {
          hooks.edited();
        }
      }),
    ];
    this.view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Replaces the text as an edit, which can be undone. */
  replace(text: string): void {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
  }

  /** Begins anew with a text in a language. That is no edit, and the history is dropped. */
  open(text: string, syntax: Extension, whenEmpty: string): void {
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({
      changes,
      selection: { anchor: 0 },
      effects: this.setting.reconfigure([]),
    });
    const setting = [history(), syntax, placeholder(whenEmpty)];
    this.view.dispatch({ effects: this.setting.reconfigure(setting) });
    this.view.scrollDOM.scrollTop = 0;
    this.mark([]);
  }

  mark(problems: Diagnostic[]): void {
    const within = problems.map((problem) => ({ ...problem, ...this.clamped(problem) }));
    this.view.dispatch(setDiagnostics(this.view.state, within));
  }

  spotlight(range: Range | undefined): void {
    this.view.dispatch({ effects: spotlight.of(range && this.clamped(range)) });
  }

  select(range: Range): void {
    const { from, to } = this.clamped(range);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  /** The text may have become shorter since the range was found. */
  private clamped({ from, to }: Range): Range {
    const { length } = this.view.state.doc;
    return { from: Math.min(from, length), to: Math.min(to, length) };
  }
}
