"""Decimal mode against Python's decimal at 34 digits, and its failures against double mode's."""
import decimal
import itertools
import json
import math
import random
import sqlite3
import struct
from decimal import Decimal

import oracle
from support import DECIMAL, SqlTest

DECIMAL128 = decimal.Context(prec=34, Emin=-6143, Emax=6144, traps=[])
EXACT = decimal.Context(prec=20000, Emin=-10**9, Emax=10**9, traps=[])
WIDE = decimal.Context(prec=200, Emin=-10**9, Emax=10**9, traps=[])


def spell(number, plain_digits=34):
    """As the contract prints a number."""
    if not number:
        return "0"
    number = EXACT.normalize(number)
    return f"{number:f}" if -6 <= number.adjusted() < plain_digits else f"{number:e}"


def to_places(mode):
    return lambda a, b: a.quantize(Decimal(1).scaleb(-b), mode, EXACT)


def to_multiple(mode):
    return lambda a, b: EXACT.multiply(WIDE.divide(a, b).to_integral_value(mode), b)


def any_number(rng):
    size = rng.choice([(4, 3), (9, 6), (19, 6), (20, 20), (34, 40), (40, 40), (34, 6150)])
    return oracle.decimal_text(rng, *size).replace("e0", "")


def modest_number(rng):
    return oracle.decimal_text(rng, *rng.choice([(3, 3), (9, 6), (19, 12), (34, 40)]))


def small_integer(rng):
    return str(rng.randint(-12, 36))


# The oracle, the kinds of its operands, and the operation in JSONLogic and in JSONata.
OPERATIONS = [
    (DECIMAL128.add, any_number, any_number, "+", "a + b"),
    (DECIMAL128.subtract, any_number, any_number, "-", "a - b"),
    (DECIMAL128.multiply, any_number, any_number, "*", "a * b"),
    (DECIMAL128.divide, any_number, any_number, "/", "a / b"),
    (EXACT.remainder, any_number, any_number, "%", "a % b"),
    (max, any_number, any_number, "max", "$max([a, b])"),
    (WIDE.power, modest_number, small_integer, "pow", "$power(a, b)"),
    (lambda a, b: DECIMAL128.sqrt(a), any_number, None, "sqrt", "$sqrt(a)"),
    (lambda a, b: a.copy_abs(), any_number, None, "abs", "$abs(a)"),
    (lambda a, b: EXACT.remainder(a, 1), any_number, None, "frac", "a % 1"),
    (lambda a, b: a.to_integral_value(decimal.ROUND_FLOOR), any_number, None, "floor", "$floor(a)"),
    (lambda a, b: a.to_integral_value(decimal.ROUND_CEILING), any_number, None, "ceil", "$ceil(a)"),
    (to_places(decimal.ROUND_HALF_EVEN), modest_number, small_integer, "round", "$round(a, b)"),
    (to_places(decimal.ROUND_UP), modest_number, small_integer, "roundup", None),
    (to_places(decimal.ROUND_DOWN), modest_number, small_integer, "rounddown", None),
    (to_multiple(decimal.ROUND_HALF_UP), modest_number, modest_number, "mround", None),
    (to_multiple(decimal.ROUND_CEILING), modest_number, modest_number, "ceiling", None),
    (to_multiple(decimal.ROUND_FLOOR), modest_number, modest_number, "floor", None),
]


class Digits(SqlTest):
    def test_100000_operations(self):
        rng = random.Random(34)
        done = 0
        while done < 100000:
            operation, left, right, operator, expression = rng.choice(OPERATIONS)
            texts = left(rng), right(rng) if right else "1"
            a, b = map(DECIMAL128.create_decimal, texts)
            if not (a.is_finite() and b.is_finite()):
                continue
            result = DECIMAL128.plus(operation(a, b))
            if not result.is_finite():
                continue
            document = '{"a":%s,"b":%s}' % texts
            rule = json.dumps({operator: [{"var": "a"}, {"var": "b"}][:2 if right else 1]})
            (ours, twin), = self.rows("SELECT jl_json(?, ?3, ?4), jsonata_json(?2, ?3, NULL, ?4)",
                                      rule, expression, document, DECIMAL)
            self.assertEqual(ours, spell(result), (rule, document))
            self.assertEqual(twin, expression and ours, (expression, document))
            done += 1

    def test_powers_with_any_exponent(self):
        rng = random.Random(37)
        precise = decimal.Context(prec=70, traps=[])
        pairs = [("4", "0.5"), ("1e-6000", "0.25"), ("0.0625", "-2.75"), ("10", "6144.99"),
                 ("10", "-6175.5"), ("2", "1e-6000"), ("2", "-1e-40"), ("0.1", "1e30"),
                 ("1." + "0" * 32 + "1", "1e36"), ("-0." + "9" * 34, "1" * 34),
                 ("-1." + "0" * 20 + "1", "-" + "2" * 22), ("1", "0.5"), ("-1", "1" * 30)]
        pairs += [(any_number(rng).lstrip("-"), oracle.decimal_text(rng, rng.choice([2, 34]), 1))
                  for _ in range(500)]
        pairs += [(f"1.{rng.randrange(10**6):06}", f"{rng.uniform(-400, 400):.5f}")
                  for _ in range(1000)]
        for pair in pairs:
            power = DECIMAL128.plus(precise.power(*map(DECIMAL128.create_decimal, pair)))
            if power.is_finite() and DECIMAL128.create_decimal(pair[0]).is_finite():
                rule = '{"pow":[%s,%s]}' % pair
                self.assertEqual(self.value("jl_json(?, 0, ?)", rule, DECIMAL), spell(power), rule)

    def test_sql_values_are_the_nearest(self):
        rng = random.Random(35)
        for _ in range(5000):
            text = oracle.decimal_text(rng, rng.choice([3, 19, 34]), rng.choice([4, 30, 360]))
            number = Decimal(text)
            fits = -2**63 <= number < 2**63 and number == int(number)
            self.assertEqual(repr(self.value("jl_eval('{\"var\":\"\"}', ?, ?)", text, DECIMAL)),
                             repr(int(number) if fits else float(number)), text)

    def test_sql_values_halfway_between_doubles(self):
        rng = random.Random(37)
        for _ in range(2000):
            real = rng.uniform(1, 10) * 10.0 ** rng.randint(-30, 14)
            tie = DECIMAL128.divide(EXACT.add(Decimal(real), Decimal(math.nextafter(real, 0))), 2)
            for number in tie, DECIMAL128.next_plus(tie), DECIMAL128.next_minus(tie).copy_negate():
                self.assertEqual(self.value("jl_eval(?, 0, ?)", str(number), DECIMAL),
                                 float(number), number)

    def test_doubles_parse_and_print_as_in_python(self):
        rng = random.Random(36)
        for _ in range(10000):
            real, = struct.unpack("d", rng.randbytes(8))
            if not math.isfinite(real):
                continue
            midpoint = EXACT.divide(EXACT.add(Decimal(real), Decimal(math.nextafter(real, 0))), 2)
            for text in repr(real), f"{midpoint:e}", oracle.decimal_text(rng, 25, 30):
                self.assertEqual(self.value("jl_json('{\"var\":\"\"}', ?)", text),
                                 spell(Decimal(repr(float(text))), 21), text)


class Failures(SqlTest):
    """`big` is near the largest number of each mode, so the same operations overflow."""

    def outcome(self, call, rule, big, options):
        try:
            return self.value(call, rule, '{"big":%s,"half":0.5,"zero":0.0}' % big,
                              json.dumps(options))
        except sqlite3.Error as error:
            return str(error).split(": ")[:2]

    def check(self, call, rule, **options):
        double = self.outcome(call, rule, "9e307", options)
        exact = self.outcome(call, rule, "9e6144", {**options, "numbers": "decimal"})
        self.assertEqual(exact, double, (call, rule, options))

    def test_jsonata(self):
        sources = ["big * 10", "big + big", "-big - big", "big / half / half", "1 / zero",
                   "zero / zero", "half % zero", "$sum([big, big])", "$average([big, big])",
                   "$power(big, 2)", "$power(-2, half)", "$power(zero, -1)", "$power(2, big)",
                   "$power(half, big)", "$sqrt(-half)", "$number('1e9999')", "$number('x')",
                   "half + 'a'", "1e9999", "1 / big / big / big"]
        uses = ["%s", "(%s) + 1", "$string(%s)", "$round(%s, 2)", "[%s]", "(%s) > 1", "$abs(%s)",
                "$formatNumber(%s, '0.0')", "[1, 2][%s]", "$boolean(%s)", "$power(1, %s)"]
        for source in sources:
            for use in uses:
                self.check("jsonata(?, ?, NULL, ?)", use % source)

    def test_jsonlogic(self):
        big, half, zero = ({"var": name} for name in ("big", "half", "zero"))
        infinity = {"*": [big, 10]}
        rules = [infinity, {"+": [big, big]}, {"sum": [big, big]}, {"-": [infinity, infinity]},
                 {"*": [infinity, zero]}, {"/": [-0.5, zero]}, {"/": [zero, zero]},
                 {"/": [1, {"*": [zero, -1]}]}, {"/": [half, infinity]}, {"%": [half, zero]},
                 {"%": [infinity, 2]}, {"%": [half, infinity]}, {"recip": zero}, {"sqrt": -0.5},
                 {"sqrt": infinity}, {"pow": [big, 2]}, {"pow": [-2, half]}, {"pow": [zero, -1]},
                 {"pow": [-1, infinity]}, {"pow": [half, infinity]}, {"pow": [infinity, zero]},
                 {"pow": [zero, {"recip": big}]}, {"pow": [-1, big]}, {"pow": [-2, big]},
                 {"asin": 1.5}, {"sin": infinity}, {"round": [infinity, 2]}, {"frac": infinity},
                 {"mround": [half, infinity]}, {"mround": [infinity, zero]}, {"abs": infinity},
                 {"roundup": [1, -9999]}, {"*": [half, "x"]}, {"*": [half, "1e9999"]},
                 {"<": [big, infinity]}, {"cat": [infinity]}, {"format_number": [infinity, "0"]}]
        for rule in rules:
            for options in ({}, {"dialect": "classic"}, {"nan": "null"}, {"nan": "zero"},
                            {"division_by_zero": "error"}, {"division_by_zero": "null"}):
                self.check("jl_json(?, ?, ?)", json.dumps(rule), **options)

    def test_powers_of_zero_and_infinity(self):
        specials = [0.0, -0.0, "Infinity", "-Infinity", "x"]
        for special, other in itertools.product(specials, specials + [1, -1, 0.5, -0.5, 2, 3, -3]):
            for pair in [special, other], [other, special]:
                for rule in {"pow": pair}, {"recip": {"pow": pair}}:
                    self.check("jl_json(?, ?, ?)", json.dumps(rule), dialect="classic")

    def test_rant(self):
        for source in ["[mul: <big>; 10]", "[add: <big>; <big>]", "[div: <half>; <zero>]",
                       "[div: <zero>; <zero>]", "[div: 1; 0]", "[mod: <half>; <zero>]",
                       "[sqrt: -0.5]", "[pow: <big>; 2]", "[pow: -2.0; <half>]", "[floor: <big>]",
                       "[add: 9223372036854775807; 1]", "[recip: <zero>]", "[acos: 2]",
                       "[mul: <big>; 10 |> frac]", "[mul: <big>; 10 |> ceil]"]:
            self.check("rant_eval(?, ?, ?)", source)
