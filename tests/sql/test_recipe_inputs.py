"""The recipes' files as people save them give the same totals, or a message with the cause."""
import csv
import io
import json
import re
import tempfile
import unittest
from pathlib import Path

from support import ROOT, shell
from test_documents import SAVED_AS


class RecipeInputs(unittest.TestCase):
    def output(self, content, changes=None):
        """What the recipe prints for a file of this content, or for no file."""
        script = (ROOT / self.recipe).read_text("utf-8")
        for old, new in (changes or {}).items():
            self.assertIn(old, script)
            script = script.replace(old, new)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "input"
            if content is not None:
                path.write_bytes(content.encode() if isinstance(content, str) else content)
            return shell(script.replace(self.file, str(path)))

    def setUp(self):
        self.text = (ROOT / self.file).read_text("utf-8")

    def assert_same_totals(self, content, changes=None):
        found, expected = (re.findall(r"(?m)^│.*", output)
                           for output in (self.output(content, changes), self.output(self.text)))
        self.assertGreater(len(expected), 1)
        self.assertEqual(found, expected, content)

    def assert_refused(self, content, cause):
        output = self.output(content)
        self.assertIn(cause, output)
        self.assertNotIn("│", output)


class BankExport(RecipeInputs):
    recipe, file = "sql/bank_totals.sql", "sql/bank_export.csv"

    def saved(self, change=lambda row: row, **dialect):
        out = io.StringIO()
        csv.writer(out, **dialect).writerows(map(change, csv.reader(io.StringIO(self.text))))
        return out.getvalue()

    def test_forms_that_give_the_same_totals(self):
        for content in (
                self.saved(), self.saved(quoting=csv.QUOTE_ALL).encode("utf-8-sig"),
                self.text.encode("cp1252"), self.text.rstrip(), self.text + "\n,,\n\n",
                self.text.replace("Date,Description,Amount", "DATE,Value Date,amount"),
                self.saved(lambda row: row[::-1]),
                re.sub(r"(?m)^\d.{9}", r"\g<0> 09:30", self.text)):
            self.assert_same_totals(content)

    def test_a_european_export(self):
        swap = str.maketrans(".,$", ",.€")
        content = self.saved(lambda row: [*row[:2], row[2].translate(swap)], delimiter=";")
        self.assert_same_totals(content, {".separator ,": ".separator ;"})

    def test_a_given_separator_holds_for_the_totals_and_for_the_reasons(self):
        output = self.output('Date,Amount\n2026-01-01,"1,250"\n2026-01-02,"12,50"\n',
                             {"'{}' AS": """'{"decimal-separator": "."}' AS"""})
        self.assertIn("1,250.00", output)
        self.assertIn('"12,50" has separators that do not fit the options', output)

    def test_forms_that_are_refused(self):
        for content, cause in (
                (None, "missing"), ("", "empty"), (self.text.encode("utf-16"), "UTF-16"),
                (self.text.replace("\n", "\r"), "CR alone"), ("sep=,\n" + self.text, "first line"),
                (self.text.partition("\n")[2], "first line"),
                (self.saved(delimiter=";"), "separator"), (self.saved(delimiter="\t"), "separator"),
                (self.text.replace(",Amount", ", Amount"), "spaces or other words"),
                (self.text.replace("Amount", "Amount (USD)"), "spaces or other words")):
            self.assert_refused(content, cause)

    def test_rows_that_are_listed(self):
        for row, cause in (("1/2/2026,5.00", "YYYY-MM-DD"), ("2026-01-02,£5.00", "not UTF-8"),
                           ("2026-01-02,1.23457E+11", "exponent")):
            self.assert_refused(f"Date,Amount\n{row}\n".encode("cp1252"), cause)

    def test_an_amount_that_is_cut_at_an_unquoted_comma_is_reported(self):
        output = self.output("Date,Amount\n2026-01-02,1,250\n")
        self.assertIn("expected 2 columns but found 3", output)


class Orders(RecipeInputs):
    recipe, file = "sql/jsonl_report.sql", "sql/orders.jsonl"

    def test_forms_that_give_the_same_totals(self):
        orders = [json.loads(line) for line in self.text.splitlines() if line]
        for layout in (self.text, json.dumps(orders, indent=2)):
            for save in SAVED_AS.values():
                self.assert_same_totals(save(layout))

    def test_bad_lines_are_listed_and_change_no_total(self):
        good = self.text.splitlines()[0]
        bad = [good[:40], "id,status", good.replace('"price"', '"prize"'), "null",
               re.sub(r'("price": ?)([\d.]+)', r'\1"\2"', good)]
        content = "\n".join(bad) + "\n" + self.text
        self.assert_same_totals(content)
        self.assertEqual(re.findall(r"(?m)^(\d+)\|", self.output(content)), list("12345"))

    def test_forms_that_are_refused(self):
        for content, cause in ((None, "missing"), ("", "empty"), (b"\x1f\x8b\x08\0", "gzip"),
                               (self.text.encode("utf-32"), "UTF-32")):
            self.assert_refused(content, cause)
