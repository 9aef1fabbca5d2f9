"""Below the limits, cost follows the job. Budgets show it, where a clock would be unreliable."""
import itertools
import json

from calls import jsonata, logic, nested
from confined import ConfinedTest, memory_used
from runaways import doubling_constant

COUNT = 200000
ACCUMULATOR = {"var": "accumulator"}
CURRENT = {"var": "current"}


class Linear(ConfinedTest):
    def assert_linear(self, call, expected, steps=60, size=800):
        """The budgets are for each item. A copy per item would need a hundred times as much."""
        call = call.having(max_steps=steps * COUNT, max_memory=size * COUNT)
        self.assertEqual(call.run(self.db), expected)

    def test_jsonlogic_reduce(self):
        items = json.dumps(["ab"] * COUNT)
        for dialect in ("standard", "classic"):
            for step, start, length in (({"cat": [ACCUMULATOR, CURRENT]}, "", 2),
                                        ({"cat": [CURRENT, ",", ACCUMULATOR]}, "", 3),
                                        ({"cat": ["(", ACCUMULATOR, ")"]}, "", 2),
                                        ({"merge": [ACCUMULATOR, [CURRENT]]}, [], 1),
                                        ({"merge": [CURRENT, ACCUMULATOR, 1]}, [], 2)):
                with self.subTest(step, dialect=dialect):
                    rule = {"length": [{"reduce": [{"var": ""}, step, start]}]}
                    self.assert_linear(logic(rule, items, dialect=dialect), length * COUNT)

    def test_jsonata_reduce(self):
        items = json.dumps(["ab"] * COUNT)
        for step, start, measure, length in (
                ("$all & $item", "''", "$length", 2),
                ("$item & ',' & $all", "''", "$length", 3),
                ("$all & ($all = '' ? '' : ',') & $item", "' '", "$length", 3),
                ("$append($all, $item)", "[]", "$count", 1),
                ("$append([$item], $all)", "[]", "$count", 1),
                ("[$all, $item, 1]", "[]", "$count", 2)):
            with self.subTest(step):
                call = jsonata(f"{measure}($reduce($, function($all, $item) {{{step}}}, {start}))",
                               items)
                self.assert_linear(call, length * COUNT + (start == "' '"))

    def test_two_strings_growing_in_turn(self):
        call = jsonata("$length($reduce([1..%d], function($all, $item) "
                       "{{'a': $all.a & 'x', 'b': 'y' & $all.b}}, {}).(a & b))" % COUNT)
        self.assert_linear(call, 2 * COUNT, steps=100, size=1200)

    def test_keys_chosen_to_collide(self):
        """Families that defeat polynomial hashes, and hashes of a key's two ends."""
        families = [map("".join, itertools.product(pair, repeat=18))
                    for pair in (("Aa", "BB"), ("Ez", "FY"))]
        families.append(f"{'k' * 16}{i:06}{'k' * 16}" for i in itertools.count())
        for family in families:
            document = json.dumps(dict.fromkeys(itertools.islice(family, COUNT), 1))
            call = jsonata("$count($keys($merge([$, $distinct($keys($)){$: 2}])))", document)
            self.assert_linear(call, COUNT, steps=100)


class Paid(ConfinedTest):
    """Work that takes long must take steps, or a loop of it would outlast the budget's promise."""

    def assert_costs(self, call, least):
        self.assert_refused(call.having(max_steps=least), "steps")
        call.having(max_steps=10 * least).run(self.db)

    def test_memory_that_is_given_back(self):
        self.assert_costs(jsonata("[1..100000] ? 1 + 1"), 170000)

    def test_a_lookup_through_empty_scopes(self):
        self.assert_costs(jsonata(nested("(", "$count([1..1000].$eval)", ")", 100)), 100000)

    def test_a_search_for_the_nearest_long_name(self):
        self.assert_costs(jsonata(f"$eval('false ? ${'a' * 48}()')"), 20000)

    def test_a_string_in_each_row_of_a_table(self):
        call = jsonata("[1..1000].$$", json.dumps("a" * 16000))
        self.assert_costs(call._replace(function="jsonata_each"), 1000000)

    def test_blank_text_as_a_number_and_a_search_that_nearly_matches(self):
        blank = json.dumps(" " * 100000)
        for dialect in ("standard", "classic"):
            self.assert_costs(logic({"+": [{"var": ""}, 1]}, blank, dialect=dialect), 45000)
        for function in ("$contains", "$substringAfter"):
            self.assert_costs(jsonata(f"{function}($, '  x  ')", blank), 24000)

    def test_blank_text_as_an_amount(self):
        blank = json.dumps(" " * 100000)
        self.assert_costs(jsonata("$toAmount($)", blank), 45000)
        self.assert_costs(logic({"to_amount": {"var": ""}}, blank), 45000)

    def test_a_rule_of_constants_obeys_the_limits_of_the_call(self):
        doubling = logic('{"length":%s}' % doubling_constant(20))
        self.assert_costs(doubling, 1000000)
        self.assert_refused(doubling.having(max_memory=1000000), "1000000 bytes")
        self.assertEqual(doubling.run(self.db), 2**20 + 1)

    def test_reaching_into_a_large_table(self):
        numbers = json.dumps(list(range(COUNT)))
        self.assert_costs(jsonata("$count($shuffle($))", numbers), 4 * COUNT)
        self.assert_costs(jsonata("$count($distinct($))", numbers), 6 * COUNT)
        self.assert_costs(jsonata("$ = $", dict.fromkeys(range(COUNT))), 6 * COUNT)

    def test_writing_small_objects_and_long_error_types(self):
        self.assert_costs(jsonata("$", [{"a": None}] * 1000), 4000)
        thrower = {"try": [{"throw": {"var": ""}}, 0]}
        self.assert_costs(logic({"map": [{"var": ""}, thrower]}, ["e" * 300] * 100), 18000)

    def test_finding_parents_behind_many_joins(self):
        text = "false ? a" + ".a@$v" * 1000 + ".[" + "%," * 1000 + "1]"
        self.assert_costs(jsonata("$eval($)", json.dumps(text)), 1000000)


class Bounded(ConfinedTest):
    def test_the_cache_of_programs(self):
        before = memory_used()
        for count, size in ((20000, 10), (400, 100000), (3, 20000000)):
            total = self.value("""(WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n
                LIMIT ?) SELECT sum(jsonata(printf('%d /* %.*c */', i, ?, 'x'))) FROM n)""",
                               count, size)
            self.assertEqual(total, count * (count + 1) // 2)
            self.assert_usable()
            self.assertLess(memory_used() - before, 32 << 20)

    def test_a_time_for_each_row_makes_no_more_programs(self):
        query = """(WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT ?),
            rows AS (SELECT i, json_object('now', datetime(i, 'unixepoch')) AS options FROM n)
            SELECT sum(jl_test('{"now": []}', 0, options) + jl_test('{"today": []}', 0, options)
                       + (jsonata_pure('$millis()', 0, options) = i * 1000)) FROM rows)"""
        self.assertEqual(self.value(query, 1), 3)
        before = memory_used()
        self.assertEqual(self.value(query, 2000), 6000)
        self.assertLess(memory_used() - before, 20000)

    def test_large_arguments_that_were_kept_are_given_back_when_the_statement_ends(self):
        self.db.execute("CREATE TABLE docs(doc)")
        texts = [json.dumps({"n": n, "list": [{"a": i} for i in range(20000)]}) for n in range(3)]
        self.db.executemany("INSERT INTO docs VALUES (?)", [(text,) for text in texts])
        self.assert_usable()
        before = memory_used()
        for document, arguments in (("doc", []), ("?1", texts[2:])):
            calls = [f"jsonata('{expression}', {document}, {document})"
                     for expression in ("$n", "$count(list)", "list[a = 7].a", "$list[a = 8].a")]
            self.assertEqual(self.rows(f"SELECT {', '.join(calls)} FROM docs", *arguments)[-1],
                             (2, 20000, 7, 8))
            self.assertLess(memory_used() - before - sum(map(len, arguments)), 200000)

    def test_the_shape_that_many_rules_share(self):
        def run(rows):
            self.assertEqual(self.value("""(WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1
                FROM n LIMIT ?) SELECT count(jsonata(printf('k%d.k%d.k%d.k%d', i % 15, i / 15 % 15,
                i / 225 % 15, i / 3375), '{"k0":{"k0":{"k0":{"k1":1}}}}')) FROM n)""", rows), 1)
            return memory_used()

        self.assertLess(abs(run(10000) - run(20000)), 1 << 20)

    def test_a_large_call_gives_its_memory_back(self):
        self.assert_usable()
        before = memory_used()
        self.assertGreater(before, 0)
        self.assertEqual(self.value("jsonata('$count([1..500000].[$string($)])')"), 500000)
        self.assertLess(memory_used() - before, 100000)
