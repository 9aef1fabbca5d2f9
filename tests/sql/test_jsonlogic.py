"""What does not fit a line of cases/jsonlogic.cases: explanations, and large rules and data."""
import json

from support import SqlTest

ACCUMULATOR = {"var": "accumulator"}
CURRENT = {"var": "current"}


class Explanations(SqlTest):
    def explain(self, rule, data=None, columns="path, value, error"):
        return self.rows(f"SELECT {columns} FROM jl_explain(?, ?)",
                         json.dumps(rule), json.dumps(data))

    def test_rows_form_a_tree_of_what_was_evaluated(self):
        rule = {"or": [{"!": {"var": "a"}}, [{"/": [1, 2]}], {"var": "b"}]}
        self.assertEqual(self.explain(rule, {"a": "x"}, "*"), [
            (1, None, 0, "", "or", "[0.5]", None),
            (2, 1, 1, "/or/0", "!", 0, None),
            (3, 2, 2, "/or/0/!", "var", "x", None),
            (4, 1, 1, "/or/1/0", "/", 0.5, None),
        ])

    def test_a_body_has_a_row_for_each_item(self):
        rows = self.explain({"some": [["", "a", "b"], {"cat": [{"var": ""}, 1e21]}]})
        self.assertEqual([row[1] for row in rows], [1, "1e+21", ""])
        rows = self.explain({"filter": [[1, 2], {"cat": [{"var": ""}, "x"]}]})
        self.assertEqual([row[1] for row in rows], ["[1,2]", "1x", 1, "2x", 2])

    def test_an_error_shows_on_each_operator_that_it_ends(self):
        error = 'NaN: "*" needs a number, not "x", at /try/0/!'
        self.assertEqual(self.explain({"try": [{"!": {"*": ["x", 2]}}, 5]}),
                         [("", 5, None), ("/try/0", None, error), ("/try/0/!", None, error)])

    def test_a_literal_has_no_rows(self):
        self.assertEqual(self.explain([1]), [])

    def test_a_limit_is_raised(self):
        self.assertIn("Limit Exceeded", self.error(
            "count(*) FROM jl_explain(?, '[1,2,3,4,5,6,7,8,9]', '{\"max_steps\":50}')",
            '{"map":[{"var":""},{"var":""}]}'))


class Sizes(SqlTest):
    def result(self, rule, data, **options):
        return json.loads(self.value("jl_json(?, ?, ?)", *map(json.dumps, (rule, data, options))))

    def test_a_growing_reduce_stays_within_linear_budgets(self):
        words = [f"w{i}" for i in range(200_000)]
        appended = {"cat": [ACCUMULATOR, CURRENT]}
        bodies = [
            (appended, "", "".join(words)),
            ({"cat": [CURRENT, ACCUMULATOR]}, "", "".join(reversed(words))),
            ({"+": [ACCUMULATOR, CURRENT]}, "", "".join(words)),
            ({"if": [{"==": [ACCUMULATOR, None]}, CURRENT, appended]}, None, "".join(words)),
            ({"if": [{"ends_with": [ACCUMULATOR, "!"]}, "", appended]}, "", "".join(words)),
            ({"merge": [ACCUMULATOR, [CURRENT]]}, [], words),
            ({"merge": [CURRENT, ACCUMULATOR]}, [], words[::-1]),
        ]
        for body, start, expected in bodies:
            with self.subTest(body):
                got = self.result({"reduce": [{"var": ""}, body, start]}, words,
                                  max_steps=10_000_000, max_memory=64_000_000)
                self.assertTrue(got == expected)

    def test_a_test_gives_its_memory_back(self):
        rule = {"some": [{"var": "n"}, {"==": [{"upper": {"val": [[2], "s"]}}, "x"]}]}
        data = {"n": [0] * 1000, "s": "a" * 5000}
        self.assertIs(self.result(rule, data, max_memory=200_000), False)

    def test_what_a_rule_does_not_read_takes_no_memory(self):
        items = [{"price": i, "notes": [0] * 500} for i in range(100)]
        dear = {"filter": [{"var": "items"}, {">": [{"var": "price"}, 97]}]}
        rule = {"reduce": [dear, {"+": [ACCUMULATOR, {"var": "current.price"}]}, 0]}
        self.assertEqual(self.result(rule, {"items": items}, max_memory=50_000), 197)

    def test_a_long_path_finds_its_value(self):
        data = {"end": [1]}
        for _ in range(100):
            data = {"a": data}
        self.assertEqual(self.result({"var": ".".join("a" * 100)}, data), {"end": [1]})
        self.assertEqual(self.value("rant_eval(?, ?)", f"<{'a/' * 100}end/0>", json.dumps(data)), 1)

    def test_shapes_that_double_at_each_level_still_compile(self):
        rule, data, expected = {"var": "x"}, {"x": 1}, 1
        for _ in range(60):
            rule = {"map": [{"or": [{"var": "a"}, {"var": "b"}]}, rule]}
            data, expected = {"b": [data]}, [expected]
        self.assertEqual(self.result(rule, data), expected)
