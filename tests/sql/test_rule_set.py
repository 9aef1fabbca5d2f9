"""jl_rules as a table: its declaration, its writes, and the plans by which it is read."""
import json
import random
import sqlite3
import time

from rule_sets import RuleSetTest, equals


class RuleSetDeclaration(RuleSetTest):
    def columns(self, arguments):
        self.rows(f"CREATE VIRTUAL TABLE made USING jl_rules{arguments}")
        columns = self.rows("SELECT name, type FROM pragma_table_info('made')")
        self.rows("DROP TABLE made")
        return columns

    def test_columns_and_options_may_be_left_out(self):
        for arguments in ["", "()", "(options='{}')", """(OPTIONS = "{""nan"":""zero""}")"""]:
            self.assertEqual(self.columns(arguments), [("rule", "")])

    def test_any_name_and_a_type(self):
        self.assertEqual(self.columns("""(id INTEGER, "a "" `b" DECIMAL(10, 2), [c d], options)"""),
                         [("rule", ""), ("id", "INTEGER"), ('a " `b', "DECIMAL(10, 2)"),
                          ("c d", ""), ("options", "")])

    def test_comments(self):
        self.assertEqual(self.columns("""(/* a */ b /* c */ /**/ TEXT, -- d
                                          e -- f
                                          REAL, options /* g */ = /* h */ '{}')"""),
                         [("rule", ""), ("b", "TEXT"), ("e", "REAL")])

    def test_what_is_refused(self):
        for arguments, message in {
            "rule": 'has the column "rule" already',
            "RowId": 'has the column "RowId" already',
            "a, A": "duplicate column name",
            "a TEXT NOT NULL": "no constraint",
            "a UNIQUE": "no constraint",
            "a HIDDEN": "no constraint",
            "a TEXT(1) DEFAULT (2)": "no constraint",
            """'{"dialect":"classic"}'""": "or options=",
            "option='{}'": "the only one is options",
            "options='{}', options='{}'": "given twice",
            """options='{"dialekt":"classic"}'""": 'did you mean "dialect"',
        }.items():
            self.refuses(f"CREATE VIRTUAL TABLE made USING jl_rules({arguments})", message)
        self.assertEqual(self.rows("SELECT name FROM sqlite_schema WHERE name LIKE 'made%'"), [])

    def test_a_type_gives_its_affinity(self):
        self.rows("INSERT INTO offers VALUES ('true', 7, '7')")
        self.assertEqual(self.rows("SELECT name, rank FROM offers WHERE rank = '7'"), [(7, 7)])


class RuleSetWrites(RuleSetTest):
    def test_rowids(self):
        self.add(1)
        self.rows("INSERT INTO offers(rowid, rule) VALUES (-5, 'true'), ('40', 'true')")
        self.add(1)
        self.assertEqual(self.value("last_insert_rowid()"), 41)
        self.assertEqual(self.matches(1), [-5, 1, 40, 41])
        self.rows("UPDATE offers SET rowid = 2.0 WHERE rowid = 41")
        self.assertEqual((self.matches(1), self.value("last_insert_rowid()")), ([-5, 1, 2, 40], 41))
        for rowid in ["'x'", "1.5", "NULL"]:
            self.refuses(f"UPDATE offers SET rowid = {rowid} WHERE rowid = 1", "must be an integer")
        self.rows("INSERT INTO offers(rowid, rule) VALUES (9223372036854775807, 'true')")
        self.refuses("INSERT INTO offers(rule) VALUES ('true')", "so give one")

    def test_update_and_delete(self):
        self.add(1, 1, 2)
        self.assertEqual(self.matches(1), [1, 2])
        self.rows("UPDATE offers SET rule = ? WHERE rowid = 1", equals(2))
        self.rows("""UPDATE offers SET name = 'two' WHERE jl_document = '{"n":2}'""")
        self.rows("UPDATE offers SET rank = new.column2 FROM (VALUES (3, 9)) new"
                  " WHERE offers.rowid = new.column1")
        self.assertEqual(self.rows("""SELECT rowid, name, rank FROM offers('{"n":2}')"""),
                         [(1, "two", None), (3, "two", 9)])
        self.rows("""DELETE FROM offers WHERE jl_document = '{"n":2}' AND rowid < 3""")
        self.assertEqual((self.matches(1), self.matches(2)), ([2], [3]))
        self.rows("DELETE FROM offers")
        self.assertEqual(self.matches(1), [])

    def test_conflicts(self):
        self.add(1, 2, 3)
        self.assertEqual(self.matches(1), [1])
        insert = f"INTO offers(rowid, rule) VALUES (9, '{equals(9)}'), (1, '{equals(9)}')"
        self.refuses("INSERT " + insert, "UNIQUE constraint failed", sqlite3.IntegrityError)
        self.refuses("UPDATE offers SET rowid = 2 WHERE rowid = 3", "UNIQUE constraint failed")
        self.assertEqual(self.matches(9), [])
        self.rows("INSERT OR IGNORE " + insert)
        self.assertEqual((self.matches(1), self.matches(9)), ([1], [9]))
        self.rows("REPLACE " + insert)
        self.rows("UPDATE OR REPLACE offers SET rowid = 2 WHERE rowid = 3")
        self.assertEqual([self.matches(n) for n in (1, 2, 3, 9)], [[], [], [2], [1, 9]])

    def test_an_update_never_takes_the_document_for_null(self):
        self.add(1, 2)
        for condition in ["jl_document = ? OR name = 'x'", "jl_document IS NOT ?",
                          "jl_document = ? OR offers.rowid + 0 = 2",
                          "name IS NULL AND jl_document IS ?"]:
            for tables in ["", "FROM (VALUES (1), (2))"]:
                statement = f"UPDATE offers SET rank = 1 {tables} WHERE {condition}"
                self.refuses(statement.replace("?", """'{"n":1}'"""), "has no value here")
        self.assertEqual(self.value("count(rank) FROM offers"), 0)

    def test_a_unique_index_on_the_stored_rules(self):
        self.rows("CREATE UNIQUE INDEX by_name ON offers_rules(name)")
        upsert = """REPLACE INTO offers(rowid, name, rule)
                    VALUES ((SELECT rowid FROM offers_rules WHERE name = ?1), ?1, ?2)"""
        self.db.executemany(upsert, [(name, equals(1)) for name in "abc"] + [("b", equals(2))])
        self.rows("BEGIN")
        for statement in ["INSERT INTO offers(name, rule) VALUES ('a', 'true')",
                          "REPLACE INTO offers(name, rule) VALUES ('a', 'true')",
                          "REPLACE INTO offers(rowid, name, rule) VALUES (2, 'a', 'true')",
                          "UPDATE offers SET name = 'a' WHERE rowid = 2",
                          "UPDATE OR REPLACE offers SET name = 'a', rowid = 3 WHERE rowid = 2"]:
            self.refuses(statement, "UNIQUE constraint failed: offers_rules.name")
            self.assertEqual((self.matches(1), self.matches(2)), ([1, 3], [2]), statement)
        self.rows("INSERT OR IGNORE INTO offers(name, rule) VALUES ('a', 'true'), ('d', 'true')")
        self.assertEqual(self.rows("SELECT rowid, name FROM offers"), list(enumerate("abcd", 1)))

    def test_a_bad_rule_is_refused_with_its_statement(self):
        self.add(1)
        self.rows("BEGIN")
        self.refuses("""INSERT INTO offers(rule) VALUES ('true'), ('{"adn":[]}')""",
                     'offers: Unknown Operator: "adn"')
        self.refuses("UPDATE offers SET rule = '{'", "offers: Malformed JSON")
        self.refuses("INSERT OR IGNORE INTO offers(name) VALUES ('x')", "a rule cannot be NULL")
        self.refuses("INSERT INTO offers(rule, jl_now) VALUES (1, 1)", "are not stored")
        self.assertEqual(self.matches(1), [1])

    def test_a_rule_is_stored_as_it_is_given(self):
        rules = ["{'==': [{var: 'n'}, 1]} // JSON5", equals(1).encode("utf-16"), b"\x01", 1, 0.5]
        self.db.executemany("INSERT INTO offers(rule) VALUES (?)", zip(rules))
        self.assertEqual(self.rows("""SELECT rule FROM offers('{"n":1}')"""), list(zip(rules)))

    def test_writes_under_an_open_cursor(self):
        self.add(*[1] * 6)
        cursor = self.db.execute("""SELECT rowid, name FROM offers('{"n":1}')""")
        self.assertEqual(cursor.fetchone(), (1, None))
        self.rows("DELETE FROM offers WHERE rowid IN (4, 5)")
        self.add(*range(2, 1200))
        self.assertEqual(self.matches(1), [1, 2, 3, 6])
        self.assertEqual([rowid for rowid, _ in cursor], [2, 3, 6])

    def test_rules_that_are_rewritten_again_and_again(self):
        self.add(0, 0)
        for n in range(1, 1500):
            self.rows("UPDATE offers SET rule = ? WHERE rowid = 2", equals(n))
            self.assertEqual(self.matches(n), [2])
        self.assertEqual(self.matches(0), [1])


class RuleSetQueries(RuleSetTest):
    def setUp(self):
        super().setUp()
        self.db.executescript("""CREATE TABLE orders(id INTEGER PRIMARY KEY, doc);
            INSERT INTO orders VALUES (1, '{"n":1}'), (2, '{"n":2}'), (3, '{"n":7}'), (4, NULL)""")

    def create(self, options, *rules):
        self.rows("DROP TABLE offers")
        self.rows(f"CREATE VIRTUAL TABLE offers USING jl_rules(options='{json.dumps(options)}')")
        self.db.executemany("INSERT INTO offers VALUES (?)", zip(map(json.dumps, rules)))

    def found(self, *arguments):
        marks = ", ".join("?" * len(arguments))
        return [rowid for (rowid,) in self.rows(f"SELECT rowid FROM offers({marks})", *arguments)]

    def test_every_plan_agrees_with_a_join_on_jl_test(self):
        self.add(1, 2, 1, 2, 3)
        self.rows("UPDATE offers SET rank = rowid % 3")
        conditions = ["1", "o.rowid = 3", "o.rowid = id", "o.rowid IN (1, 2, 5)", "o.rowid = '3'",
                      "o.rowid = 1 OR o.rowid > 3", "o.rowid = 3 OR o.rowid = id", "o.rowid = 1.5",
                      "o.rowid = 1 OR rank = 2", "(o.rowid = 1 AND id = 1) OR o.rowid = 4"]
        joins = {"orders, offers(doc) o WHERE": "orders, offers o WHERE jl_test(rule, doc) AND",
                 "offers(doc) o, orders WHERE": "orders, offers o WHERE jl_test(rule, doc) AND",
                 "orders LEFT JOIN offers(doc) o ON":
                     "orders LEFT JOIN offers o ON jl_test(rule, doc) AND"}
        for condition in conditions:
            for join, twin in joins.items():
                query = f"SELECT id, o.rowid, rank FROM %s ({condition}) ORDER BY 1, 2 DESC"
                self.assertEqual(self.rows(query % join), self.rows(query % twin), query % join)

    def test_documents_under_or(self):
        self.add(1, 2, 3)
        self.assertEqual(self.rows("""SELECT rowid FROM offers WHERE jl_document = '{"n":3}'
            OR jl_document = '{"n":1}' ORDER BY rowid"""), [(1,), (3,)])
        self.refuses("""SELECT rowid FROM offers WHERE jl_document = '{"n":3}' OR name = 'x'""",
                     "jl_document has no value here")

    def test_several_cursors_at_once(self):
        self.add(1, 1, 2)
        self.assertEqual(self.rows("""SELECT a.rowid, b.rowid, b.name, c.name FROM offers c,
            offers('{"n":1}') a, offers(json_object('n', a.rowid)) b WHERE c.rowid = b.rowid"""),
                         [(1, 1, None, None), (1, 2, None, None), (2, 3, None, None)])

    def test_a_null_document_matches_rules_that_read_none(self):
        self.create({}, {"!": {"var": "n"}}, True, False)
        self.assertEqual((self.found(None), self.found("null")), ([2], [1, 2]))

    def test_a_malformed_document(self):
        self.refuses("SELECT * FROM offers('{')", "offers: Malformed JSON: the document ends")
        self.refuses("SELECT * FROM offers(printf('%.2000c', '['))", "Limit Exceeded")
        self.create({"on_error": "null"}, True)
        self.assertEqual(self.found("{"), [])

    def test_a_field_that_is_not_utf8_stops_only_the_rules_that_read_it(self):
        self.create({"on_error": "null"}, {"var": "text"}, {"var": "n"}, {"!": {"var": "n"}})
        self.assertEqual(self.found(b'{"n":1,"text":"\xff"}'), [2])
        self.rows("REPLACE INTO offers(rowid, rule) VALUES (0, 'true'), (2, 'false'), (3, 'true')")
        self.assertEqual(self.found(b'{"n":1,"text":"\xff"}'), [0, 3])

    def test_each_rule_has_its_own_limits(self):
        total = {"reduce": [{"var": "few"}, {"+": [{"var": "accumulator"}, 1]}, 0]}
        rules = [total] * 50 + [{"map": [{"var": "many"}, 1]}, {"var": "n"}]
        document = json.dumps({"n": 1, "few": [0] * 20, "many": [0] * 2000})
        for limits in [{"max_steps": 500}, {"max_memory": 20000}, {"max_memory": 60000}]:
            self.create(limits, *rules)
            self.assertEqual(self.found(document), [*range(1, 51), 52], limits)

    def test_now(self):
        started = {">=": [{"now": []}, {"datetime": "2025-06-01"}]}
        self.create({}, started, True)
        times = ["2025-05-31 23:59:59", "2025-06-01"]
        self.assertEqual([self.found(1, now) for now in times], [[2], [1, 2]])
        self.refuses("SELECT * FROM offers(1, 1750000000)", "Invalid Option: now must be")
        self.create({"on_error": "null"}, True, {"try": [started, False]})
        for arguments in ["1", "1, NULL"]:
            self.refuses(f"SELECT * FROM offers({arguments})",
                         "offers: Invalid Option: rule 2 reads the clock; give the time after")
        self.create({"now": "2026-01-01"}, started)
        self.assertEqual((self.found(1), self.found(1, "2020-01-01")), ([1], []))

    def test_which_rules_are_indexed(self):
        n = {"var": "n"}
        indexed = [{"==": [n, 1]}, {"<": [1, n, 5]}, {"in": [n, ["a"]]}, {"in": ["a", n]}, False,
                   {"starts_with": [n, "a"]}, {"and": [{"!": n}, {">": [{"val": "m"}, 1]}]},
                   {"or": [{"==": [n, 1]}, {"==": [{"var": "m"}, 1]}]},
                   {"if": [{"==": [n, 1]}, True, False]}, {"!!": {"==": [n, {"+": [1, 2]}]}}]
        others = [True, n, {"!=": [n, 1]}, {"==": [n, {"var": "m"}]}, {">": [{"+": [n, 1]}, 1]},
                  {"or": [{"==": [n, 1]}, {"!": n}]}, {"<": [n, {"datetime": "2025-01-01"}]}]
        self.create({}, *indexed, *others)
        self.assertEqual([flag for (flag,) in self.rows("SELECT jl_indexed FROM offers")],
                         [1] * len(indexed) + [0] * len(others))

    def test_only_candidates_are_evaluated(self):
        """Each rule starts with a loop that would take the set minutes."""
        slow = {"all": [{"var": "loop"}, {"all": [{"val": [[2], "loop"]}, True]}]}
        self.create({}, *({"and": [slow, {"==": [{"var": "country"}, f"C{i % 5}"]},
                                   {"in": [f"T{i % 2}", {"var": "tags"}]},
                                   {"or": [{"<=": [i // 10, {"var": "n"}, i // 10 + 0.5]},
                                           {"starts_with": [{"var": "code"}, f"{i // 10}-"]}]}]}
                          for i in range(20000)))
        deadline = time.monotonic() + 60
        self.db.set_progress_handler(lambda: time.monotonic() > deadline, 1)
        document = {"loop": [0] * 2000, "country": "C3", "tags": ["T1"], "n": 7, "code": "90-1"}
        self.assertEqual(self.found(json.dumps(document)), [74, 904])

    def test_many_ranges_and_wide_rules(self):
        draw = random.Random(1)

        def band(field):
            low = draw.randrange(1000)
            return {"<=": [low, {"var": field}, low + draw.choice([0, 5, 900])]}

        def some(name, make, most):
            return {name: [make() for _ in range(draw.randint(1, most))]}

        rules = [some("and", lambda: band(draw.choice("abc")), 3) for _ in range(1500)]
        rules += [some("and", lambda: some("or", lambda: band(draw.choice("abcdefgh")), 20), 20)
                  for _ in range(100)]
        rules += [{"and": [{">": [{"var": [f"f{i}", 1]}, 0]} for i in range(40)]}]
        self.create({}, *rules)
        for _ in range(60):
            document = json.dumps({field: draw.randrange(1000) for field in "abcdefgh"})
            self.assertEqual(list(zip(self.found(document))),
                             self.rows("SELECT rowid FROM offers WHERE jl_test(rule, ?)", document))
