"""Exact arithmetic, allocation and amounts against Python, and each language against SQL."""
import decimal
import json
import random
import re
from decimal import Decimal
from fractions import Fraction

import oracle
from support import DECIMAL, SqlTest

TEXT = '{"result":"text"}'
DECIMAL128 = decimal.Context(prec=34, Emin=-6143, Emax=6144)
OPERATIONS = {"exact_add": DECIMAL128.add, "exact_sub": DECIMAL128.subtract,
              "exact_mul": DECIMAL128.multiply, "exact_div": DECIMAL128.divide}


def operand(rng):
    return rng.choice([
        lambda: rng.randint(-9, 9),
        lambda: rng.randint(-2**63, 2**63 - 1) >> rng.choice([0, 1, 31, 32]),
        lambda: str(rng.randint(-2**65, 2**65)),
        lambda: rng.randint(-10**6, 10**6) / 100,
        lambda: float(oracle.decimal_text(rng, 17, 30)),
        lambda: oracle.decimal_text(rng, 40, 30)])()


def is_integer(value):
    return re.fullmatch(r"-?\d+", str(value)) is not None


def largest_remainders(total, weights, places):
    units = abs(total) * Fraction(10)**places
    shares = [units * weight / sum(weights) for weight in weights]
    parts = [int(share) for share in shares]
    by_loss = sorted(range(len(parts)), key=lambda i: parts[i] - shares[i])
    for i in by_loss[:int(units) - sum(parts)]:
        parts[i] += 1
    return [(part if total > 0 else -part) / Fraction(10)**places for part in parts]


def readings(body):
    """Each number that digits with points and commas can validly stand for."""
    found = set()
    for point, comma in (".,", ",."):
        g = re.escape(comma)
        whole = (rf"\d*|[1-9]\d{{0,2}}({g}\d{{3}})+|[1-9]\d{{0,2}}({g}\d\d)+{g}\d{{3}}"
                 rf"|[1-9]\d{{0,3}}({g}\d{{4}}){{2,}}")
        if re.fullmatch(rf"({whole})({re.escape(point)}\d*)?", body) and re.search(r"\d", body):
            found.add(Fraction(body.replace(comma, "").replace(point, ".")))
    return found


class ExactArithmetic(SqlTest):
    def test_gives_the_digits_of_decimal128(self):
        rng = random.Random(1)
        for _ in range(12000):
            name, a, b = rng.choice(list(OPERATIONS)), operand(rng), operand(rng)
            left, right = (DECIMAL128.create_decimal(str(value)) for value in (a, b))
            natural, text = self.rows(f"SELECT {name}(?1, ?2), {name}(?1, ?2, ?3)", a, b, TEXT)[0]
            if name == "exact_div" and right == 0:
                self.assertEqual((natural, text), (None, None))
                continue
            exact = OPERATIONS[name](left, right)
            is_whole = (is_integer(a) and is_integer(b) and name != "exact_div"
                        and -2**63 <= exact < 2**63)
            self.assertEqual((repr(natural), Decimal(text)),
                             (repr(int(exact) if is_whole else float(exact) + 0.0), exact),
                             (name, a, b))

    def test_a_window_keeps_its_option(self):
        query = """SELECT exact_sum(column1, ?) OVER (ROWS 1 PRECEDING)
                   FROM (VALUES (NULL), ('1e20'), ('0.1'), ('0.2'))"""
        for options in (TEXT, " " * 100 + TEXT):
            self.assertEqual(self.rows(query, options), [
                (None,), ("100000000000000000000",), ("100000000000000000000.1",), ("0.3",)])

    def test_each_group_has_its_own_option(self):
        query = """SELECT exact_sum(1, json_object('result', column1))
                   FROM (VALUES ('real'), ('text'), ('natural'), ('text')) GROUP BY column1"""
        self.assertEqual(repr(self.rows(query)), "[(1,), (1.0,), ('2',)]")


class Allocation(SqlTest):
    def test_gives_the_spare_units_to_the_largest_remainders(self):
        rng = random.Random(2)
        for _ in range(4000):
            places = rng.randint(-2, 6)
            total = f"{rng.randint(-10**9, 10**9) * 10**20 // 10**rng.randint(0, 28)}e{-places}"
            weights = rng.choices([
                rng.choice(["0", "1", "1", "3", "1.00000000000000000000000000001",
                            oracle.decimal_text(rng, 20, 8).lstrip("-")])
                for _ in range(4)], k=rng.randint(0, 9)) + ["1"]
            parts = self.value("allocate(?, ?, ?)", total, f"[{','.join(weights)}]", places)
            self.assertEqual(
                json.loads(parts, parse_float=Fraction),
                largest_remainders(Fraction(total), list(map(Fraction, weights)), places),
                (total, weights, places))


class Amounts(SqlTest):
    def test_reads_only_what_has_one_reading(self):
        rng = random.Random(3)
        for _ in range(12000):
            groups = ["".join(rng.choices("0019", k=rng.choice([0, 1, 2, 2, 3, 3, 3, 4])))
                      for _ in range(rng.randint(1, 4))]
            body = "".join(rng.choice(".,") + group for group in groups)[1:]
            form, sign = rng.choice([("{}", 1), ("-${}", -1), ("{} €", 1), ("(CHF {})", -1)])
            found = readings(body)
            self.assertEqual(
                self.value("""to_amount(?, '{"on_error":"null"}')""", form.format(body)),
                float(sign * found.pop()) if len(found) == 1 else None, form.format(body))


class Languages(SqlTest):
    def check(self, names, *arguments):
        scalar, function, operator = names
        expected = self.value(f"{scalar}({', '.join('?' * len(arguments))})", *(
            json.dumps(each) if isinstance(each, list) else each for each in arguments))
        listed = json.dumps(arguments, ensure_ascii=False)
        for options in (None, DECIMAL):
            results = self.rows("SELECT jsonata(?1, NULL, NULL, ?3), jl_eval(?2, NULL, ?3)",
                                f"${function}({listed[1:-1]})", f'{{"{operator}":{listed}}}',
                                options)[0]
            self.assertEqual(results, (expected, expected), (scalar, arguments, options))

    def test_give_the_results_of_the_scalars(self):
        rng = random.Random(4)
        for _ in range(200):
            x = rng.randint(-10**7, 10**7) * 5 / 1000
            for names in (("round_half_up", "roundHalfUp", "round_half_up"),
                          ("roundup",) * 3, ("rounddown",) * 3):
                self.check(names, x, rng.randint(-2, 3))
            for names in (("mround",) * 3, ("mfloor", "mfloor", "floor"),
                          ("mceiling", "mceiling", "ceiling")):
                self.check(names, x, rng.choice([0.05, 0.25, -5, 0, 12]))
            self.check(("to_amount", "toAmount", "to_amount"), f"{x:,.2f} €")
            self.check(("allocate",) * 3, x, [rng.randint(1, 99) / 10 for _ in range(3)], 3)
            self.check(("format_excel", "formatExcel", "format_excel"), x,
                       rng.choice(["#,##0.00;(0.0)", "0.0E+0", "# ??/??", "General", "0.0,"]))
