"""What the SQL tests share: a connection with the built library loaded."""
import os
import sqlite3
import subprocess
import unittest
from contextlib import closing
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXTENSION = os.environ.get("RULEMATH", str(ROOT / "build" / "rulemath.so"))
HAS_JSONB = sqlite3.sqlite_version_info >= (3, 45)
DECIMAL = '{"numbers":"decimal"}'


def connect(path=":memory:", **options):
    db = sqlite3.connect(path, isolation_level=None, **options)
    db.enable_load_extension(True)
    db.load_extension(EXTENSION)
    return db


def registered():
    """The functions that loading adds: each name with its argument counts and SQLite's flags."""
    query = "SELECT name, narg, flags, type FROM pragma_function_list WHERE NOT builtin"
    with closing(connect()) as db, closing(sqlite3.connect(":memory:")) as bare:
        added = set(db.execute(query)) - set(bare.execute(query))
    functions = {}
    for name, *form in sorted(added):
        functions.setdefault(name, []).append(form)
    return functions


def shell(script):
    """What the sqlite3 shell prints for the script, errors included, run in the project's root."""
    command = ["sqlite3", "-init", os.devnull, "-cmd", f".load '{EXTENSION}'", ":memory:"]
    done = subprocess.run(command, input=script, cwd=ROOT, encoding="utf-8", timeout=120,
                          errors="backslashreplace", stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT)
    if done.returncode not in (0, 1):
        raise AssertionError(f"the shell ended with {done.returncode}: {done.stdout}")
    return done.stdout


class SqlTest(unittest.TestCase):
    """Gives each test a connection of its own."""

    def setUp(self):
        self.db = connect()
        self.addCleanup(self.db.close)

    def rows(self, query, *arguments):
        return self.db.execute(query, arguments).fetchall()

    def value(self, expression, *arguments):
        return self.rows("SELECT " + expression, *arguments)[0][0]

    def error(self, expression, *arguments):
        """The message that the expression must raise."""
        with self.assertRaises(sqlite3.Error, msg=expression) as caught:
            self.value(expression, *arguments)
        return str(caught.exception)
