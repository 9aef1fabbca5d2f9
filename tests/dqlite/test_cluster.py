"""Rules give the same answers whichever node leads."""
import tempfile
import unittest

from cluster import Cluster, Refused

IS_LARGE = """jl_test('{">=": [{"*": [{"var": "price"}, {"var": "qty"}]}, 100]}', doc)"""
TOTAL = """jsonata_pure('$round(price * qty, 2)', doc, NULL, '{"numbers": "decimal"}')"""

SCHEMA = [
    """CREATE TABLE orders(id INTEGER PRIMARY KEY,
         doc TEXT CONSTRAINT has_quantity CHECK (jl_test('{">": [{"var": "qty"}, 0]}', doc)))""",
    f"CREATE INDEX large ON orders(id) WHERE {IS_LARGE}",
    f"CREATE INDEX by_total ON orders({TOTAL})",
    "CREATE TABLE rules(name TEXT, rule TEXT)",
    """INSERT INTO rules VALUES ('fee', '{"roundup": [{"*": [{"var": "price"}, 0.2]}, 2]}')""",
    """INSERT INTO orders(doc) VALUES ('{"price": 3987, "qty": 1}'),
         ('{"price": 0.335, "qty": 3}'), ('{"price": 36.54, "qty": 4}')""",
    """CREATE VIRTUAL TABLE offers USING jl_rules(name, options='{"dialect": "classic"}')""",
    """INSERT INTO offers(name, rule) VALUES ('single', '{"==": [{"var": "qty"}, "1"]}'),
         ('middle', '{"<": [1, {"var": "price"}, 100]}'), ('bulk', '{">": [{"var": "qty"}, 2]}')""",
]

MATCHES = "SELECT id, name FROM orders, offers(doc)"

ANSWERS = {
    MATCHES: ["1|single", "2|bulk", "3|middle", "3|bulk"],
    "SELECT jl_eval(rule, doc) FROM orders, rules ORDER BY id": ["797.4", "0.07", "7.31"],
    f"SELECT exact_sum({TOTAL}) FROM orders": ["4134.16"],
    "SELECT rant_eval('[neg: <qty>]', doc) FROM orders ORDER BY id": ["-1", "-3", "-4"],
    "SELECT value FROM jsonata_each('[1..3].($ * $)')": ["1", "4", "9"],
    # SQLite refuses INDEXED BY a partial index that does not cover the query.
    f"SELECT id FROM orders INDEXED BY large WHERE {IS_LARGE}": ["1", "3"],
    # With no ORDER BY, this order can come from the index alone.
    f"SELECT id FROM orders INDEXED BY by_total WHERE {TOTAL} > 0": ["2", "3", "1"],
    # This evaluates the rules of both indexes and the constraint again, for every row.
    "SELECT * FROM pragma_integrity_check": ["ok"],
}


class Failover(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="rulemath-dqlite-")
        self.addCleanup(folder.cleanup)
        self.cluster = cluster = Cluster(folder.name)
        self.addCleanup(cluster.close)
        for address in cluster.addresses:
            cluster.start(address)
        cluster.wait_until("all three vote", lambda: len(cluster.voters()) == 3)
        for statement in SCHEMA:
            cluster.sql(statement)

    def check_answers(self):
        self.assertEqual({query: self.cluster.sql(query) for query in ANSWERS}, ANSWERS)

    def check_writes(self):
        sql = self.cluster.sql
        with self.assertRaisesRegex(Refused, "CHECK constraint failed: has_quantity"):
            sql("""INSERT INTO orders(doc) VALUES ('{"price": 1, "qty": 0}')""")
        with self.assertRaisesRegex(Refused, "jl_test: Malformed JSON"):
            sql("INSERT INTO orders(doc) VALUES ('{')")
        sql("""INSERT INTO orders VALUES (4, '{"price": 50, "qty": 2}')""")
        self.assertEqual(sql(f"SELECT id FROM orders INDEXED BY large WHERE {IS_LARGE}"),
                         ["1", "3", "4"])
        sql("DELETE FROM orders WHERE id = 4")
        with self.assertRaisesRegex(Refused, "offers: Unknown Operator"):
            sql("""INSERT INTO offers(rule) VALUES ('{"adn": []}')""")
        sql("""INSERT INTO offers(name, rule) VALUES ('cheap', '{"<": [{"var": "price"}, 1]}')""")
        self.assertEqual(sql(MATCHES + " WHERE id = 2"), ["2|bulk", "2|cheap"])
        sql("DELETE FROM offers WHERE name = 'cheap'")

    def check_endless_recursion_is_only_an_error(self):
        # The client cuts a statement at every semicolon, so they are spelled as char(59).
        endless = "replace('($f := function($n) {1 + $f($n)}# $f(0))', '#', char(59))"
        (error,) = self.cluster.sql(
            f"""SELECT jsonata_error({endless}, NULL, NULL, '{{"max_depth": 1000000}}')""")
        self.assertIn("U1001", error)

    def test_answers_outlive_the_leader(self):
        cluster = self.cluster
        self.check_answers()
        self.check_writes()
        self.check_endless_recursion_is_only_an_error()

        first_leader = cluster.leader()
        cluster.kill(first_leader)
        second_leader = cluster.leader()
        self.assertIn(second_leader, cluster.running)
        self.check_answers()
        self.check_writes()

        # The first leader must catch up, because no write commits without it from here on.
        cluster.start(first_leader)
        cluster.kill(second_leader)
        self.assertIn(cluster.leader(), cluster.running)
        self.check_answers()
        self.check_writes()
