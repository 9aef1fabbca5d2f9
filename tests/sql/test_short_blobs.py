"""BLOBs so short that they can be both JSON text and JSONB.

Text can pass for JSONB only if its first byte states its length, so the tests take every such text
over an alphabet, and all that SQLite's jsonb() writes for short documents.
"""
import itertools
import json
import unittest

from support import HAS_JSONB, SqlTest

TO_JSON = "jsonata_json('$', ?)"


def spellings(alphabet, length):
    return map("".join, itertools.product(alphabet, repeat=length))


def is_json(text):
    try:
        return json.loads(text) is not None
    except ValueError:
        return False


def texts_that_span():
    yield from (first + rest for first in "3456789" for rest in spellings("0123456789.eE-+ \n", 3))
    yield from (first + rest for first in ' "' for rest in spellings('12a" \n', 2))
    yield from ("[" + rest for rest in spellings('1378,]" \n', 5))
    yield from ('{"' + rest + "}" for rest in spellings('a7":1 ', 5))
    yield from ("true    ", "false\r\n")


class ShortBlobs(SqlTest):
    def as_sqlite_writes(self, text):
        """The document for which jsonb() writes these bytes, or None."""
        payload = text[1:]
        source = {"3": payload, "5": payload, "6": payload, "7": f'"{payload}"'}.get(text[0])
        if source is None or not self.value("json_valid(?, 2)", source):
            return None
        return source if self.value("jsonb(?)", source) == text.encode() else None

    @unittest.skipUnless(HAS_JSONB, "this SQLite has no jsonb()")
    def test_text_is_text_unless_sqlite_writes_it(self):
        texts = [text for text in texts_that_span() if is_json(text)]
        self.assertGreater(len(texts), 10000)
        for text in texts:
            self.assertEqual(self.value(TO_JSON, text.encode()),
                             self.value(TO_JSON, self.as_sqlite_writes(text) or text), text)

    @unittest.skipUnless(HAS_JSONB, "this SQLite has no jsonb()")
    def test_what_sqlite_writes_is_jsonb(self):
        sources = [*spellings("0179.e-x", 3), *(f'"{text}"' for text in spellings("17.e ]\\n", 3)),
                   *(f'["{text}"]' for text in spellings("17,] ", 4)), '[":1234}"]', '"a\'"']
        for source in sources:
            if self.value("json_valid(?, 2)", source):
                self.assertEqual(self.value("jsonata_json('$', jsonb(?))", source),
                                 self.value(TO_JSON, source), source)

    def test_files_of_one_value(self):
        for text in ("3.14", "5123", "4096", "8080", "9999", "61.5", "7.5\n", "912\n", "350\n",
                     "[7,1]\n", "[1,23]", "{'a':12}", "false\r\n", "\u00a0" + "1".ljust(160)):
            for encoding in ("utf-8", "utf-8-sig", "utf-16"):
                self.assertEqual(self.value(TO_JSON, text.encode(encoding)),
                                 self.value(TO_JSON, text), (text, encoding))
        for text in ("71", "[7]"):
            self.assertEqual(self.value(TO_JSON, text.encode("utf-16-le")), text)

    def test_what_stays_ambiguous_is_jsonb(self):
        for blob, meaning in ((b"3455", "455"), (b"51.5", "1.5"), (b"6.25", "0.25"),
                              (b"7.25", '".25"')):
            self.assertEqual(self.value(TO_JSON, blob), meaning)
