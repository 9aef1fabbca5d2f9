// The editors and the result, which the three languages' tabs share.
import { FIELDS, LANGUAGES, NO_INPUTS, statementOf } from "../common/calls";
import type { Field, Inputs, LanguageName } from "../common/calls";
import { MOST_EDITOR_BYTES } from "../common/limits";
import { messageOf } from "../common/protocol";
import type { Evaluation, Outcome, Problem } from "../common/protocol";
import { decodeText } from "../common/text";
import { button, element, hint, part } from "./dom";
import { Editor } from "./editor";
import { RULE_EXAMPLES } from "./examples";
import { refuse, sizeOf } from "./notice";
import { Runner, Stopped } from "./runner";
import { highlightedJson, SYNTAX } from "./syntax";
import type { Tab, Values } from "./tab";
import { treeOf } from "./tree";
import { WRAPPED } from "./wrapping";

const PAUSE_MILLISECONDS = 80;
/** How long a job may keep newer text waiting. Stopping it costs the start of a worker. */
const PATIENCE_MILLISECONDS = 1000;

const WHEN_EMPTY: Inputs = {
  rule: "",
  document: "None. Type JSON, or drop a file here",
  bindings: 'None. {"rate": 1.5} would set $rate',
  options: 'None. Try {"numbers": "decimal"}',
};

function outcomeView({ kind, text }: Outcome): HTMLElement {
  if (kind === "nothing") return hint("No value. In SQL that is NULL.");
  const shown = kind === "error" ? [text] : highlightedJson(text);
  return element("pre", { class: `outcome ${kind}${text.length < 25 ? " short" : ""}` }, ...shown);
}

function answerView({ outcome, otherOutcome, numbers }: Evaluation): HTMLElement[] {
  if (!outcome) return [hint("Type a rule, or choose an example.")];
  if (!otherOutcome) return [outcomeView(outcome)];
  const side = (mode: Evaluation["numbers"], title: string) => {
    const badges = mode === numbers ? [element("span", { class: "badge" }, "in use")] : [];
    const heading = element("h3", {}, title, ...badges);
    return element(
      "div",
      { id: mode },
      heading,
      outcomeView(mode === numbers ? outcome : otherOutcome),
    );
  };
  const sides = element(
    "div",
    { class: "sides" },
    side("double", "Double"),
    side("decimal", "Decimal"),
  );
  const advice =
    'The number modes differ. The option {"numbers": "decimal"} chooses exact decimals.';
  return numbers === "double" ? [sides, hint(advice)] : [sides];
}

export class RuleView {
  private readonly runner = new Runner();
  private readonly editors: Record<Field, Editor>;
  private language: LanguageName = "jsonlogic";
  private timer?: number;
  /** Counts the changes of the inputs, so that an answer to older ones is dropped. */
  private version = 0;

  constructor(onEdit: () => void) {
    const edited = () => {
      onEdit();
      this.schedule();
    };
    const editorOf = (field: Field) =>
      new Editor(part(field), `${field}-title`, { edited, run: () => this.schedule() });
    this.editors = {
      rule: editorOf("rule"),
      document: editorOf("document"),
      bindings: editorOf("bindings"),
      options: editorOf("options"),
    };
    part("stop-rule").addEventListener("click", () => this.stop());
  }

  tab(language: LanguageName): Tab {
    return {
      panel: part("rule-panel"),
      examples: RULE_EXAMPLES[language],
      open: (values) => this.open(language, values),
      values: () => this.inputs(),
      asSql: () => statementOf(LANGUAGES[language], this.inputs()),
      takeFiles: (files, target) => this.takeFile(files, target),
    };
  }

  private open(language: LanguageName, values: Values): void {
    this.language = language;
    part("rule-title").textContent = language === "jsonlogic" ? "Rule" : "Expression";
    part("function").textContent = LANGUAGES[language].evaluate;
    for (const field of FIELDS) {
      const isUsed = LANGUAGES[language].fields.includes(field);
      const syntax = [SYNTAX[field === "rule" ? language : "json"], WRAPPED];
      this.editors[field].open((isUsed && values[field]) || "", syntax, WHEN_EMPTY[field]);
      part(`${field}-section`).hidden = !isUsed;
    }
    this.showOnly(hint("…"));
    this.schedule();
  }

  private inputs(): Inputs {
    const inputs = { ...NO_INPUTS };
    for (const field of FIELDS) inputs[field] = this.editors[field].text;
    return inputs;
  }

  private async takeFile([file]: File[], target: Element): Promise<void> {
    if (!file) return;
    if (file.size > MOST_EDITOR_BYTES) {
      const limit = `An editor takes up to ${sizeOf(MOST_EDITOR_BYTES)}; the SQL tab takes more.`;
      return refuse(`${file.name} has ${sizeOf(file.size)}. ${limit}`);
    }
    const field = FIELDS.find((each) => part(`${each}-section`).contains(target)) ?? "document";
    const text = decodeText(new Uint8Array(await file.arrayBuffer()));
    if (text.includes("\0"))
      return refuse(`${file.name} is not text. A database goes on the SQL tab.`);
    this.editors[field].replace(text);
  }

  private schedule(): void {
    this.version++;
    part("answer-section").ariaBusy = "true";
    this.startIn(this.runner.isBusy ? PATIENCE_MILLISECONDS : PAUSE_MILLISECONDS);
  }

  private startIn(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.evaluate(), milliseconds);
  }

  private async evaluate(): Promise<void> {
    const { version } = this;
    try {
      const evaluation = await this.runner.ask("evaluate", this.language, this.inputs());
      if (version !== this.version) return this.startIn(0);
      this.show(evaluation);
    } catch (error) {
      if (error instanceof Stopped || version !== this.version) return;
      this.showOnly(outcomeView({ kind: "error", text: messageOf(error) }));
    }
    part("answer-section").ariaBusy = "false";
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.runner.stop();
    this.showOnly(hint("Stopped. An edit, or Ctrl+Enter, runs it again."));
    part("answer-section").ariaBusy = "false";
    part("answer").focus();
  }

  private showOnly(message: HTMLElement): void {
    this.show({ numbers: "double", problems: [], steps: [] });
    part("answer").replaceChildren(message);
  }

  private show(evaluation: Evaluation): void {
    const { problems, steps } = evaluation;
    part("answer").replaceChildren(...answerView(evaluation));
    part("steps").replaceChildren(treeOf(steps, this.editors));
    part("steps-section").hidden = steps.length === 0;
    for (const field of FIELDS) {
      const own = problems.filter((problem) => problem.field === field);
      this.editors[field].mark(own);
      part(`${field}-problems`).replaceChildren(...own.map((problem) => this.problemView(problem)));
    }
  }

  private problemView(problem: Problem): HTMLElement {
    const select = () => this.editors[problem.field].select(problem);
    return button({ class: `problem ${problem.severity}` }, select, problem.message);
  }
}
