"""Loads the extension into several copies of SQLite in one process, and uses each in turn.

usage: two_copies.py EXTENSION COUNT. Prints a line for each copy that refuses it, then the answers.
"""
import ctypes
import re
import shutil
import sqlite3
import sys
import tempfile
from pathlib import Path

QUERY = """SELECT jsonata('$sum([1..100000])') || ' ' || exact_sum(value) || ' ' ||
                  format_number(round_even(2.5), '0.0') FROM jsonata_each('[1..4]')"""
Row = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int,
                       ctypes.POINTER(ctypes.c_char_p), ctypes.c_void_p)


class Copy:
    """Another file is another library, with a heap and routines of its own."""

    def __init__(self, path):
        mapped = re.search(r"/\S*libsqlite3\.so\S*", Path("/proc/self/maps").read_text())
        self.library = ctypes.CDLL(shutil.copy(mapped[0], path))
        self.db, self.message = ctypes.c_void_p(), ctypes.c_char_p()
        self.library.sqlite3_open(b":memory:", ctypes.byref(self.db))
        self.library.sqlite3_enable_load_extension(self.db, 1)
        self.library.sqlite3_load_extension(self.db, sys.argv[1].encode(), None,
                                            ctypes.byref(self.message))

    def answer(self):
        rows = []
        take = Row(lambda _, count, cells, names: rows.append(cells[0].decode()) or 0)
        self.library.sqlite3_exec(self.db, QUERY.encode(), take, None, None)
        return rows[0]

    def close(self):
        self.library.sqlite3_free(self.message)
        self.library.sqlite3_close(self.db)
        assert self.library.sqlite3_memory_used() == 0, "memory went back to another copy's heap"


first = sqlite3.connect(":memory:")
first.enable_load_extension(True)
first.load_extension(sys.argv[1])
with tempfile.TemporaryDirectory() as folder:
    copies = [Copy(f"{folder}/{number}.so") for number in range(1, int(sys.argv[2]))]
    answers = {first.execute(QUERY).fetchone()[0]}
    for copy in copies:
        if copy.message.value:
            print(copy.message.value.decode())
        else:
            answers.add(copy.answer())
        copy.close()
    answers.add(first.execute(QUERY).fetchone()[0])
print(*answers)
