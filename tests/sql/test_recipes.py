"""Runs each sql/NAME.sql in the sqlite3 shell, and compares what it prints with recipes/NAME.out.

A recipe may show an error on purpose, so errors are part of the output, without their line number.
"""
import re
import unittest
from pathlib import Path

from support import ROOT, shell


class Recipes(unittest.TestCase):
    maxDiff = None


def add_test(recipe):
    def test(self):
        output = re.sub(r"(?m)^Runtime error near line \d+: ", "Runtime error: ",
                        shell(recipe.read_text("utf-8")))
        expected = Path(__file__).parent / "recipes" / f"{recipe.stem}.out"
        self.assertEqual([line.rstrip() for line in output.splitlines()],
                         [line.rstrip() for line in expected.read_text("utf-8").splitlines()])

    setattr(Recipes, "test_" + recipe.stem.replace("-", "_"), test)


for path in sorted((ROOT / "sql").glob("*.sql")):
    add_test(path)
