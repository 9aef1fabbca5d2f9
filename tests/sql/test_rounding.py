"""The rounding functions against exact arithmetic."""
import math
import random
from fractions import Fraction

import oracle
from support import SqlTest

TO_PLACES = {"round_even": oracle.half_even, "round_half_up": oracle.half_up,
             "roundup": oracle.up, "rounddown": oracle.down}
TO_MULTIPLES = {"mround": oracle.half_up, "ceiling": math.ceil, "floor": math.floor}


def priced_products():
    """Prices up to 1,000.00 in cents, and rates up to 2 in ten-thousandths. Half of the rates are
    whole percentages, whose products often tie."""
    rng = random.Random(2)
    return [(rng.randint(-100000, 100000), rng.randint(1, 200) * 100 if i % 2 else
             rng.randint(1, 20000)) for i in range(40000)]


def random_value(rng):
    kind = rng.randrange(6)
    if kind == 0:
        return rng.randrange(-2**63, 2**63) >> rng.randrange(64)
    if kind == 1:
        return oracle.decimal_text(rng, 45, 30)
    if kind == 2:
        return float(oracle.decimal_text(rng, 17, 20))
    value = float(oracle.decimal_text(rng, rng.choice([4, 8, 15]), 6))
    # Up to 100 doubles from a short decimal, across the edge of what counts as noise.
    return value + math.ulp(value) * rng.choice([0, 1, 3, 10]) * rng.randint(-10, 10) * (value != 0)


def sql_number(fraction, is_integer):
    return int(fraction) if is_integer and -2**63 <= fraction < 2**63 else float(fraction)


class Rounding(SqlTest):
    def test_price_times_rate_equals_integer_arithmetic(self):
        query = "SELECT " + ", ".join(f"{name}(?1 * ?2, 2)" for name in TO_PLACES)
        for cents, rate in priced_products():
            whole, rest = divmod(abs(cents) * rate, 10000)
            carries = rest > 5000 or (rest == 5000 and whole % 2), rest >= 5000, rest > 0, False
            expected = tuple(math.copysign(whole + carry, cents) / 100 for carry in carries)
            self.assertEqual(self.rows(query, cents / 100, rate / 10000), [expected], (cents, rate))

    def test_places(self):
        rng = random.Random(3)
        for _ in range(30000):
            name, rule = rng.choice(list(TO_PLACES.items()))
            value, places = random_value(rng), rng.choice([rng.randint(0, 6), rng.randint(-20, 25)])
            result = oracle.rounded(rule, value, Fraction(10) ** -places)
            self.assertEqual(repr(self.value(f"{name}(?, ?)", value, places)),
                             repr(sql_number(result, isinstance(value, int))),
                             (name, value, places))

    def test_multiples(self):
        rng = random.Random(4)
        for _ in range(30000):
            name, rule = rng.choice(list(TO_MULTIPLES.items()))
            value = random_value(rng)
            unit = rng.choice([random_value(rng), rng.choice([0.05, 0.25, 0.001, 5, 0.99, 1 / 3])])
            is_integer = isinstance(value, int) and isinstance(unit, int)
            self.assertEqual(repr(self.value(f"{name}(?, ?)", value, unit)),
                             repr(sql_number(oracle.rounded(rule, value, unit), is_integer)),
                             (name, value, unit))
