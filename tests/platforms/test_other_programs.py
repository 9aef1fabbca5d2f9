"""The packages in programs that Debian 12 lacks. Those from conda-forge need micromamba."""
import json
import sys
import unittest
from urllib.parse import urlencode

from targets import fetch, from_conda_forge, run
from test_installed import ANSWER, QUERY, needs, project_with, wheel_for

NODE_SQLITE = """
  const db = new (require("node:sqlite").DatabaseSync)(":memory:", { allowExtension: true });
  require("rulemath").load(db);
  console.log(db.prepare(process.argv[1]).get().answer);"""


class Python(unittest.TestCase):
    def test_sqlite_utils_finds_the_plugin(self):
        """Debian 12's is older than its plugins."""
        newer = fetch("binary/sqlite-utils", "binary", "trixie", "sqlite-utils")
        rows = run(sys.executable, "-m", "sqlite_utils", "memory", QUERY,
                   PYTHONPATH=f"{newer}/usr/lib/python3/dist-packages:{wheel_for('linux-x86_64')}")
        self.assertEqual(json.loads(rows), [{"answer": ANSWER}])

    def test_datasette_finds_the_plugin(self):
        page = "/_memory.json?" + urlencode({"sql": QUERY, "_shape": "array"})
        rows = run(from_conda_forge("datasette") / "bin/datasette", "--get", page,
                   PYTHONPATH=str(wheel_for("linux-x86_64")))
        self.assertEqual(json.loads(rows), [{"answer": ANSWER}])

    def test_the_current_apsw(self):
        code = ("import apsw, rulemath, sys; db = apsw.Connection(''); rulemath.load(db);"
                "print(*next(db.execute(sys.argv[1])))")
        self.assertEqual(run(from_conda_forge("apsw") / "bin/python", "-c", code, QUERY,
                             PYTHONPATH=str(wheel_for("linux-x86_64"))), ANSWER)

    @needs("windows-x86_64")
    def test_on_windows(self):
        folder = from_conda_forge("python", "win-64")
        code = ("import rulemath, sqlite3, sys; db = sqlite3.connect(':memory:');"
                "rulemath.load(db); print(*db.execute(sys.argv[1]).fetchone())")
        # Under Wine, this Python starts only if it writes to a pipe.
        wine = ("bash", "-o", "pipefail", "-c", 'wine "$@" 2>&1 | cat', "bash")
        self.assertEqual(run(*wine, folder / "python.exe", "-c", code, QUERY,
                             WINEPATH=str(folder / "Library/bin"),
                             PYTHONPATH=str(wheel_for("windows-x86_64"))), ANSWER)


class NodeSqlite(unittest.TestCase):
    def node(self, code):
        return run(from_conda_forge("nodejs") / "bin/node", "-e", code, QUERY,
                   cwd=project_with("rulemath"))

    def test_runs_a_rule(self):
        self.assertEqual(self.node(NODE_SQLITE), ANSWER)

    def test_explains_a_connection_that_allows_no_extension(self):
        with self.assertRaisesRegex(AssertionError, "Error: rulemath needs .* allowExtension"):
            self.node(NODE_SQLITE.replace("true", "false"))
