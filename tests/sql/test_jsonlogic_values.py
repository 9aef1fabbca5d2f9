"""Properties of JSONLogic's nulls, dates and hashed lists, over many operands."""
import json
import random
import unittest
from datetime import datetime, timedelta

from support import connect

DIALECTS = ("standard", "classic")
ARITIES = {
    1: "- abs ceil floor ceiling round roundup rounddown trunc frac neg recip sqrt sin cos tan "
       "asin acos atan sum max min",
    2: "+ - * / % pow ** ^ atan2 round round_half_up roundup rounddown trunc floor ceiling mround "
       "max min sum",
    3: "+ * mul-add clamp",
}


class Values(unittest.TestCase):
    def setUp(self):
        self.db = connect()
        self.addCleanup(self.db.close)
        self.random = random.Random(14)

    def run_rule(self, rule, data=None, **options):
        arguments = [json.dumps(each) for each in (rule, data, options)]
        return json.loads(self.db.execute("SELECT jl_json(?, ?, ?)", arguments).fetchone()[0])

    def test_each_operator_gives_null_for_a_null_in_any_place(self):
        for dialect in DIALECTS:
            for count, names in ARITIES.items():
                for name in names.split():
                    for place in range(count):
                        operands = [{"var": "x"} if i == place else 1 for i in range(count)]
                        result = self.run_rule({name: operands}, {}, dialect=dialect, nulls="sql",
                                               nan="error")
                        self.assertIsNone(result, (dialect, name, place))

    def test_a_hashed_list_holds_what_a_scanned_one_does(self):
        pool = [None, True, False, 0, -0.0, 1, 1.0, 2.5, 2**53, 2**53 + 1, 1e300, "", "1", "true",
                "é", "x" * 100, [], [1], [[1.0]], {"a": 1, "b": 2}, {"b": 2, "a": 1}, {}]
        for _ in range(40):
            items = self.random.choices(pool, k=17)
            options = {"dialect": self.random.choice(DIALECTS),
                       "numbers": self.random.choice(("double", "decimal"))}
            hashed, scanned = (
                self.run_rule({"map": [{"var": "pool"}, {"in": [{"var": ""}, source]}]},
                              {"pool": pool, "items": items}, **options)
                for source in ({"preserve": items}, {"val": [[2], "items"]}))
            self.assertEqual(hashed, scanned, (items, options))
            self.assertIn(True, hashed)

    def some_moment(self):
        return datetime(1970, 1, 1) + timedelta(seconds=self.random.randrange(3 * 10**9))

    def test_formats_agree_with_strftime_and_are_read_back(self):
        formats = ["%Y%m%d%H%M%S", "%c", "%D %r", "%F %T %z", "%Y %j %k:%M:%S",
                   "%A %-d %B %Y %-I:%M:%S %P (%G-W%V-%u)"]
        for _ in range(300):
            moment, form = self.some_moment(), self.random.choice(formats)
            iso = moment.isoformat() + "Z"
            text = datetime.fromisoformat(moment.isoformat() + "+00:00").strftime(form)
            self.assertEqual(self.run_rule({"format_date": [iso, form]}), text)
            self.assertEqual(self.run_rule({"parse_date": [text, form]}), iso)

    def test_an_age_counts_birthdays(self):
        for _ in range(300):
            born = self.some_moment().date()
            day = born + timedelta(days=self.random.randrange(80) * 1461 // 4
                                   + self.random.randrange(3))
            age = day.year - born.year - ((day.month, day.day) < (born.month, born.day))
            self.assertEqual(self.run_rule({"date_diff": [str(day), str(born), "years"]}), age)

    def test_a_difference_leads_back_to_its_date(self):
        for _ in range(200):
            start, end = (self.some_moment().isoformat() + ".125Z" for _ in range(2))
            text = self.run_rule({"-": [{"datetime": end}, start]})
            self.assertEqual(self.run_rule({"+": [start, {"timestamp": text}]}), end)
