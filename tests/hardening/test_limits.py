"""Everything past a limit is refused, and leaves the connection as it was."""
import contextlib
import json
import os
import sqlite3
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor

from calls import LIMIT, jsonata, logic, nested, nested_jsonb, rant
from confined import STACK, ConfinedTest
from runaways import RECURSION, RUNAWAYS, logic_repeated, repeated
from support import EXTENSION, SqlTest, connect

FAR = 100000


def deep_documents(depth):
    yield nested("[", "", "]", depth)
    yield nested('{"a":', "1", "}", depth)
    yield nested("{a:/**/", "1", ",}", depth)
    yield nested("[", "", "]", depth).encode("utf-16")
    yield nested_jsonb(depth)


def deep_rules(depth):
    for opening, closing in (('{"!":', "}"), ("[", "]"), ('{"preserve":', "}"), ('{"try":', "}"),
                             ('{"var":', "}"), ('{"cat":', "}")):
        yield logic(nested(opening, '{"var":""}', closing, depth - 1), '""')
    for opening in ('{"map":[[1],', '{"try":[{"throw":1},', '{"if":[{"var":""},0,'):
        yield logic(nested(opening, "1", "]}", depth // 2 - 1))


def deep_expressions(depth):
    for opening, closing in ("()", "[]", ("{'a':", "}"), ("a[", "]"), ("$abs(", ")"), ("-", ""),
                             ("function(){", "}"), ("a?1:", ""), ("$a:=", ""), ("a^(", ")"),
                             ("|a|", "|"), ("a.(", ")"), ("<<{", "}>>")):
        yield jsonata(nested(opening, "$", closing, depth - 1), 1)
    for opening, closing in ("()", ("[abs:", "]"), ("<a?", ">")):
        yield rant(nested(opening, "1", closing, depth - 1))


def chains(length):
    for link in ("+1", "&'a'", " and true", " or a", " ~> $abs", " ~> $abs()", "?:1", "??1", "=1",
                 ".a", ".$", "[0]", "[]", "^($)", "()", " in 1", ".%", "#$i", "@$v.a"):
        yield jsonata("a" + link * length, {"a": 1})
    yield rant("[abs: 1" + " |> abs" * length + "]")
    yield rant("<a" + "/a" * length + ">", {"a": 1})
    yield logic({"var": "a." * length}, {"a": 1})
    yield logic({"val": ["a"] * length}, {"a": 1})
    yield jsonata("function($a)<" + nested("a<", "n", ">", length) + ">{1}([])")
    for group in ("(", "(?:", "(?=", "(?<="):
        yield jsonata(f"$match('a', /{nested(group, 'a', ')', length)}/)")
    for piece in ("(a?)", "(?:a|b)*", "a|", "(?<=a*)", r"(a)\1"):
        yield jsonata(f"$match('a', /{piece * length}/)")


def deep_values(depth):
    value = repeated('{"a": $x}', "1", depth)
    for use in ("$v", "$string($v)", "$v = $v", "$v.**", "$distinct([$v, $v])", "$clone($v)"):
        yield jsonata(f"($v := {value}; {use})")
    value = repeated("[[$x]]", "1", depth)
    for use in ("$boolean($v)", "$v.a", "$keys($v)", "$spread($v)", "$v.*"):
        yield jsonata(f"($v := {value}; {use})")
    value = logic_repeated([{"var": "accumulator"}], 1)
    for rule in (value, {"cat": [value]}, {"===": [value, value]}):
        yield logic(rule, {"turns": [0] * depth})


def outcome_of(call, db):
    try:
        return call.run(db)
    except sqlite3.OperationalError as error:
        return str(error)


def outcome_on_a_large_stack(call):
    threading.stack_size(32 * STACK)
    with ThreadPoolExecutor(1) as pool, contextlib.closing(connect(check_same_thread=False)) as db:
        return pool.submit(outcome_of, call, db).result()


def title(call):
    return f"{call.rule!r:.70} on {call.document!r:.20}"


class Confined(ConfinedTest):
    def test_runaways_on_small_budgets(self):
        for name, call in RUNAWAYS.items():
            with self.subTest(name):
                self.assert_refused(call.having(max_steps=1000000, max_memory=16 << 20))

    def test_runaways_at_the_default_limits(self):
        for name, cause in (("a tail call", "100000000 steps"), ("a doubling string", "536870912"),
                            ("recursion", "stack"), ("nested repeats", "100000000 steps")):
            with self.subTest(name):
                self.assert_refused(RUNAWAYS[name], cause)

    def test_a_range_of_more_than_ten_million(self):
        self.assertIn("D2014", self.error("jsonata('[-1e18..1e18]')"))

    def test_a_pattern_too_large_to_compile(self):
        self.assert_refused(jsonata("/(?:ab){60000}/"), "is too large")

    def test_pcre2_compiles_near_the_end_of_the_stack(self):
        """It recurses without a check, so the room for it is made sure of beforehand."""
        recursion = "($f := function() { [$eval($$)('a'), $map(1, $f)] }; $f())"
        for depth in (10, 100, 249):
            for pattern in (nested("(", "a", ")+", depth), nested("(?<=", "a", ")", depth),
                            nested("(?=a|", "a", ")", depth), nested("(?:a|", "", ")?", depth),
                            "(a)" + "".join(f"(\\{i + 1})" for i in range(3 * depth))):
                with self.subTest(pattern[:20], depth=depth):
                    self.assert_refused(jsonata(recursion, json.dumps(f"/{pattern}/")), "stack")

    def test_deep_documents(self):
        for document in (*deep_documents(1001), *deep_documents(FAR)):
            for call in (jsonata("$", document), logic({"var": ""}, document)):
                with self.subTest(title(call)):
                    self.assert_refused(call, "nests")

    def test_deep_text_that_the_rule_does_not_read(self):
        self.assert_refused(jsonata("b", '{"a":%s,"b":1}' % nested("[", "", "]", FAR)), "nests")

    def test_deep_options_and_bindings(self):
        deep = nested('{"a":', "1", "}", FAR)
        for call in ("jl_eval(1, 1, ?)", "jsonata(1, 1, ?)", "format_number(1, '0', ?)"):
            self.assertRegex(self.error(call, deep), LIMIT)

    def test_deep_rules_and_built_values(self):
        for call in (*deep_rules(FAR), *deep_expressions(FAR), *deep_values(FAR)):
            with self.subTest(title(call)):
                self.assert_refused(call, "nests")

    def test_what_may_not_fit_the_stack_gives_the_same_answer_or_a_refusal(self):
        for size in (100, 300, 1000):
            for call in (*deep_rules(size), *deep_expressions(size), *deep_values(size),
                         *chains(size), *chains(20 * size)):
                with self.subTest(title(call), size=size):
                    outcome = outcome_of(call, self.db)
                    if "this thread's stack" not in str(outcome):
                        self.assertEqual(outcome, outcome_on_a_large_stack(call))

    def test_a_failed_write_rolls_back_whole(self):
        self.db.executescript("""
            CREATE TABLE items(rule, result AS (jsonata_pure(rule, 1, NULL, '{"max_steps":999}')));
            CREATE INDEX by_result ON items(result);
            INSERT INTO items VALUES ('1'), ('2');""")
        endless = RUNAWAYS["a tail call"].rule
        for write in ("INSERT INTO items VALUES ('3'), ('4'), (?)",
                      "UPDATE items SET rule = iif(rule = '1', '5', ?)"):
            for transaction in ("SELECT 1", "BEGIN"):
                self.db.execute(transaction)
                with self.assertRaisesRegex(sqlite3.OperationalError, LIMIT):
                    self.db.execute(write, (endless,))
                self.db.commit()
                self.assertEqual(self.rows("SELECT * FROM items"), [("1", 1), ("2", 2)])
        self.assertEqual(self.rows("PRAGMA integrity_check"), [("ok",)])


class Roomy(SqlTest):
    def test_a_thousand_levels_are_taken(self):
        for document in deep_documents(1000):
            self.assertEqual(jsonata("$exists($string($))", document).run(self.db), 1)
        for call in (*deep_rules(1000), *deep_values(999)):
            self.assertNotRegex(str(outcome_of(call, self.db)), LIMIT, title(call))

    def test_recursion_stops_at_max_depth(self):
        self.assertIn("more than 1000 function calls", outcome_of(RECURSION["recursion"], self.db))

    def test_recursion_on_the_main_thread(self):
        expression = RECURSION["recursion through $eval"].rule.replace("'", "''")
        query = f"""SELECT jsonata('{expression}', 1, NULL, '{{"max_depth":1e9}}')"""
        for stack in (STACK >> 10, "$(ulimit -H -s)"):
            done = subprocess.run(["sh", "-c", f'ulimit -s {stack}; exec sqlite3 "$@"', "sh",
                                   "-cmd", f".load '{EXTENSION}'", ":memory:", query],
                                  capture_output=True, text=True,
                                  env={**os.environ, "LD_PRELOAD": ""})
            self.assertEqual(done.returncode, 1)
            self.assertIn("nests too deeply for this thread's stack", done.stderr)
