"""exact_sum and exact_avg against exact fractions."""
import decimal
import random
from fractions import Fraction

from support import SqlTest

DIGITS_34 = decimal.Context(prec=34)


def nearest(fraction):
    return float(DIGITS_34.divide(fraction.numerator, fraction.denominator))


def expected(cells):
    cells = [cell for cell in cells if cell not in (None, "")]
    if not cells:
        return None, None
    total = sum(Fraction(str(cell)) for cell in cells)
    is_integer = all(str(cell).lstrip("-").isdigit() for cell in cells) and -2**63 <= total < 2**63
    return int(total) if is_integer else nearest(total), nearest(total / len(cells))


def random_cell(rng):
    sign = rng.choice([1, -1])
    return rng.choice([
        None, "", sign * rng.randrange(100), sign * rng.randrange(2**63), str(rng.randrange(1000)),
        sign * rng.randrange(10**7) / 100, sign * rng.random(), sign * 1e15, sign * 1e200,
        sign * rng.random() * 10.0 ** rng.randint(-320, 300),
        f"{sign * rng.randrange(10**34)}e{rng.randint(-70, 40)}"])


class Aggregates(SqlTest):
    def fill(self, cells):
        self.db.execute("CREATE TABLE t(id INTEGER PRIMARY KEY, x)")
        self.db.executemany("INSERT INTO t VALUES (?, ?)", enumerate(cells))
        return cells

    def fill_randomly(self):
        rng = random.Random(4)
        return self.fill([random_cell(rng) for _ in range(1500)])

    def window(self, frame):
        return self.rows("SELECT exact_sum(x) OVER w, exact_avg(x) OVER w FROM t "
                         f"WINDOW w AS (ORDER BY id ROWS {frame}) ORDER BY id")

    def test_groups(self):
        cells = self.fill_randomly()
        rows = self.rows("SELECT exact_sum(x), exact_avg(x) FROM t GROUP BY id / 3 ORDER BY id / 3")
        self.assertEqual(len(rows), 500)
        for at, row in enumerate(rows):
            self.assertEqual(repr(row), repr(expected(cells[3 * at:3 * at + 3])))

    def test_a_sliding_window_equals_a_fresh_sum(self):
        cells = self.fill_randomly()
        for before, after in (0, 0), (1, 0), (2, 3):
            rows = self.window(f"BETWEEN {before} PRECEDING AND {after} FOLLOWING")
            for at, row in enumerate(rows):
                self.assertEqual(repr(row),
                                 repr(expected(cells[max(at - before, 0):at + after + 1])))

    def test_infinity_leaves_a_window(self):
        self.fill([float("inf"), 0.1, 0.2])
        self.assertEqual(self.window("1 PRECEDING"), [(float("inf"),) * 2] * 2 + [(0.3, 0.15)])

    def test_many_cents(self):
        self.fill([0.01] * 20000)
        self.assertEqual(self.rows("SELECT exact_sum(x), exact_avg(x) FROM t"), [(200.0, 0.01)])
