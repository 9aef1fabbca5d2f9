"""sql/certlogic.json, against CertLogic's specification as Python's datetime computes it."""
import calendar
import itertools
import json
import operator
import random
from datetime import datetime, timedelta, timezone

from support import ROOT, SqlTest

OPTIONS = (ROOT / "sql/certlogic.json").read_bytes()
ZONES = {"": 0, "Z": 0, "+2": 120, "-11": -660, "+530": 330, "-0330": -210, "+5:45": 345,
         "+13:00": 780}
ORDERS = {"before": operator.lt, "after": operator.gt, "not-after": operator.le,
          "not-before": operator.ge}


def any_date(choose):
    """Text in one of the formats, often near the end of a month, and the moment that it means."""
    year, month = choose.randint(2019, 2024), choose.randint(1, 12)
    last = calendar.monthrange(year, month)[1]
    day = datetime(year, month, choose.choice([1, 15, last - 1, last]), tzinfo=timezone.utc)
    dates = [(f"{year}", day.replace(month=12, day=31)), (f"{day:%Y-%m}", day.replace(day=last)),
             (f"{day:%Y-%m-%d}", day)]
    time = day + timedelta(seconds=choose.randrange(86400))
    zone, minutes = choose.choice(list(ZONES.items()))
    fraction, milliseconds = choose.choice([("", 0), (".5", 500), (".123999", 123)])
    moment = time + timedelta(minutes=-minutes, milliseconds=milliseconds)
    return choose.choice(dates + [(f"{time:%Y-%m-%dT%H:%M:%S}{fraction}{zone}", moment)] * 3)


def plus(moment, amount, unit):
    """A day that the new month lacks runs over into the next."""
    if unit in ("day", "hour"):
        return moment + timedelta(**{unit + "s": amount})
    months = moment.year * 12 + moment.month - 1 + amount * (12 if unit == "year" else 1)
    start = moment.replace(year=months // 12, month=months % 12 + 1, day=1)
    return start + timedelta(days=moment.day - 1)


def date(text):
    return {"plusTime": [text, 0, "day"]}


class CertLogic(SqlTest):
    def result(self, rule, data=None):
        return self.value("jl_eval(?, ?, ?)", json.dumps(rule), json.dumps(data), OPTIONS)

    def moment(self, rule, data=None):
        return datetime.fromisoformat(self.result(rule, data).replace("Z", "+00:00"))

    def test_the_definitions_are_sound(self):
        self.assertIsNone(self.value("jl_lint('true', ?)", OPTIONS))

    def test_plus_time(self):
        choose = random.Random(1)
        for _ in range(2000):
            text, moment = any_date(choose)
            offset = choose.randint(-30, 30), choose.choice(["year", "month", "day", "hour"])
            rule = {"plusTime": [{"var": 0}, {"var": 1}, {"var": 2}]}
            self.assertEqual(self.moment(rule, [text, *offset]), plus(moment, *offset),
                             (text, offset))

    def test_a_partial_date_of_birth_is_its_last_day(self):
        for text, day in [("2004", "2004-12-31"), ("2004-02", "2004-02-29"), ("2004-02-03",) * 2]:
            self.assertEqual(self.moment({"dccDateOfBirth": [text]}).isoformat(),
                             day + "T00:00:00+00:00")

    def test_comparisons_of_two_and_three(self):
        dates = {"2021-06-01T01:00:00+02:00": 0, "2021-06-01": 1, "2021-05-31T19:00:00-5": 1,
                 "2021-06-01T00:00:00.001": 2}
        for (name, holds), count in itertools.product(ORDERS.items(), (2, 3)):
            for texts in itertools.product(dates, repeat=count):
                ranks = [dates[text] for text in texts]
                self.assertEqual(self.result({name: [date(text) for text in texts]}),
                                 all(map(holds, ranks, ranks[1:])), (name, texts))

    def test_three_integers_are_all_compared(self):
        self.assertEqual([self.result({">": [3, 2, last]}) for last in (1, 2)], [1, 0])

    def test_fragments_of_an_identifier(self):
        for text, fragments in [("URN:UVCI:01:DE/7#X", ["01", "DE", "7", "X"]), ("", [""]),
                                ("01:/#a", ["01", "", "", "a"]), (None, [])]:
            self.assertEqual([self.result({"extractFromUVCI": [{"var": ""}, index]}, text)
                              for index in range(-1, len(fragments) + 1)], [None, *fragments, None])

    def test_what_the_specification_forbids_raises(self):
        day = date("2021-06-01")
        for rule, cause in [
            *((date(text), "one of CertLogic's formats")
              for text in (None, "", 2021, "1.6.2021", "2021-06-01 10:00:00")),
            (date("1.6.2021"), '"1.6.2021"'),
            (date("2021-02-30"), "2021-02-30"),
            ({"plusTime": ["2021-06-01", 1, "week"]}, "whole number of"),
            ({"plusTime": ["2021-06-01", 0.5, "day"]}, "whole number of"),
            ({"plusTime": ["2021-06-01", "1", "day"]}, "whole number of"),
            ({"dccDateOfBirth": ["2004-01-01T00:00:00Z"]}, "date of birth"),
            ({"after": [day, "2021-01-01"]}, "twos or threes"),
            ({"after": [day]}, "twos or threes"),
            ({"after": [day] * 4}, "twos or threes"),
            ({"extractFromUVCI": [1, 0]}, "string or null"),
        ]:
            self.assertIn(cause, self.error("jl_eval(?, '{}', ?)", json.dumps(rule), OPTIONS))
