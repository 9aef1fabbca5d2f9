"""A rule set and jl_where must select what plain jl_test does, for awkward rules and documents.

RULEMATH_ROUNDS=100 tries a hundred times as many generated ones.
"""
import itertools
import json
import os
import random
from collections import defaultdict

from awkward import DIALECTS, OPTIONS, VALUES, Generator, every_test
from support import HAS_JSONB, SqlTest, connect

ROUNDS = int(os.environ.get("RULEMATH_ROUNDS", "1"))
COLUMN_TYPES = ["", "TEXT", "NUMERIC", "REAL", "TEXT COLLATE NOCASE"]


class MatchAgreement(SqlTest):
    def load(self, rules, documents, options, encoding="UTF-8", column_type=""):
        """Gives the pairs of a rule and a document for which jl_test is true."""
        self.db = connect()
        self.addCleanup(self.db.close)
        quoted = json.dumps(options).replace("'", "''")
        self.db.executescript(f"""
            PRAGMA encoding = '{encoding}';
            CREATE VIRTUAL TABLE rules USING jl_rules(options='{quoted}');
            CREATE TABLE documents(doc, a {column_type} AS (doc ->> '$.a') STORED);
            CREATE INDEX by_column ON documents(a);
            CREATE INDEX by_a ON documents(doc ->> '$.a');
            CREATE INDEX by_b ON documents(doc ->> '$.b')""")
        self.rules, self.documents, self.options = rules, documents, options
        self.db.executemany("INSERT INTO rules(rowid, rule) VALUES (?, ?)", enumerate(rules))
        self.db.executemany("INSERT INTO documents(rowid, doc) VALUES (?, ?)", enumerate(documents))
        if HAS_JSONB:
            self.rows("UPDATE documents SET doc = jsonb(doc) WHERE rowid % 3 = 0")
        return self.rows("""SELECT r.rowid, d.rowid FROM rules r CROSS JOIN documents d
                            WHERE jl_test(rule, doc, ?)""",
                         json.dumps({**options, "on_error": "null"}))

    def check_pairs(self, found, expected):
        for rule, document in sorted(set(found) ^ set(expected))[:1]:
            self.fail(f"{'lost' if (rule, document) in expected else 'extra'}: "
                      f"{self.rules[rule]} on {self.documents[document]} under {self.options}")
        self.assertEqual(len(found), len(expected))

    def check_rule_set(self, expected):
        found = self.rows("SELECT r.rowid, d.rowid FROM documents d, rules(doc) r")
        self.check_pairs(found, expected)
        by_document = defaultdict(list)
        for rule, document in found:
            by_document[document].append(rule)
        self.assertTrue(all(rules == sorted(rules) for rules in by_document.values()))

    def check_where(self, expected, **more):
        conditions = self.rows("SELECT rowid, jl_where(rule, 'documents.doc', ?) FROM rules",
                               json.dumps({**self.options, **more}))
        self.check_pairs([(rule, document) for rule, condition in conditions for (document,)
                          in self.rows(f"SELECT rowid FROM documents WHERE {condition}")], expected)

    def check(self, *arguments):
        expected = self.load(*arguments)
        self.assertGreater(len(expected), len(self.rules))
        self.assertGreater(self.value("avg(jl_indexed) FROM rules"), 0.1)
        self.check_rule_set(expected)
        self.check_where(expected)
        self.check_where(expected, columns={"a": "a"})

    def test_every_value_against_every_other(self):
        rules = list(every_test())
        documents = [f'{{"a":{value}}}' for value in VALUES] + ["{}", None]
        options = [{"dialect": dialect, **more} for dialect in DIALECTS
                   for more in ({}, {"numbers": "decimal", "nulls": "sql"})]
        storages = [("UTF-8", "TEXT"), ("UTF-16be", "REAL"), ("UTF-16le", "NUMERIC"),
                    ("UTF-8", "TEXT COLLATE NOCASE")]
        for each, storage in (itertools.product if ROUNDS > 1 else zip)(options, storages):
            with self.subTest(storage=storage):
                self.check(rules, documents, each, *storage)

    def test_generated_rules(self):
        settings = [{"dialect": dialect, **options} for dialect in DIALECTS for options in OPTIONS]
        for seed, options in enumerate(settings * ROUNDS):
            with self.subTest(seed=seed):
                make = Generator(random.Random(seed))
                self.check([make.rule() for _ in range(300)], [make.document() for _ in range(60)],
                           options, "UTF-8", make.pick(COLUMN_TYPES))
                self.db.close()
