"""The wheels and npm packages, installed and then run where none of their libraries exists."""
import functools
import json
import os
import re
import shutil
import sys
import sysconfig
import unittest
from pathlib import Path

import transcript
from targets import (DIST, EMULATORS, NATIVE_TARGETS, ROOT, SCRATCH, TARGETS, VERSION, Runner,
                     host_of, run)

# It needs every library inside the file.
QUERY = """SELECT rulemath_version()
  || ' ' || jl_json('{"/": [{"var": "a"}, 8]}', '{"a": 0.1}', '{"numbers": "decimal"}')
  || ' ' || jsonata('$uppercase($match($, /s.+e/).match)', '"die stra\\u00dfe"') AS answer"""
ANSWER = f"{VERSION} 0.0125 STRASSE"
OUR_LIBRARIES = re.compile("cjson|pcre2|libmd|utf8proc|unistring")

# What pip on each system says of itself.
PLATFORMS = {"linux-x86_64": "manylinux_2_31_x86_64", "linux-arm64": "manylinux_2_31_aarch64",
             "linux-x86_64-musl": "musllinux_1_2_x86_64", "windows-x86_64": "win_amd64"}


def needs(target):
    return unittest.skipUnless(target in TARGETS, f"{target} is not among the targets")


class Root:
    """A root file system with nothing but what is put there."""

    def __init__(self, name):
        self.path = SCRATCH / f"root-{name}"

    def add(self, source, place=None):
        copy = self.path / str(place or source).lstrip("/")
        copy.parent.mkdir(parents=True, exist_ok=True)
        (shutil.copytree if Path(source).is_dir() else shutil.copy)(source, copy)

    def add_libraries_of(self, *programs):
        for library in set(re.findall(r"\s(/\S+) \(0x", run("ldd", *programs))):
            self.add(library)

    def run(self, *command, **variables):
        assert not OUR_LIBRARIES.search(" ".join(path.name for path in self.path.rglob("*.so*")))
        as_root = ("unshare", "--map-root-user") if os.getuid() else ()
        return run(*as_root, "/usr/sbin/chroot", self.path, *command, **variables)


@functools.cache
def wheel_for(target):
    """pip chooses among all the wheels."""
    folder = SCRATCH / f"wheel-{target}"
    run(sys.executable, "-m", "pip", "install", "--find-links", DIST, "--only-binary", ":all:",
        "--platform", PLATFORMS[target], "--target", folder, f"rulemath=={VERSION}")
    return folder


@functools.cache
def project_with(name):
    folder = SCRATCH / f"npm-{name}"
    folder.mkdir()
    (folder / "package.json").write_text("{}")
    run("npm", "install", "--offline", "--no-audit", DIST / f"{name}-{VERSION}.tgz", cwd=folder)
    return folder


class Wheels(unittest.TestCase):
    def test_python_runs_a_rule(self):
        root = Root("python")
        library = sysconfig.get_path("stdlib")
        root.add(sys.executable)
        root.add(library)
        root.add_libraries_of(sys.executable, *Path(library).glob("lib-dynload/_sqlite3*"))
        root.add(wheel_for("linux-x86_64"), "site")
        code = ("import rulemath, sqlite3, sys; db = sqlite3.connect(':memory:');"
                "rulemath.load(db); print(*db.execute(sys.argv[1]).fetchone())")
        self.assertEqual(root.run(sys.executable, "-c", code, QUERY, PYTHONPATH="/site"), ANSWER)

    def assert_serves(self, target):
        """No Python for the target is at hand, so another program loads the wheel's file."""
        (library,) = wheel_for(target).glob("rulemath/rulemath.*")
        runner = Runner(target, target, (*EMULATORS[target], host_of(target)), library)
        self.assertEqual(runner.replay([transcript.opening(), transcript.sql(QUERY)])[1].values,
                         (ANSWER,))

    @needs("linux-arm64")
    def test_arm64(self):
        self.assert_serves("linux-arm64")

    @needs("windows-x86_64")
    def test_windows(self):
        self.assert_serves("windows-x86_64")

    @needs("linux-x86_64-musl")
    def test_musl(self):
        root = Root("musl")
        root.add("/lib/ld-musl-x86_64.so.1")
        root.add(host_of("linux-x86_64-musl"), "host")
        root.add(wheel_for("linux-x86_64-musl"), "site")
        steps = [transcript.opening(), transcript.sql(QUERY)]
        (root.path / "input").write_bytes(transcript.encode(steps))
        root.run("/host", "/site/rulemath/rulemath", "/input", "/output")
        outcomes = transcript.decode((root.path / "output").read_bytes())
        self.assertEqual(outcomes[1].values, (ANSWER,))


class Npm(unittest.TestCase):
    def test_node_runs_a_rule(self):
        root = Root("node")
        node = shutil.which("node")
        modules = ROOT / "tests/node_modules"
        addon = "better-sqlite3/build/Release/better_sqlite3.node"
        root.add(project_with("rulemath") / "node_modules", "node_modules")
        root.add(node, "node")
        root.add_libraries_of(node, modules / addon)
        for part in "better-sqlite3/lib", "better-sqlite3/package.json", addon:
            root.add(modules / part, f"node_modules/{part}")
        code = f"""
          const db = require("better-sqlite3")("", {{ nativeBinding: "/node_modules/{addon}" }});
          require("rulemath").load(db);
          console.log(db.prepare(process.argv[1]).get().answer);"""
        self.assertEqual(root.run("/node", "-e", code, QUERY), ANSWER)

    def path_on(self, platform, arch, header):
        """What the package picks when Node.js describes itself so."""
        code = f"""
          Object.defineProperty(process, "platform", {{ value: "{platform}" }});
          Object.defineProperty(process, "arch", {{ value: "{arch}" }});
          process.report.getReport = () => ({{ header: {json.dumps(header)} }});
          console.log(require("rulemath").getLoadablePath());"""
        return Path(run("node", "-e", code, cwd=project_with("rulemath")))

    def test_picks_the_file(self):
        glibc = {"glibcVersionRuntime": "2.31"}
        systems = {"linux-x86_64": ("linux", "x64", glibc),
                   "linux-arm64": ("linux", "arm64", glibc),
                   "linux-x86_64-musl": ("linux", "x64", {}),
                   "windows-x86_64": ("win32", "x64", {})}
        for target in NATIVE_TARGETS:
            run("diff", "-r", self.path_on(*systems[target]).parent, DIST / target)
        with self.assertRaisesRegex(AssertionError, "no file for darwin-arm64, only for linux"):
            self.path_on("darwin", "arm64", {})


@needs("wasm")
class WebAssembly(unittest.TestCase):
    def test_opens_a_file_that_another_sqlite_wrote(self):
        project = project_with("rulemath-wasm")
        run("sqlite3", "shop.db", "PRAGMA journal_mode = WAL; CREATE TABLE t AS SELECT '[1,2]' doc",
            cwd=project)
        code = """
          import { readFileSync } from "node:fs";
          import { load } from "rulemath-wasm";
          const db = (await load()).open(readFileSync("shop.db"));
          const [{ sum }] = db.query("SELECT jsonata(?, doc) AS sum FROM t", ["$sum($)"]);
          console.log(sum, db.query(process.argv[1])[0].answer);"""
        self.assertEqual(run("node", "--input-type=module", "-e", code, QUERY, cwd=project),
                         f"3 {ANSWER}")

    def test_is_typed(self):
        project = project_with("rulemath-wasm")
        (project / "typed.mts").write_text(
            "import { load } from 'rulemath-wasm';\n"
            "(await load()).open(new Uint8Array()).query('SELECT ?', [1n]);\n"
            "(await load()).open('shop.db');\n")
        with self.assertRaisesRegex(AssertionError, r":\ntyped.mts\(3,21\): .*shop.db.*\n$"):
            run(ROOT / "tests/node_modules/.bin/tsc", "--strict", "--noEmit", "--module",
                "nodenext", "typed.mts", cwd=project)
