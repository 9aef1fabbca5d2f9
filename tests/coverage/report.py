"""Prints line coverage for each source of the given objects, and fails if the total is too low.

usage: report.py [--missed] OBJECT...
"""
import json
import subprocess
import sys
from collections import Counter, defaultdict

LEAST_PERCENT = 95


def line_counts(objects):
    """How often each line ran. A header's lines are summed over the objects that include it."""
    counts = defaultdict(Counter)
    reports = subprocess.run(["gcov", "--json-format", "--stdout", *objects],
                             capture_output=True, text=True, check=True).stdout
    for report in reports.splitlines():
        for source in json.loads(report)["files"]:
            for line in source["lines"] if source["file"].startswith(("engine/", "ext/")) else []:
                counts[source["file"]][line["line_number"]] += line["count"]
    return counts


def show(name, missed, total, note=""):
    percent = 100 * (total - missed) / total
    print(f"{name:44} {total - missed:5} of {total:5} {percent:6.1f}%  {note}".rstrip())
    return percent


def main(arguments):
    counts = line_counts([argument for argument in arguments if argument != "--missed"])
    all_missed = 0
    for name, lines in sorted(counts.items()):
        missed = [str(line) for line, count in sorted(lines.items()) if count == 0]
        show(name, len(missed), len(lines), " ".join(missed) if "--missed" in arguments else "")
        all_missed += len(missed)
    if show("total", all_missed, sum(map(len, counts.values()))) < LEAST_PERCENT:
        sys.exit(f"Coverage is under {LEAST_PERCENT}%.")


main(sys.argv[1:])
