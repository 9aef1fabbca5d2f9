"""Writes the fuzzers' first inputs and dictionaries, from the arguments in our own tests.

usage: seeds.py FOLDER
"""
import hashlib
import random
import re
import sqlite3
import sys
from pathlib import Path

from awkward import Generator
from corpus import statements
from runaways import RUNAWAYS
from support import ROOT
from test_manual import PAGES, examples

LONGEST = 2000
DECIMAL, BLOB, CLASSIC = 1, 2, 4
SOURCES = {"records": "json", "columns": "language",
           "json": "json", "jsonb": "json", "jsonlogic": "jsonlogic", "jsonata": "jsonata",
           "rant": "rant", "pictures": "format", "money": "number",
           "match": "match", "regex": "regex", "searches": "jsonata"}
TIME_OPERATION = r'"(?:datetime|timestamp|\w+_date)": ?\[?"([^"]*)"(?:, ?"([^"]*)")?'
SEARCHES = ["$d.c[k = $$.o[0]].n", "o.($k := $; $$.c[k = $k and n > 2].n)", "o.($ in $d.keys)",
            "o@$o.c@$c#$i[$c.k = $o].$c.n", "o.($k := $; $filter($d.c, function($v){$v.k = $k}))",
            f"o[$ in {list(range(16))}]", "$ ~> |[$c := c][true]|{'k': n % 3, 'm': $c[k = 1].n}|",
            "$reduce(c, function($a, $v){$merge([$a, {$string($v.k): $count($keys($a))}])}, {})"]
STRING = r"""(?:"([^"]*)"|'([^']*)')"""


def as_bytes(value):
    if isinstance(value, bytes):
        return value
    return b"" if value is None else str(value).encode("utf-8", "surrogatepass")


class Seeds:
    def __init__(self, folder):
        self.folder = folder
        self.db = sqlite3.connect(":memory:")
        for target in SOURCES:
            (folder / target).mkdir(parents=True, exist_ok=True)

    def add(self, target, flags, *parts):
        seed = bytes([flags]) + b"\x1e".join(map(as_bytes, parts))
        if len(seed) <= LONGEST:
            (self.folder / target / hashlib.sha1(seed).hexdigest()).write_bytes(seed)

    def add_document(self, flags, document):
        self.add("json", flags, document)
        self.add("records", flags, as_bytes(document) + b"\n" * (flags & 1) + as_bytes(document))
        query = "SELECT iif(json_valid(?1, 2), jsonb(?1), ?1)"
        self.add("jsonb", flags, self.db.execute(query, (document,)).fetchone()[0])

    def add_expression(self, expression):
        """The patterns and pictures inside it are seeds too."""
        strings = ["".join(found) for found in re.findall(STRING, expression)]
        for pattern in re.findall(r"/((?:\\.|[^/\\])+)/", expression):
            self.add("regex", 0, pattern, *strings[:1])
        if re.search(r"\$(format|parse|fromMillis)", expression) and strings:
            self.add("pictures", 0, strings[0], *re.findall(r"-?\d[\d.e]*", expression)[:1],
                     *strings[1:2])
        if re.search(r"\$(toMillis|parse)", expression) and strings:
            self.add("pictures", 0, "".join(strings[1:2]), strings[0])

    def add_call(self, function, first=None, second=None, *others):
        flags = (DECIMAL * ("decimal" in str(others)) + CLASSIC * ("classic" in str(others))
                 + BLOB * isinstance(second, bytes))
        if function == "rule_data":
            self.add("columns", flags, first, second, *others[:1])
            return
        language = {"jl": "jsonlogic", "jsonata": "jsonata", "rant": "rant"}.get(
            function.split("_")[0])
        if function in ("to_amount", "allocate", "format_excel"):
            self.add("money", 0x20, second, first)
            return
        if not language:
            self.add("pictures", 0, second, first)
            return
        options = [second] if function.endswith(("_lint", "_vars")) else others[-1:]
        self.add(language, flags, first, second, *(options if language == "jsonlogic" else []))
        self.add_document(flags, second)
        if language == "jsonlogic":
            self.add("match", flags, first, second, "t.doc")
        if language == "jsonata":
            self.add_expression(str(first))
        for value, form in re.findall(TIME_OPERATION, str(first)):
            self.add("pictures", 0, form, value)

    def add_statements(self, script):
        """Runs them on a connection where our functions only note their arguments."""
        db = sqlite3.connect(":memory:")
        names = r"\b(?:jl_|jsonata|rant_|format_|parse_|to_|allocate|rule_data)\w*"
        for name in set(re.findall(names, " ".join(script))):
            db.create_function(name, -1, lambda *given, name=name: self.add_call(name, *given))
        for statement in script:
            try:
                db.execute(statement).fetchall()
            except sqlite3.Error:
                pass  # it needs a table, or a function that gives no seed

    def write_dictionaries(self):
        """The short strings in a target's own sources: its operators, names and keywords."""
        for target, folder in SOURCES.items():
            source = "".join(path.read_text() for path in (ROOT / "engine" / folder).rglob("*.c"))
            words = set(re.findall(r'"([!#$&-.0-\[\]-~]{2,20})"', source))
            lines = (f'"{word}"\n' for word in sorted(words))
            (self.folder / f"{target}.dict").write_text("".join(lines))


seeds = Seeds(Path(sys.argv[1]))
seeds.add_statements(statements())
for page in PAGES:
    seeds.add_statements([text for text, _ in examples(page)] if page.exists() else [])
for call in RUNAWAYS.values():
    seeds.add_call(call.function, call.rule, call.document)
for line in (ROOT / "sql/orders.jsonl").read_text("utf-8").splitlines():
    seeds.add_document(0, line)
make = Generator(random.Random(1), {"dialect": "standard"})
for turn in range(400):
    seeds.add("match", turn % 256, make.rule(2), make.document(), '"a b".doc')
keys = ["1", "1.0", "2.50", "-0.0", '"1"', '"a"', "null", "true", "9007199254740993"] * 2
table = ",".join(f'{{"k":{key},"n":{n}}}' for n, key in enumerate(keys))
for expression in SEARCHES:
    for flags in (0, DECIMAL, 0x10, 0x20):
        seeds.add("searches", flags, expression,
                  f'{{"o":[{",".join(keys[:10])}],"keys":[{",".join(keys)}],"c":[{table}]}}')
seeds.write_dictionaries()
