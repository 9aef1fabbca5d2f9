"""What the tests of jl_rules share: a rule set `offers`, whose rules each ask for one n."""
import sqlite3

from support import SqlTest

CREATE = "CREATE VIRTUAL TABLE offers USING jl_rules(name, rank INTEGER)"


def equals(n):
    return f'{{"==":[{{"var":"n"}},{n}]}}'


class RuleSetTest(SqlTest):
    def setUp(self):
        super().setUp()
        self.rows(CREATE)

    def add(self, *values, db=None):
        (db or self.db).executemany("INSERT INTO offers(rule) VALUES (?)", zip(map(equals, values)))

    def matches(self, n, db=None, table="offers"):
        query = f"SELECT rowid FROM {table}(json_object('n', ?))"
        return [rowid for (rowid,) in (db or self.db).execute(query, (n,))]

    def refuses(self, statement, message, kind=sqlite3.Error):
        with self.assertRaises(kind, msg=statement) as caught:
            self.rows(statement)
        self.assertIn(message, str(caught.exception))
