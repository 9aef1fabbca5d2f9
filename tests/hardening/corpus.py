"""A broad set of statements, from the SQL cases, the manual and statements.sql.

Run as a program, it writes each one followed by a zero byte. The argument N keeps only every Nth
of those that are not from statements.sql.
"""
import sys
from pathlib import Path

from support import ROOT
from test_manual import PAGES, examples

CHANGING = ("$now", "$millis", "$random", "$shuffle", "$toMillis", "load_extension", "readfile")


def case_statements():
    for path in sorted((ROOT / "tests/sql/cases").glob("*.cases")):
        for line in path.read_text("utf-8").split("\n"):
            if line.strip() and not line.startswith("#"):
                yield "SELECT " + line.rsplit(" => ", 1)[0]


def statements(stride=1):
    """Each stands alone, and gives the same rows or the same error every time."""
    own = (Path(__file__).parent / "statements.sql").read_text("utf-8").split(";\n")
    manual = [text for page in PAGES if page.exists() for text, _ in examples(page)]
    borrowed = [text for text in (*case_statements(), *manual)
                if text.startswith(("SELECT", "WITH")) and not any(w in text for w in CHANGING)]
    return [text for text in dict.fromkeys(own + borrowed[::stride]) if text.strip()]


if __name__ == "__main__":
    for statement in statements(*map(int, sys.argv[1:])):
        sys.stdout.buffer.write(statement.encode() + b"\0")
