"""The readers' shortcuts, at each length where one starts or stops to apply."""
import itertools
import json

from support import HAS_JSONB, SqlTest

GOOD = ['"x"', '""', r'"a\"b"', r'"\\"', "0", "7", "0.5", "10.25", "-1", "1e5", "1.5E-3", "true",
        "null", "[]", '{"b":1}', "1" * 70, "1." + "2" * 70, '"' + "x" * 70 + '"', "1.", "0x1F"]
BAD = ['"x', r'"\q"', "01", "00", "1.5.5", "1..5", "1e", "1x", "-", "tru", "", "1 2", '"a""b"']


class FastPaths(SqlTest):
    def outcome(self, document):
        return self.rows("""SELECT jl_error('{"var":"z"}', ?1) IS NULL,
                            jl_eval('{"var":"z"}', ?1, '{"on_error":"null"}')""", document)[0]

    def test_unwanted_members_with_keys_of_every_length(self):
        for length, space, value in itertools.product(range(70), ["", " ", "\n"], GOOD + BAD):
            member = f'"{"k" * length}":{space}{value}'
            expected = (1, 5) if value in GOOD else (0, None)
            for document in (f'{{{member},"z":5}}', f'{{"a":[{{{member},{member}}}],"z":5}}'):
                self.assertEqual(self.outcome(document), expected, document)

    def test_short_numbers_at_every_distance_from_the_end(self):
        digits = "9081726354"
        numbers = [whole + fraction
                   for whole in ["0", *(digits[:size] for size in range(1, 10))]
                   for fraction in ["", "e2", *("." + digits[1:size] for size in range(2, 10))]]
        for number, size in itertools.product(numbers, range(9)):
            document = f'[{number},"{"1" * size}"]' if size else f"[{number}]"
            for spelling in ["?", "jsonb(?)"][:1 + HAS_JSONB]:
                read = self.value(f"""jl_eval('{{"var":0}}', {spelling})""", document)
                self.assertEqual(read, json.loads(number), document)
