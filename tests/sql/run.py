"""Runs tests/sql/test_*.py, or only the tests whose names have one of the given words."""
import sqlite3
import sys
import unittest
from pathlib import Path

loader = unittest.TestLoader()
loader.testNamePatterns = [f"*{word}*" for word in sys.argv[1:]] or None
print("SQL tests on SQLite", sqlite3.sqlite_version, flush=True)
result = unittest.TextTestRunner().run(loader.discover(str(Path(__file__).parent)))
failed = len({getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors})
skipped = len(result.skipped)
print(f"{result.testsRun - failed - skipped} passed, {failed} failed, {skipped} skipped")
sys.exit(failed > 0 or result.testsRun == 0)
