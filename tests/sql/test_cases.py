"""Runs cases/*.cases, where a test is one line: `SQL expression => expected`.

Expected is an SQL literal, whose type counts, or `error` and a text that the message contains.
"""
import ast
from pathlib import Path

from support import SqlTest


def literal(text):
    if text.startswith("'"):
        return text[1:-1].replace("''", "'")
    return None if text == "NULL" else ast.literal_eval(text)


class Cases(SqlTest):
    def check(self, expression, expected):
        if expected.startswith("error"):
            message = self.error(expression)
            self.assertRegex(message, r"^\w+: .+: ", "not in the form of our errors")
            self.assertIn(expected[len("error"):].strip(), message)
        else:
            self.assertEqual(repr(self.value(expression)), repr(literal(expected)))


def add_test(path):
    def test(self):
        for number, line in enumerate(path.read_text("utf-8").split("\n"), 1):
            if line.strip() and not line.startswith("#"):
                with self.subTest(f"{path.name}:{number}: {line}"):
                    self.check(*line.rsplit(" => ", 1))

    setattr(Cases, "test_" + path.stem, test)


for cases in sorted((Path(__file__).parent / "cases").glob("*.cases")):
    add_test(cases)
