"""Runs a script with its arguments, and pickles the SQL that it sent to databases in memory.

    record.py OUTPUT SCRIPT [ARGUMENT...]

So whatever the SQL tests ask is asked of every platform, and needs no list of its own.
"""
import pickle
import re
import runpy
import sqlite3
import struct
import sys
from pathlib import Path

from transcript import encode, opening, sql

# What depends on more than the statements so far, or reaches outside the database.
UNREPEATABLE = re.compile(
    r"\$(random|shuffle|now|millis|uuid)\b|random\w*\(|'now'|current_(date|time)|load_extension"
    r"|readfile|\battach\b|vacuum into|heap_limit|pragma_(function|module)_list", re.IGNORECASE)

sessions = []


class Recording(sqlite3.Connection):
    def __init__(self, path, *arguments, **options):
        super().__init__(path, *arguments, **options)
        self.steps = [opening()] if path == ":memory:" else None
        if self.steps:
            sessions.append(self.steps)

    def note(self, text, parameters=()):
        if self.steps is None:
            return
        try:
            step = sql(text, parameters)
            encode([step])
            fits = not isinstance(parameters, dict) and "\0" not in text
        except (TypeError, UnicodeError, struct.error):
            fits = False
        if fits and not UNREPEATABLE.search(f"{text} {parameters}"):
            self.steps.append(step)
        elif not text.lstrip().upper().startswith("SELECT"):
            self.steps = None

    def execute(self, text, parameters=()):
        self.note(text, parameters)
        return super().execute(text, parameters)

    def executemany(self, text, rows):
        rows = list(rows)
        for parameters in rows:
            self.note(text, parameters)
        return super().executemany(text, rows)

    def executescript(self, text):
        self.note(text)
        return super().executescript(text)

    def __getattribute__(self, name):
        """A test that stops statements from outside may go on to one that never ends."""
        if name in ("interrupt", "set_progress_handler", "setlimit", "create_function"):
            self.steps = None
        return super().__getattribute__(name)


def connect(path, *arguments, plain=sqlite3.connect, **options):
    return plain(path, *arguments, **{"factory": Recording, **options})


sqlite3.connect = connect
output, *sys.argv = sys.argv[1:]
sys.path.insert(0, str(Path(sys.argv[0]).parent))
try:
    runpy.run_path(sys.argv[0], run_name="__main__")
finally:
    Path(output).write_bytes(pickle.dumps([step for steps in sessions for step in steps]))
