"""format_number against a model of sections 4.7.3 to 4.7.5 of XPath Functions 3.1."""
import itertools
import random
import re
import sqlite3
from decimal import ROUND_HALF_EVEN, Decimal

from support import SqlTest

VALID = re.compile(r"(?P<prefix>[^0#.,]*)"
                   r"(?P<whole>[#,]*[0,]*)(?P<point>\.?)(?P<fraction>(?<=\.)[0,]*[#,]*|)"
                   r"(?:e(?P<exponent>0+))?(?P<suffix>[^0#.,]*)")


def parse(picture):
    """The parts of a sub-picture, or None if it is invalid."""
    parts = VALID.fullmatch(picture)
    if not parts or not re.search("[0#]", parts["whole"] + parts["fraction"]):
        return None
    scales = picture.count("%") + picture.count("‰") + bool(parts["exponent"])
    if scales > 1 or re.search(r",,|\.,", picture) or parts["whole"].endswith(","):
        return None
    return parts


def positions(side):
    """Where the separators stand, for a side that is read from the point outward."""
    return {at - side.count(",", 0, at) for at, sign in enumerate(side) if sign == ","}


def group(digits, places):
    return "".join("," * (at in places) + digit for at, digit in enumerate(digits))


def sizes(parts):
    least_whole, least_fraction = parts["whole"].count("0"), parts["fraction"].count("0")
    most_fraction = least_fraction + parts["fraction"].count("#")
    if least_whole == most_fraction == 0:
        if parts["exponent"]:
            least_fraction = most_fraction = 1
        else:
            least_whole = 1
    if parts["exponent"] and least_whole == 0 and "#" in parts["whole"]:
        least_whole = 1
    if least_whole == least_fraction == 0:
        least_fraction = 1
    return least_whole, least_fraction, most_fraction


def model(number, parts):
    size = abs(number) * (100 if "%" in parts[0] else 1000 if "‰" in parts[0] else 1)
    exponent = ""
    if parts["exponent"]:
        power = size.adjusted() + 1 - parts["whole"].count("0") if size else 0
        size = size.scaleb(-power)
        exponent = "e" + "-" * (power < 0) + str(abs(power)).zfill(len(parts["exponent"]))
    least_whole, least_fraction, most_fraction = sizes(parts)
    size = size.quantize(Decimal(1).scaleb(-most_fraction), ROUND_HALF_EVEN)
    whole, _, fraction = f"{size:f}".partition(".")
    places = positions(parts["whole"][::-1])
    width = len(parts["whole"].replace(",", ""))
    if places and places - {width} == set(range(min(places), width, min(places))):
        if max(places) % min(places) == 0:
            places = range(min(places), 99, min(places))
    whole = group(whole.lstrip("0").rjust(least_whole, "0")[::-1], places)[::-1]
    fraction = group(fraction.rstrip("0").ljust(least_fraction, "0"), positions(parts["fraction"]))
    digits = whole + "." * bool(fraction) + fraction + exponent
    return "-" * number.is_signed() + parts["prefix"] + digits + parts["suffix"]


class NumberPictures(SqlTest):
    def setUp(self):
        super().setUp()
        self.random = random.Random(1)

    def check(self, picture):
        parts = parse(picture)
        if not parts:
            with self.assertRaisesRegex(sqlite3.Error, ": D30[89]", msg=picture):
                self.value("format_number(1, ?)", picture)
            return
        for _ in range(4):
            digits = self.random.randrange(10 ** self.random.randrange(10))
            number = Decimal(f"{self.random.choice('+-')}{digits}e{self.random.randint(-9, 1)}")
            self.assertEqual(self.rows("SELECT format_number(?2, ?1), format_number(?3, ?1)",
                                       picture, str(number), float(number)),
                             [(model(number, parts),) * 2], (number, picture))

    def test_every_short_picture(self):
        for length in range(6):
            for signs in itertools.product("0#.,e%x", repeat=length):
                self.check("".join(signs))

    def test_long_pictures(self):
        def side(first, second):
            signs = first * self.random.randrange(6) + second * self.random.randrange(5)
            return [sign + "," * (self.random.random() < 0.3) for sign in signs]

        for _ in range(3000):
            whole = "".join(sign[::-1] for sign in side("#", "0"))
            ending = self.random.choice(["", "", "%", "‰", "e0", "e00", " €"])
            self.check(whole + "." + "".join(side("0", "#")) + ending)
