"""Documents as people have them: files in any encoding, UTF-16 databases, and other people's JSON.

readfile() belongs to the sqlite3 shell, so each file is read both there and as a bound blob.
"""
import json
import tempfile
from collections import Counter
from pathlib import Path

from support import connect, HAS_JSONB, ROOT, shell, SqlTest

ORDER = '{\n  "city": "Zürich",\n  "items": [{"price": 1.5, "qty": 2}, {"price": 4, "qty": 1}]\n}\n'
RULE = '{"cat": [{"var": "city"}, " ", {"var": "items.1.price"}, " €"]}'
EXPRESSION = 'city & " " &\n  items[1].price & " €"'
ISO_CODES = Path("/usr/share/iso-codes/json")

SAVED_AS = {
    "UTF-8": lambda text: text.encode(),
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "UTF-16LE": lambda text: text.encode("utf-16-le"),
    "UTF-16BE": lambda text: text.encode("utf-16-be"),
    "UTF-16LE with a mark": lambda text: ("\ufeff" + text).encode("utf-16-le"),
    "UTF-16BE with a mark": lambda text: ("\ufeff" + text).encode("utf-16-be"),
}

REFUSED = [
    (ORDER.encode("latin-1"), "not UTF-8: convert it from its encoding, perhaps Latin-1"),
    (ORDER.encode("utf-32"), "is UTF-32"),
    (ORDER.encode("utf-32-le"), "is UTF-32"),
    (ORDER.encode("utf-32-be"), "is UTF-32"),
    (ORDER.encode("utf-16")[:-1], "ends in half a character"),
    ('{"city":"\ud83d"}'.encode("utf-16", "surrogatepass"), "half of a surrogate pair"),
    (b'{"city":"Bern"}\n{"city":"Lyon"}\n', "JSON Lines"),
    (b'{"city":"Bern"}\r\n{"city":"Lyon"}', "JSON Lines"),
    ('{“city”: “Bern”}'.encode(), "curly quote"),
    ('{"city": “Bern”}'.encode(), "curly quote"),
    ('{"city": ‘Bern’}'.encode(), "curly quote"),
    ('{"city": "Bern”}'.encode(), "curly quote"),
    ('{"city”: "Bern"}'.encode(), "curly quote"),
    (b"", "the document is empty"),
    (b"\r\n", "the document is empty"),
    (b"\xef\xbb\xbf", "the document is empty"),
    (b"\xff\xfe", "the document is empty"),
    (ORDER.encode()[:-2], 'ends where "," or "}" should be'),
]


class Files(SqlTest):
    def setUp(self):
        super().setUp()
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def readfile(self, content):
        path = self.folder / f"{len(list(self.folder.iterdir()))}.json"
        path.write_bytes(content)
        return f"readfile('{path}')"

    def test_every_encoding_gives_the_result_of_clean_text(self):
        script = ""
        for name, save in SAVED_AS.items():
            rule, expression, order = map(save, (RULE, EXPRESSION, ORDER))
            with self.subTest(name):
                self.assertEqual(self.value("jl_eval(?, ?)", rule, order), "Zürich 4 €")
                self.assertEqual(self.value("jsonata(?, ?)", expression, order), "Zürich 4 €")
                self.assertEqual(self.value("jsonata('$city', NULL, ?)", order), "Zürich")
                self.assertEqual(self.value("rant_eval(?, ?)", save("[add: <city>; \"!\"]"), order),
                                 "Zürich!")
                self.assertEqual(self.value("jl_eval('{round:2.5}', 0, ?)",
                                            save('{"rounding":\n"half_up"}')), 3)
            rule, expression, order = map(self.readfile, (rule, expression, order))
            script += f"SELECT jl_eval({rule}, {order}), jsonata({expression}, {order});\n"
        self.assertEqual(shell(script), "Zürich 4 €|Zürich 4 €\n" * len(SAVED_AS))

    def test_a_file_that_cannot_be_read_names_the_cause(self):
        script = ""
        for content, cause in REFUSED:
            for call in ("""jl_eval('{"var":"city"}', %s)""", "jsonata('city', %s)"):
                with self.subTest(content):
                    self.assertRegex(self.error(call % "?", content), r"^\w+: Malformed JSON: ")
                    self.assertIn(cause, self.error(call % "?", content))
            script += f"SELECT jsonata_error('city', {self.readfile(content)});\n"
        messages = shell(script).splitlines()
        self.assertEqual(len(messages), len(REFUSED))
        for message, (_, cause) in zip(messages, REFUSED):
            self.assertIn(cause, message)

    def test_latin_1_does_not_matter_where_it_is_not_read(self):
        order = ORDER.encode("latin-1")
        self.assertEqual(self.value("jsonata('$sum(items.price)', ?)", order), 5.5)


class Utf16Databases(SqlTest):
    def test_text_blobs_and_results(self):
        for encoding in ("UTF-16le", "UTF-16be"):
            self.db = connect()
            self.addCleanup(self.db.close)
            self.db.execute(f"PRAGMA encoding = '{encoding}'")
            self.db.execute("CREATE TABLE docs(doc)")
            self.assertEqual(self.rows("PRAGMA encoding"), [(encoding,)])
            for form in ["?", "CAST(? AS BLOB)"] + ["jsonb(?)"] * HAS_JSONB:
                self.db.execute(f"INSERT INTO docs VALUES ({form})", [ORDER])
            self.db.execute("INSERT INTO docs VALUES (?)", [ORDER.encode()])
            self.assertEqual(
                self.rows("""SELECT DISTINCT jl_eval(?, doc), jsonata(?, doc), value,
                                 json_array(jsonata('[city, "😀"]', doc))
                             FROM docs, jsonata_each('city', doc)""", RULE, EXPRESSION),
                [("Zürich 4 €", "Zürich 4 €", "Zürich", '[["Zürich","😀"]]')])
            self.assertIn('"Zürich"', self.error("jsonata('2 * city', ?)", ORDER))
            self.assertEqual(self.value("format_number('1234.5', '#,##0.00 €')"), "1,234.50 €")


class OtherPeoplesJson(SqlTest):
    """Debian's iso-codes, with Python's own reading of the files as the oracle."""

    def check(self, name, function, rule, expected):
        path = ISO_CODES / f"iso_{name}.json"
        expected = expected(json.loads(path.read_bytes())[name])
        self.assertTrue(expected)
        self.assertEqual(json.loads(self.value(f"{function}(?, ?)", rule, path.read_bytes())),
                         expected)
        self.assertEqual(json.loads(shell(f"SELECT {function}('{rule}', readfile('{path}'));")),
                         expected)

    def test_jsonlogic_filters_countries(self):
        self.check("3166-1", "jl_json",
                   '{"map": [{"filter": [{"var": "3166-1"}, {"<": [{"var": "numeric"}, 100]}]},'
                   ' {"cat": [{"var": "flag"}, {"var": "name"}]}]}',
                   lambda rows: [r["flag"] + r["name"] for r in rows if int(r["numeric"]) < 100])

    def test_jsonata_groups_subdivisions(self):
        self.check("3166-2", "jsonata_json", "`3166-2`{type: $count(code)}",
                   lambda rows: dict(Counter(row["type"] for row in rows)))

    def test_jsonata_sorts_languages(self):
        self.check("639-3", "jsonata_json", "`639-3`[alpha_2]^(>alpha_2).name",
                   lambda rows: [row["name"] for row in sorted(
                       (r for r in rows if "alpha_2" in r), key=lambda r: r["alpha_2"])][::-1])

    def test_every_file_is_written_back_unchanged(self):
        paths = sorted(ISO_CODES.glob("*.json"))
        self.assertTrue(paths)
        for path in paths:
            written = self.value("""jl_json('{"var":""}', ?)""", path.read_bytes())
            self.assertEqual(json.loads(written), json.loads(path.read_bytes()), path)


class Orders(SqlTest):
    def test_the_benchmarks_table_against_integer_arithmetic(self):
        script = (ROOT / "tests/bench/orders.sql").read_text("utf-8")
        self.db.executescript(script.replace("i < 100000", "i < 2000"))
        rows = self.rows("""
            SELECT doc, amount, jl_eval(?, doc),
                   jsonata('$round($sum(items.(price * qty)), 2)', doc), round_even(amount, 2),
                   mround(amount, 0.05), format_number(amount, '#,##0.00')
            FROM orders""", '{"if": [{">=": [{"var": "customer.age"}, 18]}, {"var": "id"}, null]}')
        self.assertEqual(len(rows), 2000)
        for doc, amount, *results in rows:
            order, mills = json.loads(doc), round(amount * 1000)
            basket = sum(round(item["price"] * 100) * item["qty"] for item in order["items"])
            even = round(mills, -1) / 1000
            self.assertEqual(results, [order["id"] if order["customer"]["age"] >= 18 else None,
                                       basket / 100, even, (mills + 25) // 50 / 20, f"{even:,.2f}"])
