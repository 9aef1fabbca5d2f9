"""Runs tests/sql/test_*.py, or only the tests whose names have one of the given words.

RULEMATH_HOST names a libsqlite3.so.0 to run on, in place of the system's.
"""
import ctypes
import importlib
import os
import sys
import unittest
from pathlib import Path


def load_sqlite(path):
    """Python's sqlite3 module, which binds to the library of that name that is loaded first."""
    if not path:
        return importlib.import_module("sqlite3")
    host = ctypes.CDLL(path, ctypes.RTLD_GLOBAL)
    sqlite3 = importlib.import_module("sqlite3")
    with_host = sqlite3.connect(":memory:")
    if host.sqlite3_memory_used() == 0:
        sys.exit(f"Python runs on its own SQLite {sqlite3.sqlite_version}, not on {path}")
    with_host.close()
    return sqlite3


host_path = os.environ.get("RULEMATH_HOST")
version = load_sqlite(host_path).sqlite_version
print(f"SQL tests on SQLite {version} ({host_path or 'the system library'})", flush=True)
loader = unittest.TestLoader()
loader.testNamePatterns = [f"*{word}*" for word in sys.argv[1:]] or None
result = unittest.TextTestRunner().run(loader.discover(str(Path(__file__).parent)))
failed = len({getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors})
skipped = len(result.skipped)
print(f"{result.testsRun - failed - skipped} passed, {failed} failed, {skipped} skipped")
sys.exit(failed > 0 or result.testsRun == 0)
