"""Reports revenue by status, country and product from a JSON Lines file of orders.

It needs the rulemath package for Python (docs/installing.md). orders.jsonl shows the input.
"""
from __future__ import annotations

import argparse
import io
import json
import re
import signal
import sqlite3
import sys
from contextlib import closing
from typing import Iterator

try:
    import rulemath
except ModuleNotFoundError:
    sys.exit("This script needs the rulemath package. docs/installing.md says how to install it.")

OPTIONS = '{"numbers": "decimal", "rounding": "half_up"}'

# Checks an order and keeps what the report needs. The checks matter because JSONata's $sum passes
# over an item with a missing price in silence. Each order is rounded to cents once, after tax.
SUMMARY = """(
  $show := function($value) {
    $type($value) = "string" ? "'" & $value & "'" : $string($value) ?? "missing"
  };
  $need := function($value, $kind, $name) {
    $type($value) = $kind ? $value
      : $error($name & " is " & $substring($show($value), 0, 40) & "; expected type " & $kind)
  };
  $need($, "object", "the line");
  $lines := $map($need(items, "array", "items"), function($item, $i) {(
    $at := "items[" & $i & "].";
    $qty := $need($item.qty, "number", $at & "qty");
    {"sku": $need($item.sku, "string", $at & "sku"), "qty": $qty,
     "amount": $need($item.price, "number", $at & "price") * $qty}
  )});
  $net := $sum([$lines.amount]) * (1 - $need(discount ?? 0, "number", "discount"));
  {"status": $need(status, "string", "status"),
   "country": $need(customer.address.country, "string", "customer.address.country"),
   "total": $round($net * (1 + $need(taxRate ?? 0, "number", "taxRate")), 2),
   "lines": [$lines]}
)"""

# An order is checked even if the rule drops it: a missing field may be the very reason.
READ_ORDER = """
SELECT jsonata_json(:summary, CAST(:line AS TEXT), NULL, :options),
       jl_test(:filter, CAST(:line AS TEXT), :options)"""

MONEY = "format_number(coalesce({}, 0), '#,##0.00', '{{\"rounding\": \"half_up\"}}')"
REVENUE = f"""count(*) AS orders,
  {MONEY.format("exact_sum(summary ->> 'total')")} AS revenue,
  {MONEY.format("exact_avg(summary ->> 'total')")} AS average"""

TABLES = [
    f"SELECT 'all' AS selected, {REVENUE} FROM orders",
    *(f"""SELECT summary ->> '{key}' AS {key}, {REVENUE} FROM orders
          GROUP BY 1 ORDER BY exact_sum(summary ->> 'total') DESC, 1"""
      for key in ("status", "country")),
    f"""SELECT value ->> 'sku' AS "top products", exact_sum(value ->> 'qty') AS units,
          {MONEY.format("exact_sum(value ->> 'amount')")} AS "list value"
        FROM orders, json_each(summary, '$.lines')
        GROUP BY 1 ORDER BY exact_sum(value ->> 'amount') DESC, 1 LIMIT 5""",
]


def read_lines(path: str) -> Iterator[tuple[int, bytes]]:
    """The lines that are not blank, numbered and in UTF-8, whatever the Unicode form and newline.

    Bytes that are not UTF-8 pass through, so that they can spoil only their own line.
    """
    with open(path, "rb") as file:
        encoding = json.detect_encoding(file.peek(4)[:4])
        errors = "surrogateescape" if encoding.startswith("utf-8") else "strict"
        for number, line in enumerate(io.TextIOWrapper(file, encoding, errors), 1):
            # Joining files leaves a byte-order mark at the start of each.
            if text := line.lstrip("\ufeff").rstrip():
                yield number, text.encode("utf-8", "surrogateescape")


def import_orders(db: sqlite3.Connection, path: str, rule: str) -> int:
    """Fills the table with the orders that pass the rule. Names and counts the bad lines."""
    # A table in a temporary database spills to disk, so the file may be larger than memory.
    db.execute("CREATE TABLE orders(summary TEXT NOT NULL)")
    bad_lines = 0
    for number, line in read_lines(path):
        parameters = {"summary": SUMMARY, "filter": rule, "options": OPTIONS, "line": line}
        try:
            summary, is_selected = db.execute(READ_ORDER, parameters).fetchone()
            if is_selected:
                db.execute("INSERT INTO orders VALUES (?)", [summary])
        except sqlite3.OperationalError as error:
            function, _, cause = str(error).partition(": ")
            if function not in ("jl_test", "jsonata_json"):
                raise
            # The position of an $error is one in SUMMARY, and would be taken for one in the line.
            cause = re.sub(r"(?s)^D3137: (.*), at position \d+$", r"\1", cause)
            print(f"{path}:{number}: {cause}", file=sys.stderr)
            bad_lines += 1
    return bad_lines


def format_table(cursor: sqlite3.Cursor) -> str:
    rows = [[column[0] for column in cursor.description], *(list(map(str, row)) for row in cursor)]
    return "\n".join(f"{name:<16}" + "".join(f" {cell:>15}" for cell in cells)
                     for name, *cells in rows)


def report(path: str, rule: str, skip_bad_lines: bool) -> None:
    with closing(sqlite3.connect("")) as db:
        rulemath.load(db)
        if problem := db.execute("SELECT jl_error(?)", [rule]).fetchone()[0]:
            sys.exit(f"--where: {problem.partition(': ')[2]}")
        bad_lines = import_orders(db, path, rule)
        if bad_lines and not skip_bad_lines:
            sys.exit(f"Bad lines: {bad_lines}. Each line must hold one whole order. "
                     "Correct them, or leave them out with --skip-bad-lines.")
        print("\n\n".join(format_table(db.execute(query)) for query in TABLES))
        if bad_lines:
            print(f"\nBad lines left out: {bad_lines}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", help="one order a line, in UTF-8, UTF-16 or UTF-32")
    parser.add_argument("--where", metavar="RULE", default="true",
                        help="a JSONLogic rule that selects the orders")
    parser.add_argument("--skip-bad-lines", action="store_true",
                        help="report on the good lines even if some are bad")
    arguments = parser.parse_args()
    # A reader such as `head` may stop early, which is no error to report.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    try:
        report(arguments.file, arguments.where, arguments.skip_bad_lines)
    except UnicodeDecodeError as error:
        sys.exit(f"{arguments.file}: starts as {error.encoding}, but is damaged: {error.reason}")
    except (OSError, sqlite3.Error) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
