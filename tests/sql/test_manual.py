"""Runs every example in the README and docs/, and compares its output.

An example is a statement in a ```sql block. The `-- ` lines right after it are its rows, with
columns joined by " | " and NULL as NULL, or its error after "error: ". A statement with no such
lines must give no rows. The examples of one page share a connection, which has the shell's
readfile() and skips its dot commands.
"""
import re
import sqlite3

from support import ROOT, shell, SqlTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def examples(page):
    for block in sql_blocks(page):
        found = []
        for line in block.splitlines():
            is_complete = not found or sqlite3.complete_statement(found[-1][0])
            if is_complete and line.startswith("--"):
                found[-1][1].append(line[3:])
            elif not is_complete:
                found[-1][0] += "\n" + line
            elif line.strip() and not re.match(r"\.[a-z]", line):
                found.append([line, []])
        yield from found


def sql_blocks(page):
    return re.findall(r"^```sql\n(.*?)^```", page.read_text("utf-8"), re.S | re.M)


def anchors(page):
    prose = re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.S | re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose, re.M)}


class Manual(SqlTest):
    def setUp(self):
        super().setUp()
        self.db.create_function("readfile", 1, lambda path: (ROOT / path).read_bytes())

    def test_the_tutorial_as_typed_into_the_shell(self):
        lines = "".join(sql_blocks(ROOT / "docs/tutorial.md")).splitlines()
        typed = [line for line in lines if not line.startswith(("--", ".load"))]
        self.assertEqual(shell("\n".join(typed)).splitlines(),
                         [line[3:] for line in lines if line.startswith("--")])

    def test_every_link_leads_somewhere(self):
        for page in PAGES:
            prose = re.sub(r"^```.*?^```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.S | re.M)
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
                target = page.parent / path if path else page
                with self.subTest(f"{page.name}: {path}#{anchor}"):
                    self.assertTrue(target.exists() and (not anchor or anchor in anchors(target)))

    def test_every_recipe_is_listed(self):
        listed = re.findall(r"\[(\w+\.sql)\]", (ROOT / "docs/recipes.md").read_text("utf-8"))
        self.assertCountEqual(listed, [path.name for path in (ROOT / "sql").glob("*.sql")])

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
