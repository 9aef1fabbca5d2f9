"""Tests that run as in a small host: with 2 GiB of address space, on a 256 KiB thread stack."""
import ctypes
import resource
import sqlite3
import threading

from calls import LIMIT, jsonata, logic
from support import SqlTest

ADDRESS_SPACE = 2 << 30
STACK = 256 << 10


def host_routine(name):
    """One of SQLite's C functions that return a 64-bit integer."""
    routine = ctypes.CDLL("libsqlite3.so.0")[name]
    routine.restype = ctypes.c_int64
    return routine


def memory_used():
    """The bytes that SQLite's allocator, which is also ours, has handed out."""
    return host_routine("sqlite3_memory_used")()


class ConfinedTest(SqlTest):
    def run(self, result=None):
        limits = resource.getrlimit(resource.RLIMIT_AS)
        resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, limits[1]))
        usual_stack = threading.stack_size(STACK)
        thread = threading.Thread(target=super().run, args=(result,))
        thread.start()
        thread.join()
        threading.stack_size(usual_stack)
        resource.setrlimit(resource.RLIMIT_AS, limits)

    def assert_usable(self):
        self.assertEqual(jsonata("$sum(a)", {"a": [1, 2]}).run(self.db), 3)
        self.assertEqual(logic({"+": [{"var": "a"}, 2]}, {"a": 1}).run(self.db), 3)

    def assert_refused(self, call, cause=""):
        with self.assertRaisesRegex(sqlite3.OperationalError, LIMIT + ".*" + cause):
            call.run(self.db)
        self.assert_usable()
