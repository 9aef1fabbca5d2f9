"""A database that release 0.1.0 wrote, with rules in its indexes, stored columns and CHECKs."""
import shutil
import sqlite3
import tempfile
from pathlib import Path

from support import connect, SqlTest

FIXTURE = Path(__file__).parent / "fixtures" / "written_by_0.1.0.db"


class ReleasedDatabase(SqlTest):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.db = connect(shutil.copy(FIXTURE, folder.name))
        self.addCleanup(self.db.close)
        self.db.execute("PRAGMA trusted_schema = OFF")

    def test_its_indexes_and_checks_hold_without_a_reindex(self):
        self.assertEqual(self.rows("SELECT * FROM writer"), [("0.1.0",)])
        self.assertEqual(self.value("count(*) FROM sqlite_schema WHERE type = 'index'"), 7)
        self.assertEqual(self.rows("PRAGMA integrity_check"), [("ok",)])

    def test_its_stored_columns_are_what_is_computed_today(self):
        for table, column, count in (("orders", "doc", 24), ("rules", "rule", 2)):
            stored = self.rows(f"SELECT * FROM {table}")
            self.assertEqual(len(stored), count)
            self.db.execute(f"UPDATE {table} SET {column} = {column}")
            self.assertEqual(repr(self.rows(f"SELECT * FROM {table}")), repr(stored))

    def test_its_view_gives_the_same_rows(self):
        self.assertEqual(self.rows("SELECT * FROM report"),
                         self.rows("SELECT * FROM report_as_written"))

    def test_it_takes_and_refuses_writes(self):
        with self.assertRaises(sqlite3.IntegrityError):
            self.db.execute("UPDATE orders SET doc = json_set(doc, '$.items[0].qty', 0)")
        self.db.execute("DELETE FROM orders WHERE id % 2")
        self.db.execute("UPDATE orders SET doc = json_set(doc, '$.items[0].price', 60)")
        self.assertEqual(self.rows("PRAGMA integrity_check"), [("ok",)])
