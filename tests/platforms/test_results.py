"""Every target gives the results of the x86-64 release, bit for bit and word for word."""
import json
import math
import pickle
import random
import re
import subprocess
import sys
import unittest
from concurrent.futures import ThreadPoolExecutor

from targets import HERE, OTHERS, REFERENCE, ROOT, RUNNERS, SCRATCH, library_of
from transcript import SAVE, Outcome, opening, sql

SUITES = ROOT.parent / "shared/check"
FROM_THE_C_LIBRARY = re.compile(r'\b(pow|power|a?(sin|cos|tan)|atan2)\b|"(\*\*|\^)"')
NUMBER = re.compile(r"(\d+\.?\d*(?:e[-+]?\d+)?)")


def record(*command):
    """What the command asks of the x86-64 release, and its report."""
    steps = SCRATCH / "steps"
    done = subprocess.run([sys.executable, "-B", HERE / "record.py", steps, *command], cwd=ROOT,
                          capture_output=True, text=True)
    return pickle.loads(steps.read_bytes()), done


def on_each(runners, steps):
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(lambda runner: runner.replay(steps), runners))


def differs_in_the_last_bit(ours, theirs):
    """Doubles alone may: a decimal has more digits."""
    pieces = [NUMBER.split(repr(outcome)) for outcome in (ours, theirs)]
    return pieces[0][::2] == pieces[1][::2] and all(
        one == other or (len(one) < 25 and math.isclose(float(one), float(other), rel_tol=1e-15))
        for one, other in zip(pieces[0][1::2], pieces[1][1::2]))


def excuse(target, step, ours, theirs):
    if "this thread's stack" in f"{ours} {theirs}":
        return "the stack's size"
    if target == "wasm" and "(max_memory)" in f"{ours} {theirs}" and '"max_memory"' in repr(step):
        return "the size of a pointer, under a max_memory of their own"
    if FROM_THE_C_LIBRARY.search(str(step)) and differs_in_the_last_bit(ours, theirs):
        return "a last bit from the C library"
    return None


class Same(unittest.TestCase):
    def assert_same(self, title, steps):
        expected, *answers = on_each([REFERENCE, *OTHERS], steps)
        print(f"\n{title}: {len(steps)} steps", flush=True)
        for runner, outcomes in zip(OTHERS, answers):
            differences = [case for case in zip(steps, expected, outcomes)
                           if repr(case[1]) != repr(case[2])]
            excuses = [excuse(runner.target, *case) for case in differences]
            counts = [f"{excuses.count(kind)} differ by {kind}" for kind in {*excuses} if kind]
            print(f"  {runner.name}: {', '.join([f'{excuses.count(None)} failed', *counts])}")
            faults = [f"{step}\n  x86-64: {ours!r:.300}\n  here:   {theirs!r:.300}"
                      for (step, ours, theirs), kind in zip(differences, excuses) if not kind]
            with self.subTest(runner.name):
                self.assertFalse(len(faults), "\n" + "\n".join(faults[:8]))

    def test_the_sql_tests(self):
        """They include the comparisons with Python's decimal."""
        steps, done = record(ROOT / "tests/sql/run.py")
        self.assert_same("SQL tests", steps)
        self.assertEqual(done.returncode, 0, done.stderr[-3000:])

    @unittest.skipUnless(SUITES.exists(), "there is no ../shared")
    def test_the_shared_suites(self):
        names = [path for path in sorted(SUITES.with_name("suites").rglob("*"))
                 if path.suffix in (".jsonl", ".cases")]
        steps, done = record(SUITES, "--ext", library_of(REFERENCE.target), *names)
        self.assertRegex(done.stdout, r"[1-9]\d* passed", done.stderr)
        self.assert_same(f"Shared suites ({done.stdout.splitlines()[-1]} on x86-64)", steps)

    def test_powers_and_trigonometry(self):
        rng = random.Random(1)
        for name, count in (("pow", 2), ("sin", 1), ("cos", 1), ("tan", 1), ("asin", 1),
                            ("acos", 1), ("atan", 1), ("atan2", 2)):
            rules = [{name: [rng.random(), rng.uniform(-20, 20)][:count]} for _ in range(2000)]
            self.assert_same(name, [opening(), *(sql("SELECT jl_eval(?)", [json.dumps(rule)])
                                                 for rule in rules)])

    def test_the_scanner_at_every_offset(self):
        """Each processor has vector code of its own."""
        steps = [opening()]
        for offset in range(130):
            for byte in range(256):
                for form in (b'{"a":"%s%c","b":1}', b'{"a":1%s%c5,"b":1}'):
                    steps.append(sql("SELECT jsonata('b', CAST(? AS TEXT))",
                                     [form % (b"7" * offset, byte)]))
        self.assert_same("Scanner", steps)


class Travel(unittest.TestCase):
    def test_a_file_from_each_target_is_whole_on_all(self):
        script = (HERE / "travelling.sql").read_text()
        files = []
        for _, written, saved in on_each(RUNNERS, [opening(), sql(script), SAVE]):
            self.assertIsNone(written.error)
            files.append(saved.values[0])
        check = sql("PRAGMA integrity_check; SELECT count(*) FROM orders")
        steps = [step for file in files for step in (opening(file), check)]
        for runner, outcomes in zip(RUNNERS, on_each(RUNNERS, steps)):
            with self.subTest(runner.name):
                self.assertEqual(outcomes[1::2], [Outcome(("ok", 2000))] * len(files))

    def test_the_check_sees_an_index_that_is_off(self):
        script = (HERE / "travelling.sql").read_text()
        file = REFERENCE.replay([opening(), sql(script), SAVE])[2].values[0]
        changed = opening(file.replace(b"/ 7", b"/ 9"))
        for outcomes in on_each(RUNNERS, [changed, sql("PRAGMA integrity_check")]):
            self.assertIn("missing from index", str(outcomes[1]))
