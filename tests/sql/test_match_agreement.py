"""A rule set and jl_where must select what plain jl_test does, for awkward rules and documents.

RULEMATH_ROUNDS=100 tries a hundred times as many generated ones, and RULEMATH_SEED=5000 others.
"""
import itertools
import json
import os
import random
from collections import defaultdict

from awkward import CONTAINERS, DIALECTS, OPTIONS, VALUES, Generator, every_test
from support import HAS_JSONB, SqlTest, connect

ROUNDS = int(os.environ.get("RULEMATH_ROUNDS", "1"))
FIRST_SEED = int(os.environ.get("RULEMATH_SEED", "0"))
COLUMNS = {"a": "a", "a.0": "first", "é": "accent", "d\\.e": "dotted"}
COLUMN_TYPES = ["", "TEXT", "NUMERIC", "REAL", "TEXT COLLATE NOCASE"]


class MatchAgreement(SqlTest):
    def load(self, rules, documents, options, encoding="UTF-8", column_type=""):
        """Gives the pairs of a rule and a document for which jl_test is true."""
        self.db = connect()
        self.addCleanup(self.db.close)
        options = {"now": "2025-01-01", **options}
        quoted = json.dumps(options).replace("'", "''")
        self.db.executescript(f"""
            PRAGMA encoding = '{encoding}';
            CREATE VIRTUAL TABLE rules USING jl_rules(options='{quoted}');
            CREATE TABLE documents(doc, a {column_type} AS (doc ->> '$.a') STORED,
              first {column_type} AS (doc ->> '$.a[0]') STORED, accent AS (doc ->> '$.é') STORED,
              dotted AS (doc ->> '$."d.e"') STORED);
            CREATE INDEX by_column ON documents(a);
            CREATE INDEX by_a ON documents(doc ->> '$.a');
            CREATE INDEX by_b ON documents(doc ->> '$.b')""")
        self.rules, self.documents, self.options = rules, documents, options
        self.db.executemany("INSERT INTO rules(rowid, rule) VALUES (?, ?)", enumerate(rules))
        self.db.executemany("INSERT INTO documents(rowid, doc) VALUES (?, ?)", enumerate(documents))
        if HAS_JSONB:
            self.rows("UPDATE documents SET doc = jsonb(doc) WHERE rowid % 3 = 0")
        return self.true_pairs()

    def true_pairs(self, **more):
        return self.rows("""SELECT r.rowid, d.rowid FROM rules r CROSS JOIN documents d
                            WHERE jl_test(rule, doc, ?)""",
                         json.dumps({**self.options, "on_error": "null", **more}))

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
        self.check_where(expected, columns=COLUMNS)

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
        for seed, options in enumerate(settings * ROUNDS, FIRST_SEED):
            with self.subTest(seed=seed):
                make = Generator(random.Random(seed), options)
                self.check([make.rule() for _ in range(300)], [make.document() for _ in range(60)],
                           options, "UTF-8", make.pick(COLUMN_TYPES))
                if "now" in options:
                    query = "SELECT r.rowid, d.rowid FROM documents d, rules(doc, '2024-05-02') r"
                    self.check_pairs(self.rows(query), self.true_pairs(now="2024-05-02"))
                self.db.close()

    def test_small_sets_whose_rules_read_different_parts(self):
        """A large set reads whole documents, which would hide a part that was left out."""
        for seed in range(FIRST_SEED, FIRST_SEED + 150 * ROUNDS):
            options = {"dialect": DIALECTS[seed % 2]}
            make = Generator(random.Random(seed), options)
            rules = [make.other_reader(), make.test(), make.other_reader(), make.test()]
            documents = [f'{{"a":{a},"b":{make.pick(CONTAINERS)}}}' for a in CONTAINERS]
            self.check_rule_set(self.load(make.random.sample(rules, 4), documents, options))
            self.db.close()

    def test_every_option_is_tried(self):
        known = self.error("""jl_test(1, 1, '{"?":1}')""").split("valid ones are ")[1].split(", ")
        self.assertEqual({key for key in known if not key.startswith("max_")},
                         {"dialect", "on_error", "result"}.union(*OPTIONS))
