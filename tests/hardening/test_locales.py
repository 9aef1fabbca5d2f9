"""Results are the same in any locale and time zone that the host has chosen."""
import locale
import os
import sqlite3
import time
import unittest
from contextlib import closing
from unittest import mock

from corpus import statements
from support import connect


def outcomes():
    """A new connection, so that every rule is compiled again."""
    with closing(connect()) as db:
        for statement in statements():
            try:
                yield statement, repr(db.execute(statement).fetchall())
            except sqlite3.Error as error:
                yield statement, str(error)


class Surroundings(unittest.TestCase):
    def check(self, language, zone, hour_of_the_epoch):
        expected = list(outcomes())
        self.addCleanup(time.tzset)
        self.addCleanup(locale.setlocale, locale.LC_ALL, locale.setlocale(locale.LC_ALL))
        with mock.patch.dict(os.environ, TZ=zone, LC_ALL=language):
            time.tzset()
            locale.setlocale(locale.LC_ALL, "")
            self.assertEqual(locale.localeconv()["decimal_point"], ",")
            self.assertEqual(time.localtime(0).tm_hour, hour_of_the_epoch)
            for found, wanted in zip(outcomes(), expected, strict=True):
                self.assertEqual(found, wanted)

    def test_german(self):
        self.check("de_DE.UTF-8", "CET-1CEST,M3.5.0,M10.5.0/3", 1)

    def test_turkish(self):
        self.check("tr_TR.UTF-8", "NPT-5:45", 5)

    def test_turkish_in_one_byte(self):
        """Here C's tolower gives a dotless i for I."""
        self.check("tr_TR.ISO-8859-9", "HST10", 14)
