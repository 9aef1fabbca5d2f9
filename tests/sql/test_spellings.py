"""Generated documents: every spelling gives the same result, and we accept what SQLite accepts."""
import itertools
import json
import random
import re
import sqlite3

from spellings import json5, KEYS, random_value, strict
from support import DECIMAL, HAS_JSONB, SqlTest

# Before it had JSONB, SQLite could be asked only about strict JSON.
IS_VALID = "json_valid(?, 2)" if HAS_JSONB else "json_valid(?)"
FRAGMENTS = [*"{}[]\",:\\/*'0159-+.eExu \n\t\x01\x7fé\u00a0\u2029", "//", "/*", "*/", "null",
             "true", "NaN", "Inf", "Infinity", "\\u00", "\\0", "\\v", "0x", "“"]
# The two differences. SQLite takes “key” for a name, quotes and all, which a rule would silently
# miss, so we refuse it. And it refuses a name such as null, which JSON5 allows.
CURLY_KEY = re.compile("“.*:", re.S)
RESERVED_KEY = re.compile(r"(null|true|NaN|Inf|Infinity)[^,:\"'\]}]*:")


def path_into(value, random):
    """A random path into the value, and what stands there."""
    steps = []
    while isinstance(value, (dict, list)) and value and random.random() < 0.8:
        step = random.choice(list(value) if isinstance(value, dict) else range(len(value)))
        steps.append(step)
        value = value[step]
    return steps, value


class Spellings(SqlTest):
    def setUp(self):
        super().setUp()
        self.random = random.Random(5)

    def spellings(self, value):
        texts = [strict(self.random, value), json5(self.random, value)]
        encoding = self.random.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
        blobs = [self.value("jsonb(?)", text) for text in texts] if HAS_JSONB else []
        return [*texts, *blobs, texts[0].encode(encoding)]

    def test_every_spelling_reads_as_the_value(self):
        for _ in range(400):
            value = random_value(self.random)
            steps, part = path_into(value, self.random)
            for document in self.spellings(value):
                whole, picked = self.rows("SELECT jsonata_json('$', ?1), jl_json(?2, ?1)",
                                          document, json.dumps({"val": steps}))[0]
                self.assertEqual(json.loads(whole), value, document)
                self.assertEqual(json.loads(picked), part, (steps, document))

    def test_every_spelling_gives_one_result(self):
        for _ in range(300):
            first, second = (f"`{key}`" for key in self.random.choices(KEYS[:8], k=2))
            expression = self.random.choice([
                f"{first}.{second}", f"[{first}[0], {second}[-1]]", f"**.{first}", f"*.{second}",
                f"$[{first}].{second}", "$sum(**[$type($) = 'number'])", f"$string({first})"])
            options = self.random.choice([None, DECIMAL])
            results = {self.value("jsonata_json(?, ?, NULL, ?)", expression, document, options)
                       for document in self.spellings(random_value(self.random))}
            self.assertEqual(len(results), 1, (expression, results))

    def accepts(self, text, rule):
        try:
            self.value("jl_json(?, ?)", rule, text)
        except sqlite3.Error as error:
            self.assertIn("Malformed JSON", str(error))
            return False
        return True

    def check_verdict(self, text):
        """Whether SQLite accepts the text. Our verdict is the same, built or passed over."""
        builds, skips = (self.accepts(text, rule) for rule in ('{"var":""}', '{"var":"other"}'))
        self.assertEqual(builds, skips, text)
        is_valid = self.value(IS_VALID, text)
        if HAS_JSONB and CURLY_KEY.search(text) and is_valid and not builds:
            self.assertIn("curly quote", self.value("jl_error('1', ?)", text))
        elif is_valid or (HAS_JSONB and not RESERVED_KEY.search(text)):
            self.assertEqual(builds, bool(is_valid), text)
        return is_valid

    def test_damaged_text_gets_sqlites_verdict(self):
        valid = 0
        for _ in range(4000):
            text = self.random.choice([strict, json5])(self.random, random_value(self.random, 2))
            at = self.random.randrange(len(text))
            cut = self.random.randrange(3)
            valid += self.check_verdict(text[:at] + self.random.choice(FRAGMENTS) + text[at + cut:])
        self.assertTrue(400 < valid < 3600, valid)

    def test_every_short_token_gets_sqlites_verdict(self):
        for count in (1, 2, 3, 4):
            for parts in itertools.product("01.e+-x", repeat=count):
                self.check_verdict("[" + "".join(parts) + "]")
        for parts in itertools.product(FRAGMENTS, repeat=2):
            for frame in ("%s", '["%s"]', "{%s:1}"):
                self.check_verdict(frame % "".join(parts))
