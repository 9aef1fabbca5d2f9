"""jsonl_each: files of records as people save them, and with bad records among them."""
import json
import random

from support import HAS_JSONB, shell, SqlTest
from test_documents import SAVED_AS

RECORDS = [{"name": "Zoë 😀", "tags": ["a,b", "]"]}, "it's \"quoted\" \\", 12.5, None, [1, [2]], {}]


class JsonLines(SqlTest):
    def records(self, content):
        return self.rows("SELECT line, value, error FROM jsonl_each(?)", content)

    def outline(self, content):
        """Each row's line, and its value or "bad"."""
        rows = self.records(content)
        self.assertTrue(all((value is None) != (error is None) for _, value, error in rows))
        return [(line, value or "bad") for line, value, _ in rows]

    def test_every_encoding_and_layout_gives_the_same_values(self):
        lines = [json.dumps(record, ensure_ascii=False) for record in RECORDS]
        layouts = ["\n".join(lines), "\n\n " + " \n\t\n".join(lines) + "\n\n",
                   json.dumps(RECORDS), json.dumps(RECORDS, indent=2, ensure_ascii=False) + "\n"]
        for layout in layouts:
            expected = self.records(layout)
            self.assertEqual([json.loads(value) for _, value, _ in expected], RECORDS)
            for name, save in SAVED_AS.items():
                found = self.records(save(layout))
                self.assertEqual([(line, json.loads(value)) for line, value, _ in found],
                                 [(line, json.loads(value)) for line, value, _ in expected], name)

    def test_lines_are_counted_as_an_editor_does(self):
        self.assertEqual(self.outline("\r\n1\r\n\r\n  \r\n2"), [(2, "1"), (5, "2")])
        self.assertEqual(self.outline('// a\n[\n/* b,\n] */ 1,\n{\n"a": 2},\n3,\n]'),
                         [(4, "1"), (5, '{\n"a": 2}'), (7, "3")])

    def test_a_value_keeps_its_digits_and_is_strict_json(self):
        self.assertEqual(self.outline("[1.10, 123456789012345678901234567890123456789]"),
                         [(1, "1.10"), (1, "123456789012345678901234567890123456789")])
        self.assertEqual(self.outline("{a: 12345678901234567890.5, 'b': NaN}"),
                         [(1, '{"a":12345678901234567890.5,"b":null}')])
        self.assertEqual(self.value("json_group_array(value) FROM jsonl_each(?)", '"a"\n{"b":1}'),
                         '["a",{"b":1}]')

    def test_lines_that_are_arrays(self):
        self.assertEqual(self.outline('[1,"]"]\n[3]\n'), [(1, '[1,"]"]'), (2, "[3]")])
        self.assertEqual(self.outline("[1,2]\n"), [(1, "1"), (1, "2")])

    def test_a_first_line_whose_bracket_never_closes_is_one_bad_line(self):
        for first in ("[1,2", "[1,", "[", '["a', "[2026-01-01 started"):
            for name, save in SAVED_AS.items():
                self.assertEqual(self.outline(save(first + '\n[3]\n\n{"a":4} \n5')),
                                 [(1, "bad"), (2, "[3]"), (4, '{"a":4}'), (5, "5")], name)
        self.assertEqual(self.outline("[ /*\n{}\n{}\n*/ 1]"), [(4, "1")])

    def test_two_records_on_a_line_are_not_sent_to_jsonl_each(self):
        self.assertEqual(self.records("{}{}")[0][2], "Malformed JSON: the line has more after its "
                         'first value: "{}", at position 3')

    def test_joined_files_have_a_mark_each(self):
        for encoding in ("utf-8-sig", "utf-16"):
            self.assertEqual(self.outline("1\n".encode(encoding) * 2), [(1, "1"), (2, "1")])

    def test_a_bad_line_is_a_row_with_its_cause(self):
        for bad, cause in ((b'{"a":', "ends where"), (b'"Z\xfcrich"', "not UTF-8"),
                           ('{“a”: 1}'.encode(), "curly quote"), (b"id,name", "needs"),
                           (b"[" * 2000, "Limit Exceeded"), (b"/* open", "Malformed"),
                           (b"1 2", "Malformed"), (b'{"a":\0}', "Malformed")):
            first, (line, value, error), last = self.records(b"10\n" + bad + b'\n"*/"')
            self.assertEqual((first, line, value, last),
                             ((1, "10", None), 2, None, (3, '"*/"', None)))
            self.assertIn(cause, error)

    def test_a_damaged_array_loses_nothing_silently(self):
        self.assertEqual(self.outline("[1,,{oops},4]"),
                         [(1, "1"), (1, "bad"), (1, "bad"), (1, "4")])
        self.assertEqual(self.outline("[\n1,\n12"), [(2, "1"), (3, "bad")])
        self.assertEqual(self.outline("[\n1,\n"), [(2, "1"), (3, "bad")])
        self.assertEqual(self.outline("[\n1\n]\n[2]"), [(2, "1"), (4, "bad")])
        self.assertEqual(self.outline("1\n2".encode("utf-16") + b"3"),
                         [(1, "1"), (2, "2"), (2, "bad")])

    def test_an_array_cut_anywhere_gives_whole_items_and_then_an_error(self):
        text = json.dumps(RECORDS * 2, indent=1)
        for end in range(1, len(text)):
            *whole, last = self.records(text[:end])
            self.assertEqual([json.loads(value) for _, value, _ in whole],
                             (RECORDS * 2)[:len(whole)])
            self.assertIn("no closing bracket", last[2])

    def test_damage_to_one_line_stays_in_that_line(self):
        chance = random.Random(12)
        lines = [json.dumps(record) for record in RECORDS]
        for _ in range(300):
            at = chance.randrange(1, len(lines))
            noise = "".join(chance.choices('[]{}",:\\/*1a\'', k=chance.randrange(1, 9)))
            rows = self.outline("\n".join(lines[:at] + [noise] + lines[at:]))
            self.assertEqual([value for line, value in rows if line != at + 1], lines, noise)

    def test_inputs_without_records(self):
        for content in (None, "", b"", " \n", b"\xef\xbb\xbf", b"\xff\xfe", "[]", "[\n]\n"):
            self.assertEqual(self.records(content), [], content)

    def test_a_file_of_another_kind_is_an_error(self):
        query = "* FROM jsonl_each(?)"
        self.assertIn("UTF-32", self.error(query, "1\n2".encode("utf-32")))
        self.assertIn("gzip", self.error(query, b"\x1f\x8b\x08\0"))
        if HAS_JSONB:
            self.assertIn("is JSONB", self.error("* FROM jsonl_each(jsonb('[1, 2]'))"))

    def test_memory_does_not_grow_with_the_rows(self):
        """The shell holds the text as it is made, and the cursor a copy: 3 MB each."""
        self.assertEqual(shell("""PRAGMA hard_heap_limit = 14000000;
            SELECT count(value), count(error)
            FROM jsonl_each(replace(hex(zeroblob(100000)), '0', '{"a":[1,2]}\n{o\n'));"""),
                         "14000000\n200000|200000\n")
