"""Compiled rules are kept, and no result may show it."""
import itertools
import json

from support import DECIMAL, HAS_JSONB, SqlTest

PADDINGS = ["", " " * 2000]  # long rules and bindings are kept by the statement, too


class RuleCache(SqlTest):
    def table(self, name, columns, rows):
        self.db.execute(f"DROP TABLE IF EXISTS {name}")
        self.db.execute(f"CREATE TABLE {name}({columns})")
        self.db.executemany(f"INSERT INTO {name} VALUES ({', '.join('?' * len(rows[0]))})", rows)

    def test_more_rules_than_the_cache_holds_in_either_loop_order(self):
        self.table("rules", "n, jl, expr",
                   [(n, json.dumps({"+": [{"var": "a"}, n]}), f"a + {n}") for n in range(5000)])
        self.table("docs", "a, doc", [(a, json.dumps({"a": a})) for a in (0, 10000)])
        for loops in ("rules CROSS JOIN docs", "docs CROSS JOIN rules"):
            self.assertEqual(self.rows(f"""SELECT sum(jl_eval(jl, doc) = a + n),
                sum(jsonata(expr, doc) = a + n) FROM {loops}"""), [(10000, 10000)])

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

    def test_a_time_that_varies_under_the_same_rules(self):
        times = [("2024-05-01", 1714521600), ("2024-05-01 00:00:07", 1714521607),
                 ("2024-05-01 00:00:08", 1714521608), ("1970-01-01T03:00+02:00", 3600)] * 40
        seconds = '{"format_date": [{"now": []}, "%s"]}'
        spellings = ['{"now":"@"}', "{nulls: 'sql', now: '@', max_depth: 9}",
                     '{"now":"2001-01-01","now":"@"}',
                     '{"define":{"f":[{"now":"2002"}]},"now":"@"}']
        forms = ["options", "CAST(options AS BLOB)"] + ["jsonb(options)"] * HAS_JSONB
        for spelling, form, padding in itertools.product(spellings, forms, PADDINGS):
            self.table("times", "options", [(spelling.replace("@", time),) for time, _ in times])
            rows = self.rows(f"""SELECT 0 + jl_eval(?1, 0, {form}),
                (SELECT 0 + value FROM jl_explain(?1, 0, {form}) WHERE id = 1),
                jsonata_pure(?2, 0, {form}), jsonata_pure(?2, 0, NULL, {form}) FROM times""",
                             seconds + padding, "$millis() / 1000" + padding)
            self.assertEqual(rows, [(second,) * 4 for _, second in times])

    def test_what_stands_in_the_place_of_a_time_is_checked(self):
        rule = '[{"now": []}, {"/": [1, 0]}]'
        self.value("jl_eval(?, 0, ?)", rule, '{"now":"2024-05-01"}')
        for time in ("2024-02-30", "", "soon"):
            message = self.error("jl_eval(?, 0, ?)", rule, f'{{"now":"{time}"}}')
            self.assertIn("now must be", message)
        for time in ('2025-01-01","division_by_zero":"zero',
                     '\\u0032025-01-01","division_by_zero":"zero'):
            self.assertEqual(self.value("jl_eval(?, 0, ?)", rule, f'{{"now":"{time}"}}'),
                             '["2025-01-01T00:00:00Z",0]')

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
