// The SQL tab. Each run starts from the same tables, so a script can be run again, a link shows
// what its sender saw, and stopping loses nothing.
import { sqlName } from "../common/calls";
import { MOST_FILE_BYTES } from "../common/limits";
import { messageOf } from "../common/protocol";
import type { NamedBytes, Output, Range, Table, Workspace } from "../common/protocol";
import { button, byId, element, hint, part } from "./dom";
import { Editor } from "./editor";
import { SQL_EXAMPLES } from "./examples";
import { confirm, refuse, sizeOf } from "./notice";
import { outputView } from "./outputs";
import { Runner, Stopped } from "./runner";
import { SYNTAX } from "./syntax";
import type { Tab, Values } from "./tab";

const MOST_TABLES_LISTED = 200;

const queryOf = (table: Table) => `SELECT * FROM ${sqlName(table.name)};\n`;

export class SqlTab implements Tab {
  readonly panel = part("sql-panel");
  readonly examples = SQL_EXAMPLES;
  private readonly runner = new Runner();
  private readonly editor: Editor;
  private readonly withTables = byId("with-tables", HTMLInputElement);
  private files: NamedBytes[] = [];
  private workspace?: Workspace;

  constructor(private readonly onEdit: () => void) {
    const run = () => void this.run();
    this.editor = new Editor(part("script"), "script-title", { edited: onEdit, run });
    part("run").addEventListener("click", run);
    part("stop-sql").addEventListener("click", () => {
      this.runner.stop();
      part("outputs").focus();
    });
    this.withTables.addEventListener("change", onEdit);
    const chooser = byId("chooser", HTMLInputElement);
    part("choose").addEventListener("click", () => chooser.click());
    chooser.addEventListener("change", () => {
      void this.takeFiles([...(chooser.files ?? [])]);
      chooser.value = "";
    });
    part("file-limit").textContent = sizeOf(MOST_FILE_BYTES);
  }

  open(values: Values): void {
    this.editor.open(values.script ?? "", SYNTAX.sql, "SELECT * FROM orders;");
    this.withTables.checked = values.tables !== "none";
    void this.run();
  }

  values(): Values {
    return { script: this.editor.text, tables: this.withTables.checked ? "" : "none" };
  }

  asSql(): string {
    const setup = this.withTables.checked ? this.workspace?.setup : undefined;
    return `${setup ?? ""}${this.editor.text.trimEnd()}\n`;
  }

  async takeFiles(added: File[]): Promise<void> {
    const names = added.map((file) => file.name).join(", ");
    const kept = this.files.filter(({ name }) => !added.some((file) => file.name === name));
    const sizes = [...kept.map((file) => file.bytes.length), ...added.map((file) => file.size)];
    const total = sizes.reduce((sum, size) => sum + size, 0);
    if (total > MOST_FILE_BYTES) {
      const limit = `the playground takes up to ${sizeOf(MOST_FILE_BYTES)}`;
      return refuse(`With ${names} the files have ${sizeOf(total)}, and ${limit}.`);
    }
    const read = async (file: File) => ({
      name: file.name,
      bytes: new Uint8Array(await file.arrayBuffer()),
    });
    await this.work(async () => {
      try {
        await this.load([...kept, ...(await Promise.all(added.map(read)))]);
      } catch (error) {
        if (error instanceof Stopped) throw error;
        return refuse(`${messageOf(error)}${added.length > 1 ? " No file was added." : ""}`);
      }
      confirm(`Opened ${names}.`);
      const tables = this.workspace?.tables ?? [];
      const made = added.map(({ name }) => this.workspace?.tableNames.get(name));
      await this.browse(tables.find(({ name }) => made.includes(name)) ?? tables[0]);
    });
  }

  private async load(files: NamedBytes[]): Promise<void> {
    this.workspace = await this.runner.ask("load", files);
    this.files = files;
    const tables = this.workspace.tables.slice(0, MOST_TABLES_LISTED);
    part("tables").replaceChildren(...tables.map((table) => this.tableView(table)));
    part("files").replaceChildren(...files.map((file) => this.fileView(file)));
    const warningView = (text: string) => element("p", { class: "problem warning" }, text);
    part("file-problems").replaceChildren(...this.workspace.warnings.map(warningView));
  }

  private tableView(table: Table): HTMLElement {
    const open = button({ class: "link" }, () => void this.browse(table), table.name);
    return element("li", {}, open, element("span", {}, table.columns.join(", ")));
  }

  private fileView(file: NamedBytes): HTMLElement {
    const remove = () => {
      part("choose").focus();
      void this.work(() => this.load(this.files.filter((each) => each !== file)));
    };
    const text = element("span", {}, `${file.name} · ${sizeOf(file.bytes.length)}`);
    return element("li", {}, text, button({ "aria-label": `Remove ${file.name}` }, remove, "×"));
  }

  /** Shows a table's rows, and leaves the user's script as it is. */
  private async browse(table: Table | undefined): Promise<void> {
    if (!table) return;
    this.withTables.checked = true;
    this.onEdit();
    await this.work(async () => {
      const outputs = await this.outputsOf(queryOf(table));
      this.show([{ kind: "text", text: queryOf(table).trim() }, ...outputs]);
    });
  }

  private run(): Promise<void> {
    return this.work(async () => {
      const outputs = await this.outputsOf(this.editor.text);
      const errors = outputs.filter((output) => output.kind === "error");
      this.editor.mark(
        errors.map(({ from, to, text }) => ({ from, to, message: text, severity: "error" })),
      );
      this.show(outputs);
    });
  }

  private async outputsOf(script: string): Promise<Output[]> {
    if (!this.workspace) await this.load(this.files);
    const image = this.withTables.checked ? this.workspace?.image : undefined;
    return this.runner.ask("run", script, this.files, image);
  }

  private show(outputs: Output[]): void {
    const views = outputs.map((output) =>
      outputView(output, (range: Range) => this.editor.select(range)),
    );
    part("outputs").replaceChildren(
      ...(views.length ? views : [hint("Done, with no rows to show.")]),
    );
    part("outputs").scrollTop = 0;
  }

  /** A job that a newer one has stopped leaves the page to that one. */
  private async work(job: () => Promise<void>): Promise<void> {
    part("outputs-section").ariaBusy = "true";
    try {
      await job();
    } catch (error) {
      if (!this.runner.isBusy) part("outputs").replaceChildren(hint(messageOf(error)));
    }
    part("outputs-section").ariaBusy = String(this.runner.isBusy);
  }
}
