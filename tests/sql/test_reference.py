"""docs/reference.md lists just what the extension registers, and just the options that it takes."""
import re
import sqlite3

from support import registered, ROOT, SqlTest

PAGE = (ROOT / "docs/reference.md").read_text("utf-8")
DETERMINISTIC = 0x800


def table_under(heading):
    section = PAGE.split(f"## {heading}\n")[1].split("\n## ")[0]
    lines = [line for line in section.splitlines() if line.startswith("| ")][2:]
    return [line[2:-2].split(" | ") for line in lines]


def listed(*headings):
    """Each name with its parameters, and what the page says of schemas."""
    rows = [row for heading in headings for row in table_under(heading)]
    return {match[1]: (match[2], row[-1])
            for row in rows for match in [re.match(r"\[`(\w+)\((.*)\)`\]", row[0])]}


def counts(parameters):
    if "…" in parameters:
        return [-1]
    most = len(re.findall(r"\w+", parameters))
    return list(range(most - parameters.count("["), most + 1))


FUNCTIONS = listed("Rules and expressions", "Numbers and money")
TABLES = listed("Tables")


def takers(cell):
    names = set(re.findall(r"`(\w+)`", cell))
    for word, prefixes in (("JSONLogic", "jl_"), ("JSONata", "jsonata"),
                           ("Rules", ("jl_", "jsonata", "rant_"))):
        if word in cell:
            names |= {name for name in {**FUNCTIONS, **TABLES} if name.startswith(prefixes)}
    return names


class Reference(SqlTest):
    def test_functions(self):
        self.assertEqual(
            {name: (counts(parameters), schema != "No")
             for name, (parameters, schema) in FUNCTIONS.items()},
            {name: ([count for count, _, _ in forms],
                    all(flags & DETERMINISTIC and kind == "s" for _, flags, kind in forms))
             for name, forms in registered().items()})

    def test_tables(self):
        query = "SELECT name FROM pragma_module_list"
        bare = sqlite3.connect(":memory:")
        self.addCleanup(bare.close)
        added = set(self.rows(query)) - set(bare.execute(query))
        self.assertCountEqual(TABLES, [name for name, in added])

    def test_options(self):
        """An unknown option's error lists the valid ones."""
        for name, (parameters, _) in {**FUNCTIONS, **TABLES}.items():
            if not parameters.endswith("]") or "options" not in parameters:
                continue
            arguments = ["NULL" if word == "bindings" else "'doc'" if word == "column" else "'1'"
                         for word in re.findall(r"\w+", parameters)[:-1]]
            call = f"""{name}({", ".join(arguments)}, '{{"?": 1}}')"""
            message = self.value(call) if name.endswith("_error") else self.error(
                f"* FROM {call}" if name in TABLES else call)
            documented = [key for keys, _, cell, _ in table_under("Options")
                          for key in re.findall(r"`([\w-]+)`", keys) if name in takers(cell)]
            with self.subTest(name):
                self.assertCountEqual(message.split("the valid ones are ")[1].split(", "),
                                      documented)
