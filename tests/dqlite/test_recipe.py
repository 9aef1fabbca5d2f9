"""Runs the commands of docs/dqlite.md as one script. Its `# ` lines are what they must print.

Only the ports and the library's place are changed. The first block, which installs, is left out.
"""
import os
import re
import signal
import subprocess
import tempfile
import unittest
from contextlib import suppress

from cluster import PATIENCE_SECONDS, PRELOAD, ROOT, free_addresses

ADDRESS = re.compile(r"127\.0\.0\.1:\d+")


def recipe():
    page = (ROOT / "docs/dqlite.md").read_text("utf-8")
    script = "".join(re.findall(r"^```sh\n(.*?)^```", page, re.S | re.M)[1:])
    written = set(ADDRESS.findall(script))
    free = dict(zip(written, free_addresses(len(written))))
    script = ADDRESS.sub(lambda match: free[match[0]], script)
    return script.replace("/usr/local/lib/rulemath-preload.so", PRELOAD)


class Recipe(unittest.TestCase):
    def test_prints_what_the_page_says(self):
        script = recipe()
        with tempfile.TemporaryDirectory(prefix="rulemath-dqlite-") as folder, \
                tempfile.TemporaryFile("w+") as output:
            shell = subprocess.Popen(["sh", "-euc", script], cwd=folder, stdout=output,
                                     start_new_session=True)
            try:
                status = shell.wait(PATIENCE_SECONDS)
            finally:
                with suppress(ProcessLookupError):
                    os.killpg(shell.pid, signal.SIGKILL)
            output.seek(0)
            self.assertEqual(output.read().splitlines(), re.findall(r"(?m)^# (.*)", script))
        self.assertEqual(status, 0)
