// The page as a whole: links, stopping, users' text, the keyboard, and each width and theme.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fromWeb, PHONE, WIDE } from "./browser.js";
import { pageTest, site } from "./support.js";

const NO_LIMIT = '{"max_steps": 1e18}';
const ENDLESS_RULE = "($f := function($n) { $f($n) }; $f(1))";
const ENDLESS_SQL = "WITH n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) FROM n";

pageTest("a link holds the state in its fragment", { tab: "jsonata" }, async (play, page) => {
  assert.match(site.address, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  await play.type("rule", 'a & "#%+&=😀" &\n$b');
  await play.type("document", '{"a": "é"}');
  await play.type("bindings", '{"b": 1}');
  assert.equal(page.url(), site.address);
  const link = await play.copied("Copy link");
  assert.ok(link.startsWith(`${site.address}#`));
  const other = await site.open(link);
  assert.equal(await other.text("#answer"), '"é#%+&=😀1"');
  await page.click("#tab-sql");
  await play.choose("sql/demo.sql");
  await other.visit(await play.copied("Copy link"));
  assert.deepEqual(await other.tables(), await play.tables());
  await other.page.context().close();
});

pageTest(
  "a broken or oversized link is refused",
  `${site.address}#%E0%A4%A`,
  async (play, page) => {
    assert.match(await play.text("#notice.refused"), /link is not one of the playground's/);
    assert.equal(await play.text("#answer"), "false");
    await play.visit({ tab: "constructor" });
    await play.type("document", `"${"x".repeat(100_000)}"`);
    await page.click("#copy-link");
    assert.match(await play.text("#notice.refused"), /may have 100,000/);
  },
);

pageTest(
  "edits outlast a change of tab, a reload and an example",
  { tab: "rant", rule: "1" },
  async (play, page) => {
    await play.type("rule", "[add: 40; 2]");
    await page.click("#tab-jsonata");
    await page.locator("#rule .cm-content").press("Control+z");
    assert.match(await play.text("#rule .cm-content"), /^\$sum/);
    await page.click("#tab-rant");
    await page.reload();
    await play.settled();
    assert.equal(await play.text("#answer"), "42");
    await play.choose("A pipe of calls");
    assert.equal(await play.text("#answer"), "14.5");
    await play.choose("Integers and floats");
    await play.choose("Your last edit");
    assert.equal(await play.text("#answer"), "42");
  },
);

pageTest("a runaway rule is stopped by the button, or by typing", undefined, async (play, page) => {
  await play.visit({ tab: "jsonata", rule: ENDLESS_RULE, options: NO_LIMIT }, { wait: false });
  await page.getByRole("button", { name: "Stop" }).click();
  assert.match(await play.text("#answer"), /^Stopped/);
  await page.locator("#rule .cm-content").press("Control+Enter");
  await page.getByRole("button", { name: "Stop" }).waitFor();
  await play.type("rule", "6 * 7");
  await play.settled();
  assert.equal(await play.text("#answer"), "42");
});

pageTest("a runaway script is stopped, and the files stay", { tab: "sql" }, async (play, page) => {
  await play.drop("kept.csv", "a\n1\n");
  await play.type("script", ENDLESS_SQL);
  await page.click("#run");
  await page.getByRole("button", { name: "Stop" }).click();
  assert.equal(await play.text("#outputs"), "Stopped.");
  await page.click("#run");
  await page.getByRole("button", { name: "Stop" }).waitFor();
  assert.deepEqual(await play.run("SELECT * FROM kept"), [[["a"], ["1"]]]);
});

pageTest("a rule past a limit gets the engine's error", undefined, async (play) => {
  const nested = (depth) => `${'{"!":'.repeat(depth)}1${"}".repeat(depth)}`;
  for (const [link, answer] of [
    [{ tab: "jsonata", rule: "($f := function($n) { 1 + $f($n) }; $f(1))" }, /^U1001/],
    [{ tab: "jsonlogic", rule: nested(5000) }, /^Limit Exceeded/],
    [{ tab: "jsonlogic", rule: nested(300) }, /^true$/],
  ]) {
    await play.visit(link);
    assert.match(await play.text("#answer"), answer);
  }
});

pageTest("markup from a link or a file is shown as text", undefined, async (play, page) => {
  const markup = "<img id=made src=x><b>";
  const shows = async (selector) => {
    assert.ok((await play.texts(selector)).join().includes(markup), selector);
    assert.equal(await page.locator("#made, main b, footer b").count(), 0);
  };
  await play.visit({ tab: "jsonlogic", rule: `{"cat": ["${markup}"]}` });
  for (const selector of ["#answer", "#steps .label", "#steps .value"]) await shows(selector);
  await play.visit({ tab: "jsonlogic", rule: `{"${markup}": 1}` });
  await page.hover(".cm-lintRange");
  await page.waitForSelector(".cm-tooltip-lint");
  for (const selector of ["#answer", ".problem", ".cm-tooltip-lint"]) await shows(selector);
  await play.visit({ tab: "sql", script: `.print ${markup}\nSELECT * FROM "${markup}"` });
  for (const selector of [".printed", "#outputs .error"]) await shows(selector);
  await play.drop(`${markup}.csv`, `${markup}\n${markup}\n`);
  for (const selector of ["th", "td", "#files", "#tables", "#notice"]) await shows(selector);
});

pageTest("the keyboard reaches everything", undefined, async (play, page) => {
  const press = async (key) => {
    await page.keyboard.press(key);
    return page.evaluate(() => document.activeElement.closest("[id]")?.id);
  };
  const tabsThrough = async (ids) => {
    for (const id of ids) assert.equal(await press("Tab"), id);
  };
  await tabsThrough(["tab-jsonlogic", "examples", "copy-sql", "copy-link"]);
  await tabsThrough(["rule", "document", "options", "answer", "steps"]);
  for (const key of ["End", "ArrowUp"]) await press(key);
  assert.equal((await play.texts(".spotlit")).join(""), '{">=": [{"var": "total"}, 50]}');
  assert.equal(await press("Enter"), "rule");
  await page.keyboard.type("true");
  await play.settled();
  assert.equal(await play.text("#answer"), "true");
  for (let i = 0; i < 4; i++) await press("Shift+Tab");
  assert.equal(await press("ArrowRight"), "tab-jsonata");
  assert.equal(await press("End"), "tab-sql");
  await play.settled();
  await tabsThrough([
    "examples",
    "copy-sql",
    "copy-link",
    "run",
    "script",
    "with-tables",
    "tables",
  ]);
  await tabsThrough(["choose", "outputs"]);
});

const AXE = readFileSync(fromWeb.resolve("axe-core/axe.min.js"), "utf8");
const SCENES = [
  { tab: "jsonlogic", rule: '{"and": [1, {"<": [0.3, {"+": [0.1, 0.2]}]}, {"var": "a"}]} // why' },
  { tab: "jsonata", rule: `$rond(1) & $flor("${"wide ".repeat(40)}")`, document: "[1, null]" },
  { tab: "sql", script: "SELECT *, NULL, 'a' FROM orders; SELECT absent" },
];

for (const [viewport, colorScheme] of [
  [WIDE, "light"],
  [PHONE, "dark"],
]) {
  const name = `the page fits ${viewport.width} pixels and passes axe in ${colorScheme}`;
  pageTest(
    name,
    undefined,
    async (play, page) => {
      const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      assert.equal(Number(/\d+/.exec(background)) < 128, colorScheme === "dark");
      await page.evaluate(AXE);
      for (const link of SCENES) {
        await play.visit(link);
        assert.equal(
          await page.evaluate(() => document.documentElement.scrollWidth),
          viewport.width,
        );
        const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
        const found = violations.flatMap(({ id, nodes }) =>
          nodes.map((node) => `${id} ${node.target}`),
        );
        assert.deepEqual(found, []);
      }
    },
    { viewport, colorScheme },
  );
}
