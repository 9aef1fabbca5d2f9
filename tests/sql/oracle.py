"""The contract's rounding in exact fractions, and random numbers to try it on."""
import decimal
import math
from fractions import Fraction

HALF = Fraction(1, 2)


def symmetric(rule):
    return lambda quotient: rule(quotient) if quotient >= 0 else -rule(-quotient)


half_even = round
half_up = symmetric(lambda size: math.floor(size + HALF))
up = symmetric(math.ceil)
down = math.trunc


def exact(value):
    """A float counts as its shortest decimal, which is what Python prints."""
    return Fraction(str(value))


def to_15_digits(fraction):
    return Fraction(decimal.Context(prec=15).divide(fraction.numerator, fraction.denominator))


def rounded(rule, value, unit):
    """Rounds to a multiple of `unit`, dropping the noise of floats."""
    if exact(unit) == 0:
        return Fraction(0)
    quotient = exact(value) / exact(unit)
    if float in (type(value), type(unit)) and abs(quotient) < 10**13:
        quotient = to_15_digits(quotient)
    result = rule(quotient) * exact(unit)
    is_long = isinstance(unit, float) and to_15_digits(exact(unit)) != exact(unit)
    return to_15_digits(result) if is_long else result


def decimal_text(rng, most_digits, most_exponent):
    """Leans toward the digits that make ties and carries."""
    alphabet = rng.choice(["0123456789", "0123456789", "05", "09", "49"])
    digits = int("".join(rng.choices(alphabet, k=rng.randint(1, most_digits))))
    return f"{rng.choice(['', '-'])}{digits}e{rng.randint(-most_exponent, most_exponent // 2)}"
