"""jl_where: its plans, its quoting and its limits. test_match_agreement.py tries its answers."""
import json
import sqlite3

from support import SqlTest

N = {"var": "n"}


class Where(SqlTest):
    def setUp(self):
        super().setUp()
        self.rows("CREATE TABLE orders(doc)")

    def insert(self, *documents):
        self.db.executemany("INSERT INTO orders(doc) VALUES (?)", zip(map(json.dumps, documents)))

    def where(self, rule, column="doc", **options):
        rule = rule if isinstance(rule, (str, bytes)) else json.dumps(rule)
        return self.value("jl_where(?, ?, ?)", rule, column, json.dumps(options))

    def selected(self, condition):
        rows = self.rows(f"SELECT rowid FROM orders WHERE {condition}")
        return sorted(rowid for (rowid,) in rows)

    def plan(self, condition):
        steps = self.rows(f"EXPLAIN QUERY PLAN SELECT * FROM orders WHERE {condition}")
        return " ".join(step[3] for step in steps)

    def test_indexes_answer_it(self):
        for path in ["n", "a.b", "list[0]", '"x y"', "größe"]:
            self.rows(f"CREATE INDEX [by {path.replace(']', '')}] ON orders(doc ->> '$.{path}')")
        for rule in [{"==": [N, "DE"]}, {"==": [5, N]}, {"<": [100, N, 101]}, {"<": [N, 5]},
                     {">=": [N, "2025"]}, {"in": [N, ["a", 1, None]]}, {"starts_with": [N, "49"]},
                     {"in": [N, list(range(2000))]}, {"in": [N, [i + 0.5 for i in range(2000)]]},
                     {"or": [{"==": [N, 1]}, {"and": [{"==": [{"var": "a.b"}, "x"]}, N]}]},
                     {"and": [{"==": [{"var": 'q"'}, 1]}, {"==": [N, 1]}]},
                     *({"==": [{"var": path}, 1]} for path in ["list.0", "x y", "größe"])]:
            for dialect in ["standard", "classic"]:
                plan = self.plan(self.where(rule, "orders.doc", dialect=dialect))
                self.assertIn("USING INDEX", plan, rule)
                self.assertNotIn("SCAN", plan, rule)

    def test_an_index_on_several_paths(self):
        self.rows("CREATE INDEX both ON orders(doc ->> '$.country', doc ->> '$.n')")
        rule = {"and": [{"==": [{"var": "country"}, "DE"]}, {"===": [N, 5]}]}
        self.assertIn("<expr>=? AND <expr>>?", self.plan(self.where(rule)))

    def test_columns_stand_for_paths(self):
        self.db.executescript("""ALTER TABLE orders ADD COLUMN "the b" REAL AS (doc ->> '$.a.b');
                                 CREATE INDEX by_b ON orders("the b")""")
        self.insert({"a": {"b": 5}}, {"a": {"b": " 5"}}, {"a": {"b": 6}})
        rule = {"==": [{"val": ["a", "b"]}, 5]}
        condition = self.where(rule, "main.orders.doc", columns={"a.b": "the b"})
        self.assertIn("`main`.`orders`.`the b` BETWEEN", condition)
        self.assertIn("USING INDEX by_b", self.plan(condition))
        self.assertEqual(self.selected(condition), [1, 2])
        self.assertIn("(`x`.`y` BETWEEN", self.where(rule, "o.doc", columns={"a.b": "x.y"}))

    def test_a_column_is_null_where_only_the_rule_finds_a_value(self):
        self.insert({"größe": 2, "a": {"0": 2}, "b": [0, 0], 'q"': 2}, {})
        for i, (path, spelled) in enumerate({"größe": "größe", "a.0": "a[0]", 'q"': 'q"',
                                             "b.length": "b.length"}.items()):
            self.rows(f"ALTER TABLE orders ADD COLUMN c{i} AS (doc ->> '$.{spelled}')")
            condition = self.where({"==": [{"var": path}, 2]}, columns={path: f"c{i}"})
            self.assertIn(f"`c{i}` BETWEEN", condition)
            self.assertEqual(self.selected(condition), [1], path)

    def test_column_names(self):
        for written, name in {"a b": "`a b`", '"a.b".[c"]': '`a.b`.`c"`', "a`b": "`a``b`",
                              '"a""b"': '`a"b`', "doc) OR (1": "`doc) OR (1`"}.items():
            self.assertIn(f", {name}, ", self.where(True, written))
        with self.assertRaisesRegex(sqlite3.Error, "no such column: dok"):
            self.selected(self.where(True, "dok"))

    def test_a_rule_stays_text(self):
        for text in ["'", "') OR 1 --", '"', "`", "\\", "/*", "?", "\n", "\0", "\ud800", "%s"]:
            self.rows("DELETE FROM orders")
            self.insert({text: text}, {text: "other"}, {"other": text})
            for name in ["==", "starts_with"]:
                condition = self.where({name: [{"val": [text]}, text]}, define={text: text})
                self.assertEqual(self.selected(condition), [1], text)

    def test_every_form_of_a_rule(self):
        self.insert({"n": 1}, {"n": 2})
        rule = json.dumps({"==": [N, 2]})
        for spelled in [rule + "\0", rule + " // it's \0", rule.encode("utf-16")]:
            self.assertEqual(self.selected(self.where(spelled)), [2])
        latin = self.value("jl_where(CAST(? AS TEXT), 'doc')", rule.encode() + b" /* \xe9 */")
        self.assertEqual(self.selected(latin), [2])

    def test_definitions_keep_their_numbers(self):
        self.insert({})
        for options, body in [("", '{"<":[{"/":[1,-0.0]},0]}'),
                              ("", '{"==":[{"+":[9007199254740992.0,1]},9007199254740992]}'),
                              ('"numbers":"decimal",', '{">":[1.00000000000000000001,1]}')]:
            options = f'{{{options}"define":{{"f":{body}}}}}'
            self.assertEqual(self.value("""jl_test('{"f":[]}', '{}', ?)""", options), 1)
            condition = self.value("""jl_where('{"f":[]}', 'doc', ?)""", options)
            self.assertEqual(self.selected(condition), [1])

    def test_deep_and_wide_rules_still_parse(self):
        self.insert({"n": 1}, {"n": 1, "f700": 1}, {"n": 2})
        deep = {"==": [N, 1]}
        for i in range(150):
            deep = {"and": [{">": [N, 0]}, {"or": [{"==": [{"var": f"g{i}"}, 1]}, deep]}]}
        tests = [{"==": [{"var": f"f{i}"}, 1]} for i in range(3000)]
        defaulted = [{"==": [{"var": [f"f{i}", 1]}, 1]} for i in range(3000)]
        for rule, rows in [(deep, [1, 2]), ({"or": tests}, [2]), ({"and": defaulted}, [1, 2, 3])]:
            nested = f"rowid IN (SELECT rowid FROM orders WHERE {self.where(rule)})"
            self.assertEqual(self.selected(nested), rows)

    def test_rows_that_fail_are_not_selected(self):
        self.rows("""INSERT INTO orders VALUES ('{'), (NULL), ('{"n":[]}'), ('{"n":9}')""")
        self.assertEqual(self.selected(self.where({">": [N, 1]}, on_error="raise")), [4])

    def test_a_malformed_document_that_a_column_selects(self):
        self.db.executescript("""ALTER TABLE orders ADD COLUMN c; ALTER TABLE orders ADD COLUMN d;
            CREATE INDEX by_c ON orders(c); CREATE INDEX by_d ON orders(d);
            INSERT INTO orders VALUES ('{', 'x', 'x'), ('{"c":"x","e":"x"}', 'x', NULL)""")
        c, d, e, f = ({"==": [{"var": key}, "x"]} for key in "cdef")
        for rule in [{"and": [e, c]}, {"or": [{"and": [e, c]}, d]}, {"and": [c, {"or": [e, d]}]},
                     {"or": [{"and": [{"or": [e, f]}, c]}, d]}]:
            condition = self.where(rule, columns={"c": "c", "d": "d"})
            self.assertIn("USING INDEX by_c", self.plan(condition))
            self.assertEqual(self.selected(condition), [2], rule)

    def test_the_exception_for_duplicate_keys(self):
        self.rows("""INSERT INTO orders VALUES ('{"n":1,"n":2}')""")
        self.assertEqual(self.selected(f"jl_test('{json.dumps({'==': [N, 2]})}', doc)"), [1])
        self.assertEqual(self.selected(self.where({"==": [N, 2]})), [])
