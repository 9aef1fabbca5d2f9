"""jsonata_each and jl_explain as tables: in joins, in subqueries, and on rows that fail."""
import random
import sqlite3

from support import SqlTest

DOCS = ['{"tags": ["a", "b"]}', '{"tags": "c"}', "{}", None]
PAIRS = [(1, 0, "a"), (1, 1, "b"), (2, 0, "c")]


class Tables(SqlTest):
    def setUp(self):
        super().setUp()
        self.db.execute("CREATE TABLE docs(n INTEGER PRIMARY KEY, doc, expr DEFAULT 'tags')")
        self.db.executemany("INSERT INTO docs(doc) VALUES (?)", [[doc] for doc in DOCS])

    def test_columns_are_those_of_json_each(self):
        items = '[1, 2.5, "x", true, false, null, [1], {"a": [2]}]'
        self.assertEqual(self.rows("SELECT * FROM jsonata_each('$', ?)", items),
                         self.rows("SELECT key, value, type FROM json_each(?)", items))

    def test_a_join_in_any_order(self):
        for tables in ("docs, jsonata_each('tags', doc)", "jsonata_each('tags', doc), docs",
                       "docs JOIN jsonata_each(expr, doc, NULL, '{}')"):
            self.assertEqual(self.rows(f"SELECT n, key, value FROM {tables} ORDER BY 1, 2"), PAIRS)

    def test_a_left_join_keeps_rows_without_a_match(self):
        self.assertEqual(
            self.rows("SELECT n, key, value FROM docs LEFT JOIN jsonata_each('tags', doc)"),
            PAIRS + [(3, None, None), (4, None, None)])

    def test_a_join_on_the_value(self):
        self.db.executescript("""CREATE TABLE names(tag PRIMARY KEY, name);
                                 INSERT INTO names VALUES ('b', 'bee'), ('c', 'sea');""")
        self.assertEqual(self.rows("""SELECT n, name FROM names, docs, jsonata_each('tags', doc)
                                      WHERE value = tag ORDER BY n"""), [(1, "bee"), (2, "sea")])

    def test_one_feeds_another_while_scalars_run(self):
        teams = '{teams: [{name: "x", scores: [1, 2]}, {name: "y", scores: 3}]}'
        self.assertEqual(self.rows("""
            SELECT jsonata('name', team.value), jl_eval('{"*": [{"var": ""}, 2]}', score.value)
            FROM jsonata_each('teams', ?) AS team, jsonata_each('scores', team.value) AS score""",
                                   teams), [("x", 2), ("x", 4), ("y", 6)])

    def test_subqueries_and_conditions_on_the_columns(self):
        self.assertEqual(self.rows("""SELECT n FROM docs WHERE EXISTS (SELECT 1 FROM
            jsonata_each('tags', doc) WHERE value = 'c' OR key = 1)"""), [(1,), (2,)])
        self.assertEqual(self.rows("""SELECT value FROM jsonata_each('[1..5]')
            WHERE rowid > 0 ORDER BY value DESC LIMIT 2 OFFSET 1"""), [(4,), (3,)])

    def test_bindings_come_from_the_row(self):
        self.assertEqual(self.rows("""SELECT n, value FROM docs,
            jsonata_each('tags.($ & $n)', doc, json_object('n', n))"""),
                         [(1, "a1"), (1, "b1"), (2, "c2")])

    def test_hidden_columns_are_the_arguments(self):
        self.assertEqual(self.rows("""SELECT value, _expr, _json, _bindings FROM jsonata_each
            WHERE _expr = '1' AND _options = '{}'"""), [(1, "1", None, None)])

    def test_a_bad_row_raises_or_gives_no_rows(self):
        self.db.execute("UPDATE docs SET doc = '{tags' WHERE n = 1")
        query = "SELECT value FROM docs, jsonata_each(?, doc, NULL, ?)"
        with self.assertRaisesRegex(sqlite3.OperationalError, "^jsonata_each: Malformed JSON: "):
            self.rows(query, "tags", None)
        self.assertEqual(self.rows(query, "tags", "{on_error: 'null'}"), [("c",)])
        with self.assertRaisesRegex(sqlite3.OperationalError, "^jsonata_each: S0207: "):
            self.rows(query, "tags.", "{on_error: 'null'}")

    def test_no_rule(self):
        for table in ("jsonata_each", "jl_explain"):
            self.assertEqual(self.rows(f"SELECT * FROM {table}(NULL, '{{}}')"), [])
            self.assertIn(f"{table}: Invalid Arguments: the first argument",
                          self.error(f"* FROM {table}"))

    def test_an_explanation_for_each_row(self):
        self.assertEqual(self.rows("""SELECT n, operator, value
            FROM docs, jl_explain('{"in": ["b", {"var": "tags"}]}', doc) ORDER BY n, id"""),
                         [(1, "in", 1), (1, "var", '["a","b"]'), (2, "in", 0), (2, "var", "c"),
                          (3, "in", 0), (3, "var", None)])


class Plans(SqlTest):
    """A query may give the arguments itself, and differently in each branch of an OR."""

    def values(self, tables, condition):
        return sorted(row[0] for row in self.rows(f"SELECT value FROM {tables} WHERE {condition}"))

    def test_each_branch_has_its_own_arguments(self):
        self.assertEqual(self.values("jsonata_each('$')", """(_json = '[1,2]' AND key = 0)
            OR (_json = '[3,4]' AND key < 2)"""), [1, 3, 4])
        self.assertEqual(self.values("jsonata_each", """(_expr = '[1,2]' AND key = 0)
            OR (_expr = '$' AND _json = '[3,4]')"""), [1, 3, 4])
        self.assertEqual(self.values("jsonata_each('$round($)', 2.5, '{}')", """
            (_options = '{}' AND key = 0) OR (_options = '{rounding: "half_up"}' AND key < 1)"""),
                         [2, 3])
        self.assertEqual(self.values("""jl_explain('{"var": ""}')""", """(_data = 5 AND id = 1)
            OR (_data = 6 AND id < 2)"""), [5, 6])
        self.assertEqual(self.values("jsonl_each", """(_input = '[1,2]' AND line = 1)
            OR (_input = '3' AND line < 2)"""), ["1", "2", "3"])

    def test_a_row_that_two_branches_select_comes_once(self):
        self.assertEqual(self.values("jsonata_each('$')", """(_json = '[1,2]' AND key = 0)
            OR (_json = '[3,4]' AND key = 0) OR (_json = '[1,2]' AND key < 2)
            OR (_json = '[3,4]' AND key < 2)"""), [1, 2, 3, 4])
        self.assertEqual(self.values("jsonata_each('$')", """
            (_json IN ('[1,2]', '[3,4]') AND key = 0) OR (_json = '[3,4]' AND key < 2)"""),
                         [1, 3, 4])

    def test_branches_in_a_join_against_the_union_of_each(self):
        chance = random.Random(5)
        lists = ["[1,2]", "[3,4]", "[5,6,7]"]
        self.db.execute("CREATE TABLE t(n, a, b)")
        self.db.executemany("INSERT INTO t VALUES (?, ?, ?)",
                            [(n, *chance.choices(lists, k=2)) for n in range(12)])
        query = "SELECT n, value FROM t, jsonata_each('$') WHERE "
        for _ in range(60):
            branches = [f"(_json {chance.choice(['= a', '= b', 'IS a', 'IN (a, b)'])} AND "
                        f"key {chance.choice('<=>')} 1 AND n % {chance.randint(1, 3)} = 0)"
                        for _ in range(chance.randint(2, 3))]
            self.assertEqual(sorted(self.rows(query + " OR ".join(branches))),
                             sorted({row for one in branches for row in self.rows(query + one)}),
                             branches)

    def test_rowids_count_from_zero_for_each_row_of_a_join(self):
        self.assertEqual(self.rows("""
            SELECT item.rowid, (SELECT max(rowid) FROM jsonl_each(column1))
            FROM (VALUES ('[1,2]'), ('[3,4,5]')), jsonata_each('$', column1) AS item"""),
                         [(0, 1), (1, 1), (0, 2), (1, 2), (2, 2)])

    def test_an_argument_too_many_is_refused(self):
        for call in ("jl_explain(1, 2, '{}', 4)", "jsonata_each(1, 2, '{}', '{}', 5)",
                     "jsonl_each('1', '{}')"):
            self.assertIn("arguments", self.error(f"* FROM {call}"))

    def test_an_explanation_has_each_value_as_json(self):
        self.assertEqual(self.rows("""SELECT value, _result
            FROM jl_explain('{"*": [{"var": "a"}, "x"]}', '{"a": true}')"""),
                         [(None, None), (1, "true")])
