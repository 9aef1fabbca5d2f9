"""jsonata_each and jl_explain as tables: in joins, in subqueries, and on rows that fail."""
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
