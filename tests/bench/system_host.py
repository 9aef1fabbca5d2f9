"""Runs the benchmark's queries on the system's SQLite: a JSON request a line, and a JSON reply.

The extension takes its memory from SQLite, so SQLite's high-water mark counts it.
"""
import ctypes
import json
import sqlite3
import sys
import time

library = ctypes.CDLL("libsqlite3.so.0")
library.sqlite3_memory_used.restype = library.sqlite3_memory_highwater.restype = ctypes.c_int64
db = sqlite3.connect(sys.argv[1], isolation_level=None)
db.enable_load_extension(True)
db.load_extension(sys.argv[2])

for line in sys.stdin:
    query = json.loads(line)
    before = library.sqlite3_memory_used()
    library.sqlite3_memory_highwater(1)
    wall, processor = time.perf_counter(), time.process_time()
    rows = db.execute(query).fetchall()
    seconds = min(time.perf_counter() - wall, time.process_time() - processor)
    reply = {"values": [row[0] for row in rows], "seconds": seconds,
             "bytes": library.sqlite3_memory_highwater(0) - before}
    print(json.dumps(reply), flush=True)
