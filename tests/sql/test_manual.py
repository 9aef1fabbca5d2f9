"""Runs every example in the README and docs/, and compares its output.

An example is a statement in a ```sql block. The `-- ` lines right after it are its rows, with
columns joined by " | " and NULL as NULL, or its error after "error: ". A statement with no such
lines must give no rows. The examples of one page share a connection.
"""
import re
import sqlite3

from support import ROOT, SqlTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def examples(page):
    for block in re.findall(r"^```sql\n(.*?)^```", page.read_text("utf-8"), re.S | re.M):
        found = []
        for line in block.splitlines():
            is_complete = not found or sqlite3.complete_statement(found[-1][0])
            if is_complete and line.startswith("--"):
                found[-1][1].append(line[3:])
            elif not is_complete:
                found[-1][0] += "\n" + line
            elif line.strip() and not line.startswith(".load"):
                found.append([line, []])
        yield from found


class Manual(SqlTest):
    def output(self, statement):
        try:
            rows = self.rows(statement)
        except sqlite3.Error as error:
            return [f"error: {error}"]
        lines = (" | ".join("NULL" if cell is None else str(cell) for cell in row) for row in rows)
        return [part for line in lines for part in line.split("\n")]


def add_test(page):
    def test(self):
        for statement, expected in examples(page):
            with self.subTest(statement):
                self.assertEqual(self.output(statement), expected)

    setattr(Manual, "test_" + re.sub(r"\W", "_", str(page.relative_to(ROOT))), test)


for manual_page in PAGES:
    if manual_page.exists() and "```sql" in manual_page.read_text("utf-8"):
        add_test(manual_page)
