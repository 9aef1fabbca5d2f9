"""Compiled rules are kept, and no result may show it."""
import json

from support import DECIMAL, SqlTest

PADDINGS = ["", " " * 2000]  # long rules and bindings are kept by the statement, too


class RuleCache(SqlTest):
    def table(self, name, columns, rows):
        self.db.execute(f"DROP TABLE IF EXISTS {name}")
        self.db.execute(f"CREATE TABLE {name}({columns})")
        self.db.executemany(f"INSERT INTO {name} VALUES ({', '.join('?' * len(rows[0]))})", rows)

    def test_more_rules_than_the_cache_holds_in_either_loop_order(self):
        self.table("rules", "n, jl, expr",
                   [(n, json.dumps({"+": [{"var": "a"}, n]}), f"a + {n}") for n in range(3000)])
        self.table("docs", "a, doc", [(a, json.dumps({"a": a})) for a in (0, 10000)])
        for loops in ("rules CROSS JOIN docs", "docs CROSS JOIN rules"):
            self.assertEqual(self.rows(f"""SELECT sum(jl_eval(jl, doc) = a + n),
                sum(jsonata(expr, doc) = a + n) FROM {loops}"""), [(6000, 6000)])

    def test_one_text_in_several_languages(self):
        self.assertEqual(self.rows("""SELECT jl_eval(?1, ?2), jsonata(?1, ?2), jl_eval(?1, ?2)""",
                                   '{"var": "a"}', '{"a": 1}'), [(1, '{"var":"a"}', 1)])
        self.assertIsInstance(self.value("jsonata('$millis()')"), int)
        self.assertIn("millis", self.error("jsonata_pure('$millis()')"))

    def test_options_that_vary_under_a_constant_rule(self):
        self.table("modes", "options", [(None,), (DECIMAL,), (None,), ("{}",), (DECIMAL,)])
        sums = ["0.30000000000000004", "0.3"]
        for padding in PADDINGS:
            rows = self.rows("""SELECT jl_json(?, 0, options),
                                       jsonata_json(?, NULL, ?, options) FROM modes""",
                             '{"+": [0.1, 0.2]}' + padding, "$a + $b" + padding,
                             '{"a": 0.1, "b": 0.2}' + padding)
            self.assertEqual(rows, [(sums[mode],) * 2 for mode in (0, 1, 0, 0, 1)])

    def test_a_statement_run_again_with_other_arguments(self):
        for padding in PADDINGS:
            for n in range(3):
                self.assertEqual(self.value("jsonata(?, NULL, ?)", f"{n} + $a{padding}",
                                            f'{{"a": {n * 10}}}{padding}'), n * 11)

    def test_short_rules_over_enough_rows_for_the_statement_to_keep_them(self):
        self.table("many", "n, expr, options",
                   [(n, str(n), DECIMAL if n % 3 else None) for n in range(500)])
        for added in range(3):
            rows = self.rows("""SELECT jsonata(expr), jsonata(?, n),
                jsonata('0.1 + 0.2 = 0.3', NULL, NULL, options) FROM many""", f"$ + {added}")
            self.assertEqual(rows, [(n, n + added, n % 3 > 0) for n in range(500)])

    def test_long_rules_and_bindings_from_a_table(self):
        self.table("rules", "expr, bindings",
                   [(f"$a & {n}{PADDINGS[1]}", f'{{"a": "{n}"}}{PADDINGS[1]}') for n in range(3)])
        self.assertEqual(self.rows("SELECT jsonata(expr, NULL, bindings) FROM rules"),
                         [("00",), ("11",), ("22",)])

    def test_a_row_cannot_change_what_the_next_one_sees(self):
        self.table("docs", "doc", [(n,) for n in range(3)])
        for padding in PADDINGS:
            rows = self.rows("""SELECT jsonata(?, doc, ?), jl_eval(?, doc) FROM docs""",
                             "[$append($list, $), $append([7], $), ($item ~> |$|{'n': n + 1}|).n]",
                             '{"list": [5], "item": {"n": 1}}' + padding,
                             '{"merge": [[7], {"var": ""}]}')
            self.assertEqual(rows, [(f"[5,{n},7,{n},2]", f"[7,{n}]") for n in range(3)])

    def test_a_limit_does_not_depend_on_what_is_cached(self):
        rule = json.dumps({"if": [{"var": "a"}, {"+": [{"var": "a"}] * 500}, 0]})
        for _ in range(2):
            self.assertEqual(self.value("jl_eval(?, '{}', '{max_steps: 50}')", rule), 0)
            self.assertIn("max_steps", self.error("jl_eval(?, '{a: 1}', '{max_steps: 50}')", rule))

    def test_a_cursor_keeps_its_rule_while_the_cache_turns_over(self):
        cursor = self.db.execute("""SELECT value FROM jsonata_each('["one", "two", "three"]')""")
        self.assertEqual(cursor.fetchone(), ("one",))
        for n in range(40):
            self.assertEqual(self.value("length(jl_eval(?))", f'"{n:0500000}"'), 500000)
        self.assertEqual(cursor.fetchall(), [("two",), ("three",)])

    def test_a_rule_larger_than_the_cache(self):
        self.assertEqual(self.value("length(jl_eval(?))", '"' + "x" * 17000000 + '"'), 17000000)
        self.assertEqual(self.value("jl_eval('1')"), 1)
