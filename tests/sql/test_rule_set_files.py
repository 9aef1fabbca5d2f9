"""A rule set in its file: transactions, other connections, maintenance, damage and format 1."""
import random
import shutil
import signal
import sqlite3
import subprocess
import sys
import tempfile
import unittest
from contextlib import closing
from pathlib import Path

from rule_sets import CREATE, RuleSetTest, equals
from support import connect, shell

HERE = Path(__file__).parent
FIXTURE = HERE / "fixtures" / "rule_set_format_1.db"

# A small cache makes it write into the file long before it would commit.
DYING_WRITER = """
import os, sys
from rule_sets import equals
from support import connect
db = connect(sys.argv[1])
db.executescript("PRAGMA cache_size = 5; BEGIN; DELETE FROM offers WHERE rowid = 1")
db.create_function("next_rule", 1, lambda n: equals(1) if n < 3000 else os.kill(os.getpid(), 9))
db.execute('''WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n)
              INSERT INTO offers(rule) SELECT next_rule(i) FROM n''')
"""


class FileTest(RuleSetTest):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.path = self.folder / "rules.db"
        self.db = self.open()
        self.rows(CREATE)
        self.add(1, 2, 1)
        self.assertEqual(self.matches(1), [1, 3])

    def open(self, path=None, opener=connect, **options):
        db = opener(str(path or self.path), **options)
        self.addCleanup(db.close)
        db.execute("PRAGMA synchronous = OFF")
        return db

    def tables(self):
        return [name for (name,) in self.rows("SELECT name FROM sqlite_schema ORDER BY 1")]


class RuleSetTransactions(FileTest):
    def test_a_rollback_and_then_as_many_other_changes(self):
        self.db.executescript(f"BEGIN; UPDATE offers SET rule = '{equals(5)}' WHERE rowid = 1")
        self.assertEqual(self.matches(5), [1])
        self.rows("ROLLBACK")
        self.open().execute("UPDATE offers SET rule = ? WHERE rowid = 2", (equals(6),))
        self.assertEqual([self.matches(n) for n in (1, 5, 6)], [[1, 3], [], [2]])

    def test_more_changes_than_the_log_holds(self):
        for count in (998, 999, 1000, 1001, 2500):
            self.rows("BEGIN")
            self.rows("DELETE FROM offers WHERE rowid = 1")
            self.add(*[7] * (count - 1))
            self.assertEqual((self.matches(1), len(self.matches(7))), ([3], count - 1))
            self.assertLessEqual(self.value("count(*) FROM offers_changes"), 1000)
            self.rows("ROLLBACK")
            self.assertEqual((self.matches(1), self.matches(7)), ([1, 3], []))

    def test_a_write_does_not_read_the_other_rules_again(self):
        """A rule is spoiled behind the table's back, so that a rebuild would raise."""
        self.rows("UPDATE offers_rules SET rule = '{' WHERE rowid = 2")
        self.add(1, db=self.open())
        self.assertEqual(self.matches(1), [1, 3, 4])
        self.db.executescript("BEGIN; DELETE FROM offers WHERE rowid = 3")
        self.assertEqual(self.matches(1), [1, 4])
        self.rows("ROLLBACK")
        self.assertEqual(self.matches(1), [1, 3, 4])

    def test_a_reader_keeps_its_snapshot(self):
        self.rows("PRAGMA journal_mode = WAL")
        self.rows("BEGIN")
        self.assertEqual(self.matches(2), [2])
        self.add(2, db=self.open())
        self.assertEqual(self.matches(2), [2])
        self.rows("COMMIT")
        self.assertEqual(self.matches(2), [2, 4])

    def test_random_histories_on_two_connections(self):
        self.rows("PRAGMA journal_mode = WAL")
        draw = random.Random(1)
        both = [self.db, self.open()]
        writer = self.db
        for _ in range(4000):
            writer = writer if writer.in_transaction else draw.choice(both)
            rowid, other, rule = draw.randrange(12), draw.randrange(12), equals(draw.randrange(3))
            try:
                writer.execute(draw.choice([
                    "BEGIN", "COMMIT", "ROLLBACK", f"SAVEPOINT s{rowid % 2}",
                    f"SAVEPOINT s{rowid % 2}", f"ROLLBACK TO s{rowid % 2}", f"RELEASE s{rowid % 2}",
                    f"REPLACE INTO offers(rowid, rule) VALUES ({rowid}, '{rule}')",
                    f"INSERT OR {draw.choice(['ABORT', 'FAIL', 'ROLLBACK'])} INTO"
                    f" offers(rowid, rule) VALUES ({rowid}, '{rule}'), ({other}, '{rule}')",
                    f"UPDATE offers SET rule = '{rule}' WHERE rowid % 4 = {rowid}",
                    f"UPDATE OR REPLACE offers SET rowid = {other} WHERE rowid = {rowid}",
                    f"DELETE FROM offers WHERE rowid IN ({rowid}, {other})"]))
            except sqlite3.Error as error:
                self.assertRegex(str(error), "transaction|no such savepoint|UNIQUE")
            reader = draw.choice(both)
            for n in range(3 * draw.randrange(2)):
                stored = reader.execute("SELECT rowid FROM offers_rules WHERE rule = ?",
                                        [equals(n)])
                self.assertEqual(list(zip(self.matches(n, reader))), stored.fetchall())

    def test_a_writer_killed_in_the_middle(self):
        for mode, suffix in [("DELETE", "-journal"), ("WAL", "-wal")]:
            self.rows(f"PRAGMA journal_mode = {mode}")
            done = subprocess.run([sys.executable, "-Bc", DYING_WRITER, self.path], cwd=HERE)
            self.assertEqual(done.returncode, -signal.SIGKILL)
            left = Path(f"{self.path}{suffix}").stat().st_size + self.path.stat().st_size
            self.assertGreater(left, 50000)
            self.assertEqual(self.matches(1), [1, 3])
            with closing(connect(self.path)) as other:
                self.assertEqual(self.matches(1, other), [1, 3])
            self.assertEqual(self.rows("PRAGMA integrity_check"), [("ok",)])


class RuleSetMaintenance(FileTest):
    def test_rename(self):
        other = self.open()
        self.assertEqual(self.matches(1, other), [1, 3])
        self.db.executescript("BEGIN; ALTER TABLE offers RENAME TO undone")
        self.assertEqual(self.matches(1, table="undone"), [1, 3])
        self.rows("ROLLBACK")
        self.rows('ALTER TABLE offers RENAME TO "a`@ $d"')
        self.assertEqual(self.tables(),
                         ["a`@ $d" + s for s in ("", "_changes", "_config", "_rules")])
        self.rows('DELETE FROM "a`@ $d" WHERE rowid = 1')
        self.assertEqual(self.matches(1, other, '"a`@ $d"'), [3])

    def test_drop(self):
        other = self.open()
        self.assertEqual(self.matches(1, other), [1, 3])
        self.db.executescript("BEGIN; DROP TABLE offers; ROLLBACK")
        self.assertEqual(self.matches(1), [1, 3])
        self.rows("DROP TABLE offers")
        self.assertEqual(self.tables(), [])
        self.rows(CREATE)
        self.add(2, 1, 2)
        self.assertEqual(self.matches(1, other), [2])

    def test_vacuum_keeps_rowids(self):
        self.rows("DELETE FROM offers WHERE rowid < 3")
        self.rows("VACUUM")
        self.rows("VACUUM INTO ?", str(self.folder / "copy.db"))
        self.assertEqual([self.matches(1), self.matches(1, self.open(self.folder / "copy.db"))],
                         [[3], [3]])

    def test_backup_and_restore(self):
        copy = self.open(":memory:")
        self.db.backup(copy)
        self.add(5, db=copy)
        self.add(6)
        self.assertEqual((self.matches(5, copy), self.matches(6)), ([4], [4]))
        copy.backup(self.db)
        self.assertEqual((self.matches(5), self.matches(6)), ([4], []))

    def test_dump_without_the_extension(self):
        self.rows("DELETE FROM offers WHERE rowid = 1")
        dump = subprocess.check_output(["sqlite3", self.path, ".dump"], encoding="utf-8")
        self.assertEqual(shell(f".open '{self.folder}/copy.db'\n{dump}"), "")
        copy = self.open(self.folder / "copy.db")
        self.add(1, db=copy)
        self.assertEqual(self.matches(1, copy), [3, 4])

    def test_attach_beside_sets_of_the_same_name(self):
        db = self.open(":memory:")
        db.execute("ATTACH ? AS \"the `shop\"", (str(self.path),))
        db.execute(CREATE)
        db.execute(CREATE.replace("offers", "temp.offers"))
        self.add(1, db=db)
        db.execute('DELETE FROM "the `shop".offers WHERE rowid = 1')
        self.assertEqual([self.matches(1, db, f'"{schema}".offers')
                          for schema in ("main", "temp", "the `shop")], [[], [1], [3]])
        db.execute('DETACH "the `shop"')

    def test_a_read_only_file(self):
        before = self.path.read_bytes()
        self.db = self.open(f"file:{self.path}?mode=ro", uri=True)
        self.assertEqual(self.matches(1), [1, 3])
        self.refuses("DELETE FROM offers", "readonly")
        self.assertEqual(self.path.read_bytes(), before)

    def test_views_and_triggers_in_an_untrusted_schema(self):
        self.db.executescript("""CREATE TABLE inbox(rule);
            CREATE TRIGGER file AFTER INSERT ON inbox BEGIN
              INSERT INTO offers(rule) VALUES (new.rule); END;
            CREATE VIEW ones AS SELECT rowid FROM offers('{"n":1}')""")
        self.db = self.open()
        self.rows("PRAGMA trusted_schema = OFF")
        self.rows("INSERT INTO inbox VALUES (?)", equals(1))
        self.assertEqual(self.rows("SELECT * FROM ones"), [(1,), (3,), (4,)])

    def test_defensive_mode_guards_the_shadow_tables(self):
        output = shell(f""".dbconfig defensive on
            {CREATE};
            INSERT INTO offers(rule) VALUES ('true');
            DELETE FROM offers_rules;
            DELETE FROM offers_config;
            DELETE FROM offers_changes;
            SELECT 'matched', count(*) FROM offers(1);""")
        self.assertEqual(output.count("may not be modified"), 3)
        self.assertIn("matched|1", output)


class RuleSetFormat(FileTest):
    def damage(self, script):
        self.open(opener=sqlite3.connect).executescript(script)
        self.db = self.open()

    def test_a_newer_format(self):
        self.damage("UPDATE offers_config SET value = 2; DROP TABLE offers_changes")
        for statement in ["SELECT * FROM offers(1)", "SELECT * FROM offers", "DELETE FROM offers",
                          "INSERT INTO offers(rule) VALUES (1)", "ALTER TABLE offers RENAME TO x"]:
            self.refuses(statement, "offers: Newer Format: it is stored in format 2")

    def test_a_damaged_rule_is_named_and_can_be_mended(self):
        for rule in ["NULL", "'{'", """'{"nope":1}'""", "x'CCFF'"]:
            self.damage(f"UPDATE offers_rules SET rule = {rule} WHERE rowid = 2")
            for query in ["SELECT * FROM offers(1)", "SELECT jl_indexed FROM offers"]:
                self.refuses(query, "offers: Damaged Rule Set: update or delete rule 2,")
            self.rows("UPDATE offers SET rule = 'true' WHERE rowid = 2")
            self.assertEqual(self.matches(1), [1, 2, 3])

    def test_damaged_tables_are_named_and_can_be_dropped(self):
        for script, message in {
            "DELETE FROM offers_config": "does not state a format",
            "UPDATE offers_config SET value = 'one'": "does not state a format",
            "DROP TABLE offers_config": "no such table: main.offers_config",
            "DELETE FROM offers_changes": "changes is empty",
            "ALTER TABLE offers_rules DROP COLUMN name": "no such column: name",
        }.items():
            self.damage(script)
            self.refuses("SELECT * FROM offers(1)", "Damaged Rule Set")
            self.refuses("SELECT * FROM offers(1)", message)
            self.db.executescript("DROP TABLE offers;" + CREATE)

    def test_a_damaged_log_costs_only_a_rebuild(self):
        for script in ["DELETE FROM offers_changes WHERE rule_rowid = 4",
                       "DELETE FROM offers_changes WHERE rule_rowid < 4",
                       "UPDATE offers_changes SET stamp = 'x', rule_rowid = NULL",
                       "UPDATE offers_changes SET sequence = sequence - 9223372036854775807"]:
            self.add(9, 9)
            self.rows(script)
            self.assertEqual(self.matches(9), [4, 5], script)
            self.rows("DELETE FROM offers WHERE rowid > 3")
            self.assertEqual(self.matches(9), [])

    def test_a_shadow_table_that_uses_the_set(self):
        self.rows("CREATE TRIGGER loop AFTER INSERT ON offers_rules BEGIN"
                  " INSERT INTO offers(rule) VALUES (1); END")
        with self.assertRaisesRegex(sqlite3.Error, "own shadow tables|no such table: main.offers"):
            self.add(1)
        self.assertEqual(self.matches(1), [1, 3])

    @unittest.skipIf(sqlite3.sqlite_version_info < (3, 44), "SQLite does not ask virtual tables")
    def test_integrity_check(self):
        self.assertEqual(self.rows("PRAGMA integrity_check"), [("ok",)])
        self.rows("UPDATE offers_rules SET rule = '{' WHERE rowid = 2")
        self.assertIn("delete rule 2", self.rows("PRAGMA integrity_check")[0][0])

    def test_a_file_of_format_1(self):
        """The fixture was written by the first release with rule sets. Never write it again."""
        path = shutil.copy(FIXTURE, self.folder)
        plain = self.open(path, sqlite3.connect)
        self.assertEqual(plain.execute("SELECT rowid, name, priority FROM offers_rules").fetchall(),
                         [(1, "gold in DE", 1), (3, "large", 2), (10, "no coupon", 3)])
        self.db = self.open(path)
        self.rows("INSERT INTO offers VALUES ('true', 'new', 4)")
        document = '{"country":["DE"],"tier":"gold","subtotal":"250"}'
        self.assertEqual(self.rows("SELECT rowid FROM offers(?)", document),
                         [(1,), (3,), (10,), (11,)])

    def test_new_files_are_laid_out_as_the_fixture_is(self):
        layout = "SELECT name, sql FROM sqlite_schema ORDER BY name"
        fixture = self.open(shutil.copy(FIXTURE, self.folder)).execute(layout).fetchall()
        self.db.executescript("DROP TABLE offers;" + fixture[0][1])
        self.assertEqual(self.rows(layout), fixture)
