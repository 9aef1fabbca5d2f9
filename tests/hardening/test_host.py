"""The host stays in charge: its interrupt, its length and heap limits, loading and closing."""
import ctypes
import sqlite3
import threading

from calls import Scalar, jsonata, logic
from confined import ConfinedTest, host_routine, memory_used
from runaways import RUNAWAYS
from support import EXTENSION, connect

ENDLESS = {"max_steps": 10**15}


class Interrupt(ConfinedTest):
    def setUp(self):
        super().setUp()
        self.assertGreaterEqual(sqlite3.sqlite_version_info, (3, 41), "use make test-hardening")

    def assert_interrupted(self, call):
        """The interrupt comes again and again, as one that is too early is lost."""
        is_over = threading.Event()

        def interrupt():
            while not is_over.wait(0.02):
                self.db.interrupt()

        thread = threading.Thread(target=interrupt)
        thread.start()
        try:
            with self.assertRaises(sqlite3.OperationalError) as caught:
                call.run(self.db)
        finally:
            is_over.set()
            thread.join()
        self.assertEqual(caught.exception.sqlite_errorname, "SQLITE_INTERRUPT")
        self.assert_usable()

    def test_an_endless_call_is_stopped(self):
        for name in ("a tail call", "a loop of $eval", "nested repeats", "looks ahead",
                     "a shared tree compared", "a shared rule tree compared",
                     "a signature that backtracks"):
            with self.subTest(name):
                self.assert_interrupted(RUNAWAYS[name].having(**ENDLESS))

    def test_a_rule_set_is_stopped_between_short_rules(self):
        self.db.execute("CREATE VIRTUAL TABLE rules USING jl_rules")
        self.db.executemany("INSERT INTO rules VALUES (?)",
                            [('{"some":[{"var":""},false]}',)] * 20000)
        document = f"'{[0] * 4000}'"
        self.assert_interrupted(Scalar(f"count(*) FROM rules({document})"))

    def test_nothing_swallows_it(self):
        loop = RUNAWAYS["a tail call"].having(**ENDLESS)
        comparison = RUNAWAYS["a shared rule tree compared"].having(**ENDLESS)
        for call in (loop.having(on_error="null"), loop._replace(function="jsonata_error"),
                     loop._replace(function="jsonata_each"),
                     comparison._replace(function="jl_explain"),
                     comparison._replace(rule=f'{{"try":[{comparison.rule},1]}}')):
            with self.subTest(call.function):
                self.assert_interrupted(call)


class Limits(ConfinedTest):
    def test_results_respect_the_length_limit(self):
        self.db.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, 1000)
        doubled = '{"reduce":[[1,2,3,4,5,6,7,8,9,10],{"cat":[%s,%s]},"a"]}' % (
            ('{"var":"accumulator"}',) * 2)
        self.assertEqual(len(self.value("jsonata('$pad(\"\", 1000)')")), 1000)
        for expression in ("jsonata('$pad(\"\", 1001)')", "jsonata_json('$pad(\"\", 999)')",
                           "jsonata('[1..1000]')", f"jl_eval('{doubled}')",
                           f"(SELECT max(value) FROM jl_explain('{doubled}'))",
                           "(SELECT value FROM jsonata_each('$pad(\"\", 1001)'))",
                           "rant_eval('[add: <a>; <a>]', json_object('a', hex(zeroblob(300))))",
                           "format_base(1e308, 2)"):
            with self.subTest(expression):
                self.assertEqual(self.error(expression), "string or blob too big")

    def test_the_heap_limit_covers_a_call(self):
        self.addCleanup(host_routine("sqlite3_hard_heap_limit64"), ctypes.c_int64(0))
        self.rows(f"PRAGMA hard_heap_limit = {memory_used() + (4 << 20)}")
        with self.assertRaises(MemoryError):
            jsonata("$length($pad('', 8000000))", on_error="null").run(self.db)
        self.assert_usable()

    def test_a_budget_larger_than_the_machine(self):
        with self.assertRaises(MemoryError):
            jsonata("$pad('', 4e9)", max_memory=10**12, **ENDLESS).run(self.db)
        self.assert_usable()


class Lifetime(ConfinedTest):
    def test_loading_twice_and_closing_after_errors_leave_nothing(self):
        before = memory_used()
        db = connect()
        for _ in range(2):
            self.assertEqual(logic({"+": [1, 2]}).run(db), 3)
            self.assertEqual(jsonata("[1, 2]")._replace(function="jsonata_each").run(db), 2)
            db.load_extension(EXTENSION)
        for query in ("SELECT jsonata('1 +')", "SELECT * FROM jsonata_each('$error()')",
                      "SELECT exact_sum(column1) FROM (VALUES (1e300), (1e-300), ('x'))"):
            self.assertRaises(sqlite3.OperationalError, db.execute, query)
        db.close()
        self.assertEqual(memory_used(), before)

    def test_loading_again_while_rows_are_being_read(self):
        rows = self.db.execute("SELECT value FROM jsonata_each('[1..3].$string()')")
        self.assertEqual(next(rows), ("1",))
        self.db.load_extension(EXTENSION)
        self.assertEqual(list(rows), [("2",), ("3",)])

    def test_closing_one_connection_leaves_another(self):
        other = connect()
        self.assertEqual(jsonata("$sum(a)", {"a": [1, 2]}).run(other), 3)
        other.close()
        self.assert_usable()
