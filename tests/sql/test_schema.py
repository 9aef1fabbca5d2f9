"""Rules in indexes, columns, constraints, views and triggers, in a schema that is not trusted."""
import sqlite3
import tempfile

from support import connect, HAS_JSONB, SqlTest

TOTAL = """jl_eval('{"round":[{"*":[{"var":"price"},{"var":"qty"}]},2]}', doc)"""
IS_BULK = """jl_test('{">=":[{"var":"qty"},10]}', doc)"""
TAGS = "jsonata_pure('[tags]', doc)"
DOCS = ['{"price":0.125,"qty":1,"tags":"a"}', '{"price":2,"qty":10,"tags":["b","c"]}',
        '{"price":1.5,"qty":20}']

DETERMINISTIC = [
    "jl_eval('1', doc)", "jl_json('1', doc)", "jl_test('1', doc)", "jl_error('1', doc)",
    "jl_vars(jl_json('1', doc))", "jsonata_pure('1', doc)", "jsonata_pure_json('1', doc)",
    "jsonata_pure_test('1', doc)", "jl_lint(id)", "jsonata_lint(id)", "rule_data('a:json', doc)",
    "rant_eval('1', doc)",
    "round_even(id)", "round_half_up(id)", "roundup(id)", "rounddown(id)", "trunc(id, 1)",
    "mround(id, 2)", "ceiling(id, 2)", "floor(id, 2)", "frac(id)", "format_number(id, '0')",
    "format_integer(id, 'I')", "parse_integer(id, '0')", "format_base(id)", "to_number(id)",
]
VOLATILE = [f"{name}('1', doc)"
            for name in ("jsonata", "jsonata_json", "jsonata_test", "jsonata_error")]


class Schema(SqlTest):
    def setUp(self):
        super().setUp()
        self.create(self.db)

    def create(self, db):
        db.execute("PRAGMA trusted_schema = OFF")
        db.execute("CREATE TABLE lines(id INTEGER PRIMARY KEY, doc)")
        db.executemany("INSERT INTO lines(doc) VALUES (?)", [[doc] for doc in DOCS])

    def column(self, query):
        return [row[0] for row in self.rows(query)]

    def assert_uses(self, index, query, expected):
        self.assertIn(f"INDEX {index}", str(self.rows("EXPLAIN QUERY PLAN " + query)))
        self.assertEqual(self.column(query), expected)
        self.assertEqual(self.column("PRAGMA integrity_check"), ["ok"])

    def test_an_expression_index_is_used_and_follows_changes(self):
        self.db.execute(f"CREATE INDEX by_total ON lines({TOTAL})")
        self.assert_uses("by_total", f"SELECT id FROM lines WHERE {TOTAL} = 0.12", [1])
        self.db.execute("UPDATE lines SET doc = json_set(doc, '$.qty', 200) WHERE id = 1")
        self.db.execute("DELETE FROM lines WHERE id = 2")
        self.assert_uses("by_total", f"SELECT id FROM lines WHERE {TOTAL} > 1", [1, 3])

    def test_a_partial_index(self):
        self.db.execute(f"CREATE INDEX bulk ON lines({TOTAL}) WHERE {IS_BULK}")
        self.assert_uses("bulk", f"SELECT id FROM lines WHERE {IS_BULK} AND {TOTAL} < 25", [2])

    def test_a_unique_index(self):
        self.db.execute(f"CREATE UNIQUE INDEX one_each ON lines({TOTAL})")
        with self.assertRaisesRegex(sqlite3.IntegrityError, "one_each"):
            self.db.execute("INSERT INTO lines(doc) VALUES ('{qty: 4, price: 5}')")

    def test_generated_columns(self):
        self.db.execute(f"CREATE TABLE priced(doc, total AS ({TOTAL}) STORED, tags AS ({TAGS}))")
        self.db.execute("INSERT INTO priced SELECT doc FROM lines")
        self.assertEqual(self.rows("SELECT total, tags FROM priced"),
                         [(0.12, '["a"]'), (20, '["b","c"]'), (30, "[]")])

    def test_a_check_refuses_the_whole_statement(self):
        self.db.execute(f"CREATE TABLE bulk(doc CONSTRAINT is_bulk CHECK ({IS_BULK}))")
        with self.assertRaisesRegex(sqlite3.IntegrityError, "is_bulk"):
            self.db.execute("INSERT INTO bulk SELECT doc FROM lines ORDER BY id DESC")
        with self.assertRaisesRegex(sqlite3.OperationalError, "jl_test: Malformed JSON"):
            self.db.execute("INSERT INTO bulk VALUES (?), ('{')", [DOCS[1]])
        self.assertEqual(self.column("SELECT count(*) FROM bulk"), [0])
        self.db.execute("INSERT OR IGNORE INTO bulk SELECT doc FROM lines")
        self.assertEqual(self.column("SELECT doc FROM bulk"), DOCS[1:])

    def test_a_view_of_every_kind_of_function(self):
        self.db.execute(f"""CREATE VIEW report AS
            SELECT value, (SELECT count(*) FROM jl_explain('{{"var":"qty"}}', doc)),
                   exact_sum({TOTAL}) OVER (), {", ".join(DETERMINISTIC + VOLATILE)},
                   rulemath_version()
            FROM lines, jsonata_each('tags', doc)""")
        self.assertEqual([row[:3] for row in self.rows("SELECT * FROM report")],
                         [(tag, 1, 40.12) for tag in "abc"])

    def test_triggers(self):
        self.db.executescript("""
            CREATE TABLE tags(id, tag);
            CREATE TRIGGER split AFTER INSERT ON lines WHEN jsonata_test('tags', new.doc) BEGIN
              INSERT INTO tags SELECT new.id, value FROM jsonata_each('tags', new.doc);
            END;
            INSERT INTO lines(doc) SELECT doc FROM lines;""")
        self.assertEqual(self.rows("SELECT * FROM tags"), [(4, "a"), (5, "b"), (5, "c")])

    def test_only_what_cannot_read_the_clock_is_deterministic(self):
        self.db.execute(f"CREATE INDEX everything ON lines({', '.join(DETERMINISTIC)})")
        for call in VOLATILE:
            with self.assertRaisesRegex(sqlite3.OperationalError, "non-deterministic", msg=call):
                self.db.execute(f"CREATE INDEX unsound ON lines({call})")
        for expression in ("$now()", "$millis()", "$random()", "$shuffle([1, 2])",
                           '$eval("$" & "now()")'):
            with self.assertRaisesRegex(sqlite3.OperationalError, "^jsonata_pure: "):
                self.db.execute(f"CREATE INDEX unsound ON lines(jsonata_pure('{expression}', doc))")

    def test_json_results_nest_as_json_and_strings_as_strings(self):
        nested = self.value("""json_array(
            jl_eval('[1]'), jl_eval('"[1]"'), jl_json('"a"'), jl_json('null'), jl_vars('{var:"a"}'),
            jsonata('{"a": 1}'), jsonata_pure('[2]'), jsonata_json('true'), rant_eval('(1; 2)'))""")
        self.assertEqual(nested, '[[1],"[1]","a",null,["a"],{"a":1},[2],true,[1,2]]')
        self.assertEqual(self.column("""SELECT json_array(value)
                                        FROM jsonata_each('[{"a": 1}, "{}"]')"""),
                         ['[{"a":1}]', '["{}"]'])

    def test_an_index_keeps_the_subtype_as_it_does_for_json_extract(self):
        """Before 3.45 an index could lose it, for any function."""
        query = "SELECT json_array({0}) FROM lines WHERE {0} > '[\"b' AND {0} < '[]'"
        builtin = "json_extract(doc, '$.tags')"
        self.db.execute("PRAGMA trusted_schema = ON")  # 3.40 does not trust its own json_extract
        self.db.execute(f"CREATE INDEX by_builtin ON lines({builtin}, doc)")
        self.db.execute(f"CREATE INDEX by_tags ON lines({TAGS}, doc)")
        expected = ['[["b","c"]]'] if HAS_JSONB else self.column(query.format(builtin))
        self.assert_uses("by_tags", query.format(TAGS), expected)

    def test_a_file_keeps_its_rules_and_reindexes(self):
        with tempfile.NamedTemporaryFile(suffix=".db") as file:
            first = connect(file.name)
            self.create(first)
            first.execute(f"CREATE INDEX by_total ON lines({TOTAL})")
            if HAS_JSONB:
                first.execute("UPDATE lines SET doc = jsonb(doc)")
            first.close()

            without = sqlite3.connect(file.name)
            self.assertEqual(without.execute("SELECT max(id) FROM lines").fetchall(), [(3,)])
            with self.assertRaisesRegex(sqlite3.OperationalError, "jl_eval"):
                without.execute("INSERT INTO lines(doc) VALUES ('{}')")
            without.close()

            self.db = connect(file.name)
            self.addCleanup(self.db.close)
            self.db.executescript("PRAGMA trusted_schema = OFF; REINDEX; VACUUM")
            self.assert_uses("by_total", f"SELECT id FROM lines WHERE {TOTAL} = 20", [2])

    def test_the_upgrade_steps_replace_results_of_an_older_version(self):
        with tempfile.NamedTemporaryFile(suffix=".db") as file:
            older = sqlite3.connect(file.name, isolation_level=None)
            older.create_function("jl_eval", 2, lambda rule, doc: 0.13, deterministic=True)
            older.executescript(f"""
                CREATE TABLE lines(doc CHECK ({TOTAL} > 0.125), total AS ({TOTAL}) STORED);
                CREATE INDEX by_total ON lines({TOTAL});
                INSERT INTO lines VALUES ('{DOCS[1]}');""")
            self.db = connect(file.name)
            self.addCleanup(self.db.close)
            self.assertIn("by_total", self.column("PRAGMA integrity_check")[0])
            self.assertEqual(self.column("SELECT total FROM lines"), [0.13])

            self.db.executescript("REINDEX; UPDATE lines SET doc = doc")
            self.assert_uses("by_total", f"SELECT total FROM lines WHERE {TOTAL} = 20", [20])

            older.execute("INSERT INTO lines VALUES (?)", [DOCS[0]])
            older.close()
            self.db.execute("REINDEX")
            self.assertEqual(self.column("PRAGMA integrity_check"),
                             ["CHECK constraint failed in lines"])
