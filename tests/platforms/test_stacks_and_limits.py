"""On every target, what is past a limit is refused, and the connection stays usable."""
import unittest

from calls import LIMIT, jsonata, logic
from runaways import RECURSION, RUNAWAYS
from targets import REFERENCE, RUNNERS
from test_limits import FAR, chains, deep_documents, deep_expressions, deep_rules, deep_values
from transcript import Outcome, opening, sql

SMALL = {"max_steps": 1000000, "max_memory": 16 << 20}
ORDINARY = jsonata("($f := function($n) { $n = 0 ? 0 : 1 + $f($n - 1) }; $f(20) + $count($match("
                   "'a b', /\\w/)))")


def deep_calls():
    yield from (jsonata("$", document) for document in deep_documents(FAR))
    yield from (*deep_rules(FAR), *deep_expressions(FAR), *RECURSION.values())
    # The frames that walk nested arrays are so small that 8 MiB can hold FAR of them.
    yield from (farther if "[[$x]]" in str(call.rule) else call
                for call, farther in zip(deep_values(FAR), deep_values(10 * FAR)))


def outcomes_of(runner, calls, *stack):
    *outcomes, last = runner.replay(
        [opening(), *(sql(*call.query()) for call in (*calls, ORDINARY))], *stack)[1:]
    assert last == Outcome((22,)), last
    return outcomes


class Limits(unittest.TestCase):
    def assert_refused(self, runner, calls, *stack):
        with self.subTest(runner.name, stack=stack):
            for call, outcome in zip(calls, outcomes_of(runner, calls, *stack)):
                self.assertRegex(str(outcome.error), LIMIT, f"{call.rule!r:.200}")

    def test_runaways(self):
        calls = [call.having(**SMALL) for call in RUNAWAYS.values()]
        for runner in RUNNERS:
            self.assert_refused(runner, calls)

    def test_depth_on_the_first_thread(self):
        """In WebAssembly both stacks are at stake: the module's own, and the engine's."""
        for runner in RUNNERS:
            self.assert_refused(runner, list(deep_calls()))

    def test_depth_on_other_threads(self):
        """0 is the system's default, which for musl is 128 KiB."""
        for runner in RUNNERS:
            for stack in (0, 160 << 10) if runner.target != "wasm" else ():
                self.assert_refused(runner, list(deep_calls()), stack)

    def test_the_end_of_webassemblys_stack_is_never_null(self):
        """It moves from call to call, so an index would get a value once and NULL the next time."""
        endless = "($f := function($n) { 1 + $f($n) }; $f(0))"
        options = '{"on_error": "null", "max_depth": 100000000}'
        forms = ["SELECT jsonata(?, 0, NULL, ?)", "SELECT jsonata_error(?, 0, NULL, ?)",
                 "SELECT value FROM jsonata_each(?, 0, '{}', ?)"]
        for runner in RUNNERS:
            steps = [opening(), *(sql(form, [endless, options]) for form in forms)]
            for outcome in runner.replay(steps)[1:]:
                with self.subTest(runner.name):
                    self.assertRegex(str(outcome.error),
                                     "thread's stack" if runner.target == "wasm" else "^None$")

    def test_what_may_not_fit_does_not_crash(self):
        calls = [call for size in (100, 1000) for family in
                 (deep_rules, deep_expressions, deep_values, chains) for call in family(size)]
        for runner in RUNNERS:
            with self.subTest(runner.name):
                outcomes_of(runner, calls, *([0] if runner.target != "wasm" else []))

    def test_a_document_of_a_thousand_levels_is_taken(self):
        calls = [jsonata("$exists($string($))", document) for document in deep_documents(1000)]
        for runner in RUNNERS:
            with self.subTest(runner.name):
                self.assertEqual(outcomes_of(runner, calls), [Outcome((1,))] * len(calls))

    def test_many_jumps_leave_the_stack_as_it_was(self):
        """Windows and WebAssembly each have a longjmp of another kind."""
        caught = {"try": [{"map": [[1], {"+": [{"var": ""}, {"throw": "x"}]}]}, 0.25]}
        call = logic({"reduce": [{"var": ""}, {"+": [{"var": "accumulator"}, caught]}, 0]},
                     [0] * 100000)
        for runner in RUNNERS:
            with self.subTest(runner.name):
                self.assertEqual(outcomes_of(runner, [call]), [Outcome((25000,))])

    def test_sizes_and_counts_past_32_bits(self):
        """Cut to a 32-bit long or size_t, each of these numbers would be small."""
        for big in 2**31, 2**32, 2**32 + 1, 2**33 + 2:
            answers = {
                f"$substring('abc', {big})": "", f"$substring('abc', 0, {big})": "abc",
                f"$substring('abc', -{big})": "abc", f"[1, 2, 3][{big}]": None,
                f"[1, 2, 3][-{big}]": None, f"$count($split('a,b,c', ',', {big}))": 3,
                f"$count($match('aaa', /a/, {big}))": 3, f"$replace('aaa', 'a', 'b', {big})": "bbb",
                f"$round(1.25, {big})": 1.25, f"$round(1.25, -{big})": 0,
                f"$formatBase({big}, 16)": f"{big:x}",
                f"$formatInteger({big}, '#,##0')": f"{big:,}",
                f"$toMillis($fromMillis({big}000))": big * 1000, f"[{big}..{big + 1}][1]": big + 1,
                "$count([1..100000])": 100000, f"($i := {big}; [1, 2, 3][$i])": None,
                f"($i := -{big}; [1, 2, 3][$i])": None, f"$count($partition([1, 2], {big}))": 1,
            }
            calls = [jsonata(source, max_memory=big, max_steps=big, max_depth=big, max_stack=big)
                     for source in answers]
            calls += [logic({"substr": ["abc", 1, big]}), logic({"var": str(big)}, [1, 2, 3]),
                      logic({"slice": [[1, 2, 3], 0, 3, big]}), logic({"slice": [[1, 2], big]})]
            calls += [logic({"val": [[big], "a"]}, {"a": 1}),
                      logic({"map": [[1], {"val": [[big + 2], "a"]}]}, {"a": 1})]
            expected = [Outcome((value,)) for value in (*answers.values(), "bc", None, "[1]", "[]")]
            expected += outcomes_of(REFERENCE, calls[len(expected):])
            for runner in RUNNERS:
                with self.subTest(runner.name, big=big):
                    self.assertEqual(outcomes_of(runner, calls), expected)
                self.assert_refused(runner, [jsonata(f"$pad('', {big})"),
                                             jsonata(f"$pad('', {big - 1})"),
                                             jsonata(f"$pad('', {big // 2}, 'é')")])
