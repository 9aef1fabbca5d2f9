"""Loading the library, and what that does to a connection."""
import sqlite3
import subprocess
import sys
import tempfile
from pathlib import Path

from support import connect, EXTENSION, registered, SqlTest

FUNCTIONS = "SELECT name, narg FROM pragma_function_list ORDER BY 1, 2"
MODULES = "SELECT name FROM pragma_module_list WHERE name NOT LIKE 'pragma%' ORDER BY 1"
# SQLite has these with one argument. They were released, and no other may join them.
SHARED_NAMES = {"ceiling", "floor", "trunc"}


class Loading(SqlTest):
    def test_version(self):
        self.assertRegex(self.value("rulemath_version()"), r"^\d+\.\d+\.\d+$")

    def test_loading_again_from_a_running_statement(self):
        functions = self.rows(FUNCTIONS)
        self.assertIsNone(self.value("load_extension(?)", EXTENSION))
        self.db.load_extension(EXTENSION)
        self.assertEqual(self.rows(FUNCTIONS), functions)
        self.assertEqual(self.value("round_even(2.5)"), 2)

    def bare_connection(self):
        self.db = sqlite3.connect(":memory:")
        self.addCleanup(self.db.close)
        self.db.enable_load_extension(True)

    def test_a_running_statement_loads_everything(self):
        whole = self.rows(FUNCTIONS), self.rows(MODULES)
        self.bare_connection()
        self.value("load_extension(?)", EXTENSION)
        self.assertEqual((self.rows(FUNCTIONS), self.rows(MODULES)), whole)

    def test_a_function_in_the_way_is_named_and_nothing_is_loaded(self):
        for name, count in (("to_number", 1), ("rulemath_version", 0), ("exact_avg", 1)):
            self.bare_connection()
            self.db.create_function(name, count, lambda *_: "theirs")
            before = self.rows(FUNCTIONS), self.rows(MODULES)
            for _ in range(2):
                self.assertIn(f"has a function {name} already",
                              self.error("load_extension(?)", EXTENSION))
                self.assertEqual((self.rows(FUNCTIONS), self.rows(MODULES)), before)
            self.assertEqual(self.value(f"{name}({'1' * count})"), "theirs")

    def test_the_hosts_own_call_replaces_a_function(self):
        self.bare_connection()
        self.db.create_function("to_number", 1, lambda _: "theirs")
        self.db.create_function("to_number", 5, lambda *_: "theirs")
        self.db.load_extension(EXTENSION)
        self.assertEqual(self.rows("SELECT to_number('12'), to_number(1, 2, 3, 4, 5)"),
                         [(12, "theirs")])


class SeveralCopiesOfSqlite(SqlTest):
    def lines(self, count):
        script = Path(__file__).parent / "two_copies.py"
        return subprocess.run([sys.executable, script, EXTENSION, str(count)], check=True,
                              stdout=subprocess.PIPE, text=True).stdout.splitlines()

    def test_each_works_after_the_other_has_loaded(self):
        self.assertEqual(self.lines(2), ["5000050000 10 2.0"])

    def test_one_too_many_is_refused_and_the_rest_go_on(self):
        refusal, answer = self.lines(17)
        self.assertIn("serves 16 copies of SQLite", refusal)
        self.assertEqual(answer, "5000050000 10 2.0")


class Names(SqlTest):
    def test_no_name_is_one_of_sqlites(self):
        """An index on such a name makes the file unreadable without the extension."""
        bare = sqlite3.connect(":memory:")
        self.addCleanup(bare.close)
        theirs = {name for name, _ in bare.execute(FUNCTIONS)}
        self.assertEqual(set(registered()) & theirs, SHARED_NAMES)

    def file_with_index(self, expression):
        file = tempfile.NamedTemporaryFile(suffix=".db")
        self.addCleanup(file.close)
        db = connect(file.name)
        db.executescript(f"""CREATE TABLE t(a); INSERT INTO t VALUES (1.3);
                             CREATE INDEX i ON t({expression})""")
        db.close()
        return file.name

    def read_without_extension(self, path):
        db = sqlite3.connect(path)
        self.addCleanup(db.close)
        return db.execute("SELECT a FROM t").fetchall()

    def test_an_index_on_a_safe_name_leaves_the_file_readable(self):
        for name in ("mfloor", "mceiling", "mround", "rounddown"):
            self.assertEqual(self.read_without_extension(self.file_with_index(f"{name}(a, 1)")),
                             [(1.3,)])

    def test_the_way_out_of_an_index_on_a_shared_name(self):
        path = self.file_with_index("floor(a, 0.25)")
        with self.assertRaisesRegex(sqlite3.DatabaseError, "malformed database schema"):
            self.read_without_extension(path)
        db = connect(path)
        db.executescript("DROP INDEX i; CREATE INDEX i ON t(mfloor(a, 0.25))")
        db.close()
        self.assertEqual(self.read_without_extension(path), [(1.3,)])
