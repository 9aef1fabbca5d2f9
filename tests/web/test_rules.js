// The three languages' tabs: results, marks, the explanation and "Copy as SQL".
import assert from "node:assert/strict";
import { pageTest, shell } from "./support.js";

const logic = (rule, document = "", options = "") => ({
  tab: "jsonlogic",
  rule,
  document,
  options,
});
const jsonata = (rule, document = "", more = {}) => ({ tab: "jsonata", rule, document, ...more });

const DEFINED =
  String.raw`{"define": {"g": "function() {\n \"\ud83d\ude00😀\u00e9\" & $rond(1) }"}}`;

pageTest("the result follows the typing", jsonata("", '{"a": 20}'), async (play, page) => {
  assert.match(await play.text("#answer"), /Type a rule/);
  await page.locator("#rule .cm-content").pressSequentially("a * 2 + 2");
  await play.settled();
  assert.equal(await play.text("#answer"), "42");
  await play.type("document", '{"a": 9007199254740993}');
  await play.type("rule", "a + $more");
  await play.type("bindings", '{"more": 2}');
  await play.settled();
  assert.equal(await play.text("#answer"), "9007199254740995");
  await play.type("rule", "absent");
  await play.settled();
  assert.match(await play.text("#answer"), /No value/);
});

pageTest(
  "Rant keeps integers and floats apart",
  { tab: "rant", rule: "[mul: 3; 1]" },
  async (play) => {
    assert.equal(await play.text("#answer"), "3");
    await play.visit({ tab: "rant", rule: "[mul: <x>; 2]", document: '{"x": 1.5}' });
    assert.equal(await play.text("#answer"), "3.0");
  },
);

pageTest("a Rant result says when a REAL has lost digits", undefined, async (play) => {
  const options = '{"numbers": "decimal"}';
  await play.visit({ tab: "rant", rule: "[add: 12345678901234567.89; 0.01]", options });
  assert.match((await play.texts(".problem")).join(), /cannot hold 12345678901234567\.9\./);
  await play.visit({ tab: "rant", rule: "[mul: 0.25; 4000]", options });
  assert.deepEqual(await play.texts(".problem"), []);
});

pageTest("a long result is laid out, and a huge one cut", jsonata("[1..3]"), async (play) => {
  assert.equal(await play.text("#answer"), "[1, 2, 3]");
  const long = "x,[{".repeat(12);
  await play.visit(jsonata(`{"a": "${long}", "b": {"c": []}}`));
  assert.equal(await play.text("#answer"), `{\n  "a": "${long}",\n  "b": {"c": []}\n}`);
  await play.visit(jsonata("[1..100000]"));
  assert.equal((await play.text("#answer")).length, 50_001);
});

pageTest("double and decimal stand side by side when they differ", undefined, async (play) => {
  const sides = () => play.texts("#double .outcome, #decimal .outcome");
  for (const link of [
    logic('{"+": [0.1, 0.2]}'),
    jsonata("0.1 + 0.2", "", { options: "{numbers: 'decimal', /* JSON5 */}" }),
    { tab: "rant", rule: "[add: 0.1; 0.2]" },
  ]) {
    await play.visit(link);
    assert.deepEqual(await sides(), ["0.30000000000000004", "0.3"]);
    assert.equal(
      await play.text(`#${link.tab === "jsonata" ? "decimal" : "double"} .badge`),
      "in use",
    );
  }
  await play.visit(jsonata("1 / 3"));
  assert.deepEqual(await sides(), ["0.3333333333333333", `0.${"3".repeat(34)}`]);
  for (const rule of ["0.5 + 0.25", "$random()"]) {
    await play.visit(jsonata(rule));
    assert.deepEqual(await sides(), []);
  }
});

pageTest("an error is marked in the editor that has it", undefined, async (play) => {
  const fields = ["rule", "document", "bindings", "options"];
  for (const [link, field, text] of [
    [logic('{"if": [true, 1, {"rond": 2.5}]}'), "rule", '"rond"'],
    [logic('{"/": [1, /* { */ {\'*\': ["a", 2]}]}'), "rule", "'*'"],
    [logic('{"+": [1, 2}'), "rule", "}"],
    [logic('{"var": "a"}', '{"😀😀": nul}'), "document", "nul"],
    [logic("1", "", '{"rounding": "halfup"}'), "options", '"halfup"'],
    [logic('{"g": 1}', "", '{"define": {"g": {"!": {"rond": 1}}}}'), "options", '"rond"'],
    [jsonata("$g()", "", { options: DEFINED }), "options", "$rond"],
    [jsonata('"😀😀" & $rond(1)'), "rule", "$rond"],
    [jsonata("(1 +\n"), "rule", "+"],
    [jsonata("1", "", { bindings: "[1]" }), "bindings", "[1]"],
    [{ tab: "rant", rule: "[add: 1; [pow: 2; 63]]" }, "rule", "pow"],
  ]) {
    await play.visit(link);
    const marks = await Promise.all(fields.map((each) => play.marked(each)));
    assert.deepEqual(
      marks,
      fields.map((each) => (each === field ? text : "")),
      link.rule,
    );
    assert.equal(await play.text(`#${field}-problems .error`), await play.text("#answer"));
  }
  await play.type("rule", "1");
  await play.settled();
  assert.equal(await play.marked("rule"), "");
});

pageTest(
  "a lint finding is marked though the rule gives a result",
  undefined,
  async (play, page) => {
    await play.visit(logic('{"or": [true, {">": [{"var": "age"}]}]}', "{}"));
    assert.equal(await play.text("#answer"), "true");
    assert.equal(await play.marked("rule", "warning"), '">"');
    await page.click("#rule-problems .warning");
    assert.equal(await page.evaluate(() => String(getSelection())), '">"');
    await play.visit(jsonata("true ? 1 : $rond(2)"));
    assert.equal(await play.text("#answer"), "1");
    assert.equal(await play.marked("rule", "warning"), "$rond");
    await play.visit(jsonata("1", "", { options: DEFINED }));
    assert.equal(await play.marked("options", "warning"), "$rond");
  },
);

pageTest("the explanation shows which condition failed", undefined, async (play) => {
  assert.deepEqual(await play.tree(), [
    "✗ | and | false",
    '  ✓ | country in ["DE", "FR"] | true',
    '    country | "DE"',
    "  ✗ | or | false",
    '    ✗ | tier == "gold" | failed here | false',
    '      tier | "basic"',
    "    ✗ | total >= 50 | failed here | false",
    "      total | 42.5",
  ]);
  await play.visit(
    logic('{"and": [{"var": "a"}, {"var": "b"}, {"!": {"var": "b"}}]}', "{a: true, b: 1}"),
  );
  assert.deepEqual(await play.tree(), [
    "✗ | and | false",
    "  ✓ | a | true",
    "  ✓ | b | 1",
    "  ✗ | !(b) | failed here | false",
    "    ✓ | b | 1",
  ]);
  await play.visit(logic('{"if": [{"var": "a"}, 1, {"-": [{"var": "a"}, 0]}]}', '{"a": 0}'));
  assert.deepEqual(await play.tree(), ["if | 0", "  ✗ | a | 0", "  a - 0 | 0", "    a | 0"]);
  await play.visit(logic('{"+": [1, {"throw": "Late"}]}'));
  assert.deepEqual(await play.tree(), [
    '! | 1 + throw("Late") | error',
    '  ! | throw("Late") | failed here | Late: the rule threw "Late"',
  ]);
});

pageTest("the explanation follows a call into its definition", undefined, async (play, page) => {
  await play.choose("An operator of your own");
  assert.deepEqual((await play.tree()).slice(-4), [
    "  ✗ | adult(recipient.age) | false",
    "    recipient.age | 17",
    "    ✗ | var(0) >= 18 | failed here | false",
    "      var(0) | 17",
  ]);
  await page.hover(".cause");
  assert.equal((await play.texts("#options .spotlit")).join(""), '{">=": [{"var": 0}, 18]}');
});

pageTest("the explanation of a long loop keeps the round that failed", undefined, async (play) => {
  const items = JSON.stringify(Array.from({ length: 2000 }, (_, i) => i));
  await play.visit(logic('{"all": [{"var": ""}, {"<": [{"var": ""}, 1500]}]}', items));
  assert.deepEqual((await play.tree()).slice(-5), [
    "  … 1480 more",
    '  ✓ | var("") < 1500 | true',
    '    var("") | 1499',
    '  ✗ | var("") < 1500 | failed here | false',
    '    var("") | 1500',
  ]);
});

for (const tab of ["jsonlogic", "jsonata", "rant"]) {
  pageTest(`each ${tab} example gives the same in the shell`, undefined, async (play, page) => {
    await page.click(`#tab-${tab}`);
    const titles = await play.texts("#examples optgroup option");
    assert.ok(titles.length > 1);
    for (const title of titles) {
      await play.choose(title);
      const [shown] = await play.texts(
        "#answer .outcome:not(#answer .sides *), .sides div:has(.badge) pre",
      );
      assert.deepEqual(JSON.parse(shown), JSON.parse(shell(await play.copied("Copy as SQL"))));
      assert.equal((await play.texts(".problem")).length, title.includes("mistake") ? 1 : 0, title);
    }
  });
}

pageTest(
  "a copied statement survives quotes, dots and control characters",
  undefined,
  async (play) => {
    const comment = "/* it's;\n.print out\ngo\n\u001b\t*/";
    await play.visit(jsonata(`${comment} a & $b`, `{"a": "'; --"}`, { bindings: '{"b": "é"}' }));
    const statement = await play.copied("Copy as SQL");
    assert.doesNotMatch(statement, /[^\P{Cc}\n]/u);
    assert.equal(shell(statement), `"'; --é"\n`);
    await play.visit(logic('{"var": ["a", 5]}', "", '{"numbers": "decimal"}'));
    assert.equal(shell(await play.copied("Copy as SQL")), "5\n");
  },
);

pageTest("a file dropped on an editor fills it", jsonata("name"), async (play, page) => {
  await play.drop(
    "a.json",
    Buffer.from('\ufeff{"name": "Zoë"}', "utf16le"),
    "#document .cm-content",
  );
  await page.locator("#answer", { hasText: '"Zoë"' }).waitFor();
  await play.drop("big.json", 2_000_001, "#document .cm-content");
  assert.match(await play.text("#notice.refused"), /big\.json has 2\.1 MB.* up to 2 MB/);
  assert.equal(await play.text("#document .cm-content"), '{"name": "Zoë"}');
});
