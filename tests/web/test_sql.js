// The SQL tab: scripts, recipes and files.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pageTest, SCRATCH, shell } from "./support.js";

const SQL = { tab: "sql", script: "SELECT 1" };

pageTest(
  "the examples run on the sample orders, also in the shell",
  undefined,
  async (play, page) => {
    await page.click("#tab-sql");
    for (const title of await play.texts("optgroup[label=Examples] option")) {
      await play.choose(title);
      const [[, ...rows]] = await play.tables();
      assert.ok(rows.length >= 5);
      const printed = rows.map((row) => `${row.join("|")}\n`).join("");
      assert.equal(shell(await play.copied("Copy as SQL")), printed);
    }
  },
);

// The shell draws boxes and pads columns, so only the words are compared, in their order.
const wordsOf = (text) => text.match(/[\p{L}\p{N}]+/gu);

pageTest("each recipe of sql/ shows what the shell prints", SQL, async (play, page) => {
  const recipes = readdirSync("sql")
    .filter((name) => name.endsWith(".sql"))
    .sort();
  assert.deepEqual(
    await play.texts("optgroup[label=Recipes] option"),
    recipes.map((name) => `sql/${name}`),
  );
  for (const name of recipes) {
    await play.choose(`sql/${name}`);
    const script = readFileSync(`sql/${name}`, "utf8");
    assert.equal((await play.copied("Copy as SQL")).trim(), script.trim());
    const rows = await play.texts("#outputs :is(.printed, td:not(.null))");
    const errors = await play.texts("#outputs .error");
    const printed = shell(script.replace(/^\.(mode (?!csv).*|headers? on)$/gm, ""), { cwd: "." });
    assert.deepEqual(
      wordsOf([...rows, ...errors].join(" ").replace(/Line \d+:/g, "")),
      wordsOf(printed.replace(/^Runtime error near line \d+: (.*?)( \(\d+\))?$/gm, "$1")),
      name,
    );
    assert.ok(!(await page.isChecked("#with-tables")));
  }
});

pageTest("values keep their types and digits", SQL, async (play) => {
  const [[, row]] = await play.run("SELECT 3, 3.0, 0.1 + 0.2, 9007199254740993, NULL, x'00ff'");
  assert.deepEqual(row, ["3", "3.0", "0.30000000000000004", "9007199254740993", "NULL", "x'00ff'"]);
});

pageTest("a script goes on after an error, which is marked", SQL, async (play) => {
  const tables = await play.run(`CREATE TABLE t(a); -- it's; one
CREATE TRIGGER twice AFTER INSERT ON t BEGIN
  UPDATE t SET a = CASE WHEN 1 THEN a * 2 END;
END;
SELECT 'é😀;', absent FROM t;
.shell ls
INSERT INTO t VALUES (21); SELECT a AS ";" FROM t`);
  assert.deepEqual(tables, [[[";"], ["42"]]]);
  const errors = await play.texts("#outputs .error");
  assert.equal(errors[0], "Line 5: no such column: absent");
  assert.match(errors[1], /^Line 6: the playground has no \.shell/);
  assert.equal(await play.marked("script"), "absent.shell ls");
  assert.deepEqual(await play.run(".bail on\nSELECT absent; SELECT 1;"), []);
});

pageTest("each run starts from the same tables", SQL, async (play, page) => {
  const script = "SELECT count(*) > 0 AS any FROM orders; DROP TABLE orders";
  for (let i = 0; i < 2; i++) assert.deepEqual(await play.run(script), [[["any"], ["1"]]]);
  await page.uncheck("#with-tables");
  assert.deepEqual(await play.run(script), []);
});

pageTest("endless rows are cut", SQL, async (play) => {
  const [rows] = await play.run(
    "WITH n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT * FROM n",
  );
  assert.equal(rows.length, 501);
  assert.match(await play.text("figcaption"), /first 500 rows; there are more/);
});

pageTest("a CSV file becomes a table, however it was saved", SQL, async (play, page) => {
  const table = [
    ["name", "sum, net"],
    ['Zoë "Z"\nB', "1,50"],
    ["€", ""],
  ];
  const csv = (separator, end) =>
    table
      .map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(separator) + end)
      .join("");
  for (const bytes of [
    csv(",", "\n"),
    `\ufeff${csv(";", "\r\n")}`,
    Buffer.from(`\ufeff${csv("\t", "\r\n")}`, "utf16le"),
    Buffer.from(csv(";", "\r\n").replace("€", "\x80"), "latin1"),
  ]) {
    await play.drop("my bank.csv", bytes);
    assert.deepEqual(await play.run("SELECT * FROM my_bank"), [table]);
    await page.getByRole("button", { name: "Remove my bank.csv" }).click();
    await play.settled();
    assert.deepEqual(await play.texts("#tables button"), ["orders"]);
  }
  await play.drop("pipes.csv", 'size\r\n5" pipe\r\n6" pipe\n"a ""b""\r\nc"\rd');
  const sizes = ["size", '5" pipe', '6" pipe', 'a "b"\r\nc', "d"];
  assert.deepEqual((await play.tables()).flat(2), sizes);
  await play.drop("orders.csv", "a,A,\n1,2\n3,4,5\n");
  assert.deepEqual(await play.tables(), [
    [
      ["a_1", "A_2", "?"],
      ["1", "2", "NULL"],
      ["3", "4", "5"],
    ],
  ]);
  assert.match((await play.texts("#file-problems p")).at(-1), /^1 of the rows of orders/);
});

pageTest("what was guessed about a CSV file is said", SQL, async (play) => {
  for (const [content, cells, note] of [
    ["a;b, net\nTee;1,50\n", ["a", "b, net", "Tee", "1,50"], /semicolons, though its commas/],
    ["a,b;c;d\n1,2\n", ["a", "b;c;d", "1", "2"], /^$/],
    ["sep=;\r\na;b\r\n1,5;2\r\n", ["a", "b", "1,5", "2"], /^$/],
    ['a\n1\n\n""\n2\n', ["a", "1", "", "2"], /blank lines/],
    ["a,b\r1,2\r", ["a", "b", "1", "2"], /lone CR/],
    [Buffer.from("a\nZo\xeb\n", "latin1"), ["a", "Zoë"], /read as windows-1252/],
  ]) {
    writeFileSync(join(SCRATCH, "guess.csv"), content);
    await play.drop("guess.csv", content);
    assert.deepEqual((await play.run("SELECT * FROM guess;")).flat(2), cells);
    assert.match((await play.texts("#file-problems p")).join(), note);
    const copied = await play.copied("Copy as SQL");
    if (note.test("")) assert.equal(shell(copied), `${cells.slice(2).join("|")}\n`);
    else assert.match(copied.split("\n")[0], note);
  }
});

pageTest("a long CSV file keeps every row, in order and as text", SQL, async (play) => {
  await play.drop("long.csv", `n\n${Array.from({ length: 4500 }, (_, i) => `0${i}\n`).join("")}`);
  const query = "SELECT count(*) AS kept FROM long WHERE n = '0' || (rowid - 1)";
  assert.deepEqual(await play.run(query), [[["kept"], ["4500"]]]);
});

pageTest("JSON and JSON Lines become rows of documents", SQL, async (play) => {
  for (const [name, content, expected] of [
    ["list.json", '[\n{"a": 9007199254740993},\n{"a": 2}\n]', ["9007199254740993", "2"]],
    ["one.json", '{\n"a": 0.12345678901234567890123\n}', ["0.12345678901234567890123"]],
    ["lines.json", '{"a": 1}\n{"a": 2}\n', ["1", "2"]],
    ["log.jsonl", '{"a": 1}\r\n{"a":\r\n{"a": 3}', ["1", "NULL", "3"]],
  ]) {
    await play.drop(name, content);
    const call = `jsonata_json('a', doc, NULL, '{"numbers": "decimal"}')`;
    const [[, ...rows]] = await play.run(`SELECT ${call} FROM ${name.split(".")[0]}`);
    assert.deepEqual(rows.flat(), expected);
  }
  assert.match(await play.text("#file-problems"), /^1 of the lines of log could not be read/);
});

pageTest("a SQLite file opens, with its index on a rule", SQL, async (play, page) => {
  shell(
    `PRAGMA journal_mode = WAL; CREATE TABLE "a b"(doc); INSERT INTO "a b" VALUES ('{"n": 4}');
    CREATE INDEX i ON "a b"(jl_eval('{"var": "n"}', doc));`,
    { file: "shop.db" },
  );
  await page.setInputFiles("#chooser", join(SCRATCH, "shop.db"));
  await play.settled();
  assert.deepEqual(await play.tables(), [[["doc"], ['{"n": 4}']]]);
  assert.deepEqual(await play.run("PRAGMA integrity_check"), [[["integrity_check"], ["ok"]]]);
  await play.run('SELECT doc FROM "a b";');
  assert.equal(shell(await play.copied("Copy as SQL")), '{"n": 4}\n');
  await play.drop("shop.db", readFileSync(join(SCRATCH, "shop.db")).subarray(0, -100));
  assert.match(await play.text("#notice.refused"), /cut short/);
});

pageTest("the copied script reads the same files in the shell", SQL, async (play) => {
  for (const [name, content] of [
    ['it\'s "a".csv', "x;y\n1,5;2\n"],
    ["b.jsonl", '{"z": 3}\n'],
  ]) {
    writeFileSync(join(SCRATCH, name), content);
    await play.drop(name, content);
  }
  const [[, row]] = await play.run("SELECT x, y, doc ->> 'z' FROM it_s_a_, b;");
  assert.deepEqual(row, ["1,5", "2", "3"]);
  assert.equal(shell(await play.copied("Copy as SQL")), "1,5|2|3\n");
});

pageTest("a file that is too large or unreadable is refused", SQL, async (play) => {
  await play.drop("kept.csv", "a\n1\n");
  for (const [name, content, message] of [
    ["huge.csv", 50_000_001, /huge\.csv.* 50\.1 MB.* up to 50 MB/],
    ["empty.csv", "", /empty\.csv cannot be opened: it is empty/],
    ["quote.csv", 'a,b\n1,"2\n3,4\n', /row 2 has a quote/],
    ["bad.json", '{"a": }', /Malformed JSON.*position 7/],
    ["cut.json", '[{"a": 1}, {"a"', /Malformed JSON/],
    ["book.xlsx", "PK\x03\x04", /no SQLite database/],
    [
      "torn.db",
      `SQLite format 3\0${"x".repeat(999)}`,
      /torn\.db cannot be opened: .*not a database/,
    ],
  ]) {
    await play.drop(name, content);
    assert.match(await play.text("#notice.refused"), message);
  }
  assert.deepEqual(await play.run("SELECT * FROM kept"), [[["a"], ["1"]]]);
});
