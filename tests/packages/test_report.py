"""sql/report_orders.py, run with the package from the wheel."""
import json
import os
import subprocess
import unittest

from installed import HOME, PYTHON_FROM_WHEEL, ROOT, attempt, install_everything

SCRIPT = ROOT / "sql/report_orders.py"
SAMPLE = (ROOT / "sql/orders.jsonl").read_text("utf-8")

# The totals are 27.79, 1259.40, 1.01 (1.005), 10.12 (10.115) and 44.20.
REPORT = """\
selected orders revenue average
all 5 1,342.52 268.50

status orders revenue average
paid 3 1,331.39 443.80
refunded 1 10.12 10.12
open 1 1.01 1.01

country orders revenue average
FR 2 1,303.60 651.80
DE 2 37.91 18.96
US 1 1.01 1.01

top products units list value
KETTLE 1 1,049.50
TEA 13 56.55
CAFÉ 1 12.90
MUG 1 8.50
FILTER 3 1.01""".splitlines()

setUpModule = install_everything


def order(**changes):
    fields = {**json.loads(SAMPLE.splitlines()[0]), **changes}
    return json.dumps({key: value for key, value in fields.items() if value is not ...}).encode()


BAD_LINES = {
    b'{"id": 6, "status": ': "Malformed JSON",
    order() + order(): "Malformed JSON",
    order() + b"\0 lost": "Malformed JSON",
    b"id,status,total": "Malformed JSON",
    b"null": "the line is null; expected type object",
    b"[" + order() + b"]": r"the line is \[.*; expected type object",
    order(items=...): "items is missing; expected type array",
    order(items=[{"sku": "TEA", "qty": 1}]): r"items\[0\]\.price is missing",
    order(items=[{"sku": "TEA", "price": "4,35", "qty": 1}]): r"price is '4,35'; expected type num",
    order(items=[None]): r"items\[0\]\.qty is missing",
    order(discount="10%"): "discount is '10%'",
    order(customer={}): "customer.address.country is missing",
    order(status="?").replace(b"?", b"\xe9"): "UTF-8",
}


def report(content, *arguments):
    """The status, the report with its padding removed, and the errors."""
    (HOME / "orders.jsonl").write_bytes(content)
    done = attempt(PYTHON_FROM_WHEEL, SCRIPT, "orders.jsonl", *arguments)
    rows = [" ".join(line.split()) for line in done.stdout.splitlines()]
    return done.returncode, rows, done.stderr.splitlines()


class Report(unittest.TestCase):
    maxDiff = None

    def test_sample(self):
        self.assertEqual(report(SAMPLE.encode()), (0, REPORT, []))

    def test_files_from_other_systems(self):
        forms = {
            "Windows": ("\ufeff" + SAMPLE.replace("\n", "\r\n")).encode(),
            "UTF-16": SAMPLE.encode("utf-16"),
            "UTF-32": SAMPLE.encode("utf-32"),
            "joined": SAMPLE.replace("\n", "\n\n\ufeff").encode(),
            "no last newline": SAMPLE.rstrip().encode(),
        }
        for name, content in forms.items():
            with self.subTest(name):
                self.assertEqual(report(content), (0, REPORT, []))

    def test_rule_selects_orders(self):
        _, rows, _ = report(SAMPLE.encode(), "--where", '{"==": [{"var": "status"}, "paid"]}')
        self.assertEqual(rows[1], "all 3 1,331.39 443.80")

    def test_no_orders_and_no_items(self):
        self.assertEqual(report(b"")[1][1], "all 0 0.00 0.00")
        self.assertEqual(report(order(items=[]))[1][1], "all 1 0.00 0.00")

    def test_every_bad_line_is_named_and_stops_the_report(self):
        status, rows, errors = report(b"\n".join([order(), b"", *BAD_LINES]))
        self.assertEqual((status, rows), (1, []))
        self.assertEqual(len(errors), len(BAD_LINES) + 1, errors)
        for number, (error, cause) in enumerate(zip(errors, BAD_LINES.values()), 3):
            self.assertRegex(error, f"^orders.jsonl:{number}: .*{cause}")
        self.assertRegex(errors[-1], f"^Bad lines: {len(BAD_LINES)}.*--skip-bad-lines")

    def test_skipped_lines_are_named_and_counted(self):
        status, rows, errors = report(b"\n".join([*BAD_LINES, SAMPLE.encode()]), "--skip-bad-lines")
        self.assertEqual((status, len(errors)), (0, len(BAD_LINES)))
        self.assertEqual(rows, [*REPORT, "", f"Bad lines left out: {len(BAD_LINES)}"])

    def test_rule_does_not_hide_bad_lines(self):
        status, _, errors = report(order(status=...), "--where", '{"var": "status"}')
        self.assertEqual(status, 1)
        self.assertEqual(errors[0], "orders.jsonl:1: status is missing; expected type string")

    def test_bad_rule_is_one_error(self):
        status, _, (error,) = report(SAMPLE.encode(), "--where", '{"vra": "status"}')
        self.assertEqual(status, 1)
        self.assertRegex(error, "^--where: Unknown Operator.*vra")

    def test_damaged_file_is_one_error(self):
        status, _, (error,) = report(SAMPLE.encode("utf-16")[:-1])
        self.assertEqual(status, 1)
        self.assertRegex(error, "^orders.jsonl: starts as utf-16.*damaged")

    def test_missing_file_is_one_error(self):
        done = attempt(PYTHON_FROM_WHEEL, SCRIPT, "absent.jsonl")
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, r"^.*No such file.*absent\.jsonl.*\n$")

    def test_reader_that_stops_early_is_no_error(self):
        reading, writing = os.pipe()
        os.close(reading)
        with open(writing, "w") as output:
            done = subprocess.run([PYTHON_FROM_WHEEL, SCRIPT, ROOT / "sql/orders.jsonl"],
                                  stdout=output, stderr=subprocess.PIPE)
        self.assertEqual(done.stderr, b"")
