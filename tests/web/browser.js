// Serves the built page as `make playground` does, and drives it in the system's Chromium.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";

export const fromWeb = createRequire(new URL("../../ext/web/", import.meta.url));
const { chromium } = fromWeb("playwright-core");

export const WIDE = { width: 1200, height: 720 };
export const PHONE = { width: 360, height: 700 };

async function serve() {
  const { SERVER, PLAYGROUND } = process.env;
  const server = spawn(process.execPath, [SERVER, PLAYGROUND, "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  process.on("exit", () => server.kill());
  const [line] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  return { server, address: /http:\S+/.exec(line)[0] };
}

export async function launch() {
  const { server, address } = await serve();
  const executablePath =
    process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
  const browser = await chromium.launch({ executablePath });
  return {
    address,
    async open(link, settings = {}) {
      const context = await browser.newContext({
        viewport: WIDE,
        permissions: ["clipboard-read", "clipboard-write"],
        ...settings,
      });
      const playground = new Playground(await context.newPage(), address);
      await playground.visit(link);
      return playground;
    },
    async close() {
      await browser.close();
      server.kill();
    },
  };
}

/** One browser tab, with what a user does in it. It notes every request and every script error. */
class Playground {
  requests = [];
  errors = [];

  constructor(page, address) {
    this.page = page;
    this.address = address;
    page.context().on("request", (request) => this.requests.push(request));
    page.on("pageerror", (error) => this.errors.push(error.message));
    page.on("console", (line) => line.type() === "error" && this.errors.push(line.text()));
  }

  /** `link` is an address, or the values of a fragment. */
  async visit(link = this.address, { wait = true } = {}) {
    const isOpen = this.page.url() !== "about:blank";
    const url = typeof link === "string" ? link : `${this.address}#${new URLSearchParams(link)}`;
    if (isOpen)
      await this.page.evaluate(() => {
        globalThis.followed = new Promise((resolve) => addEventListener("hashchange", resolve));
      });
    await this.page.goto(url);
    if (isOpen) await this.page.evaluate(() => globalThis.followed?.then(() => {}));
    if (wait) await this.settled();
  }

  async settled() {
    await this.page.waitForFunction(
      () => document.querySelector("[role=tabpanel]:not([hidden]) [aria-busy=false]"),
      null,
      { polling: 10 },
    );
  }

  async type(field, text) {
    await this.page.locator(`#${field} .cm-content`).focus();
    await this.page.keyboard.press("Control+a");
    await (text ? this.page.keyboard.insertText(text) : this.page.keyboard.press("Delete"));
  }

  async run(script) {
    await this.type("script", script);
    await this.page.keyboard.press("Control+Enter");
    await this.settled();
    return this.tables();
  }

  async choose(example) {
    await this.page.selectOption("#examples", example);
    await this.settled();
  }

  /** A number as content stands for a file of that many zeros. */
  async drop(name, content, target = "main") {
    const given = typeof content === "number" ? content : Buffer.from(content).toString("latin1");
    const dataTransfer = await this.page.evaluateHandle(
      ([name, given]) => {
        const bytes =
          typeof given === "number"
            ? new Uint8Array(given)
            : Uint8Array.from(given, (each) => each.charCodeAt(0));
        const transfer = new DataTransfer();
        transfer.items.add(new File([bytes], name));
        return transfer;
      },
      [name, given],
    );
    await this.page.dispatchEvent(target, "drop", { dataTransfer });
    await this.settled();
  }

  async copied(button) {
    await this.page.evaluate(() => navigator.clipboard.writeText(""));
    await this.page.getByRole("button", { name: button }).click();
    await this.page.getByText(/^Copied/).waitFor();
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  text(selector) {
    return this.page.locator(selector).textContent();
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  /** The editor's text under the marks of a severity. */
  async marked(field, severity = "error") {
    return (await this.texts(`#${field} .cm-lintRange-${severity}`)).join("");
  }

  /** Each result table as rows of texts, its heading first. */
  tables() {
    return this.page.$$eval("#outputs table", (tables) =>
      tables.map((table) => [...table.rows].map((row) => [...row.cells].map((c) => c.textContent))),
    );
  }

  /** The explanation, a line for each step. */
  tree() {
    return this.page.$$eval("[role=treeitem]", (lines) =>
      lines.map(
        (line) =>
          "  ".repeat(line.ariaLevel - 1) +
          [...line.children]
            .map((part) => part.textContent)
            .filter(Boolean)
            .join(" | "),
      ),
    );
  }
}
