"""Each package runs a rule once its sources are gone."""
import json
import re
import shlex
import shutil
import sys
import unittest
from pathlib import Path

from installed import (HOME, PREFIX, PYTHON_FROM_GIT, PYTHON_FROM_WHEEL, ROOT, STAGE, UNINSTALLED,
                       VERSION, attempt, install_everything, package, run)

# It needs every library that rulemath links: cJSON, the decimal library, PCRE2 and utf8proc.
QUERY = """SELECT rulemath_version()
  || ' ' || jl_json('{"+": [{"var": "a"}, 22.309]}', '{"a": 36.54}', '{"numbers": "decimal"}')
  || ' ' || jsonata('$uppercase($match($, /s.+e/).match)', '"die straße"') AS answer"""
ANSWER = f"{VERSION} 58.849 STRASSE"

setUpModule = install_everything


def files_under(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file())


def exported_by(library, *flags):
    return run("nm", "--defined-only", "--format=just-symbols", *flags, library).split()


class PackageTest(unittest.TestCase):
    def assert_notice(self, path):
        self.assertRegex(path.read_text(), r"(?s)Copyright .* Intel .* SUCH DAMAGE\.")


class Make(PackageTest):
    def test_shell_runs_a_rule(self):
        load = f".load '{PREFIX}/lib/rulemath'"
        self.assertEqual(run("sqlite3", ":memory:", load, QUERY), ANSWER)

    def test_sqlite_utils_runs_a_rule(self):
        rows = run("sqlite-utils", "memory", QUERY, f"--load-extension={PREFIX}/lib/rulemath")
        self.assertEqual(json.loads(rows), [{"answer": ANSWER}])

    def test_preloaded_library_runs_a_rule(self):
        code = "import sqlite3, sys; print(*next(sqlite3.connect('').execute(sys.argv[1])))"
        output = run(sys.executable, "-c", code, QUERY,
                     LD_PRELOAD=str(STAGE / "usr/local/lib/rulemath-preload.so"))
        self.assertEqual(output, ANSWER)

    def test_static_library_runs_a_rule(self):
        flags = run("pkg-config", "--cflags", "--libs", f"rulemath = {VERSION}", "sqlite3",
                    PKG_CONFIG_PATH=str(PREFIX / "lib/pkgconfig"))
        run("cc", "-o", "linked", ROOT / "tests/packages/linked.c", *shlex.split(flags))
        self.assertEqual(run("./linked", QUERY).splitlines(), [ANSWER, ANSWER])

    def test_only_the_entry_point_is_exported(self):
        entry_point = ["sqlite3_rulemath_init"]
        self.assertEqual(exported_by(PREFIX / "lib/rulemath.so", "--dynamic"), entry_point)
        self.assertEqual(exported_by(PREFIX / "lib/librulemath.a", "--extern-only"), entry_point)

    def test_destdir_only_stages(self):
        self.assertEqual(files_under(STAGE), [f"usr/local/{name}" for name in files_under(PREFIX)])
        self.assertNotIn(str(STAGE), (STAGE / "usr/local/lib/pkgconfig/rulemath.pc").read_text())
        self.assert_notice(STAGE / "usr/local/share/doc/rulemath/NOTICE")

    def test_uninstall_removes_our_files_alone(self):
        self.assertEqual(files_under(UNINSTALLED), ["opt/lib/other.so"])
        self.assertEqual(list(UNINSTALLED.rglob("*rulemath*")), [])

    def test_archive_made_after_a_build_holds_sources_alone(self):
        names = run("tar", "tf", package(f"rulemath-{VERSION}.tar.gz")).splitlines()
        self.assertIn(f"rulemath-{VERSION}/Makefile", names)
        self.assertEqual([name for name in names if re.search(r"/build/|\.(o|so)$", name)], [])


class Version(unittest.TestCase):
    def test_is_stated_in_one_place(self):
        # Examples in the manual, what tests expect and the versions of others may all repeat it.
        names = run("tar", "tf", package(f"rulemath-{VERSION}.tar.gz")).splitlines()
        paths = [name.partition("/")[2] for name in names]
        stating = [path for path in paths if not re.match(r"docs/|tests/|README", path)
                   and VERSION.encode() in (ROOT / path).read_bytes()]
        self.assertEqual(stating, ["ext/rulemath.h"])


class Debian(PackageTest):
    @classmethod
    def setUpClass(cls):
        # With a copy of the system's list of packages, dpkg checks the dependencies for real.
        cls.root = HOME / "debian"
        cls.deb = package(f"rulemath_{VERSION}_*.deb")
        (cls.root / "var/lib/dpkg/info").mkdir(parents=True)
        shutil.copy("/var/lib/dpkg/status", cls.root / "var/lib/dpkg")
        shutil.copy("/var/lib/dpkg/info/format", cls.root / "var/lib/dpkg/info")
        run("dpkg", f"--root={cls.root}", "--log=/dev/null", "--force-not-root,bad-path",
            "--install", cls.deb)
        cls.libraries = cls.root / "usr/lib" / run("dpkg-architecture", "-q", "DEB_HOST_MULTIARCH")

    def test_shell_loads_it_by_name(self):
        output = run("sqlite3", ":memory:", ".load rulemath", QUERY,
                     LD_LIBRARY_PATH=str(self.libraries))
        self.assertEqual(output, ANSWER)
        self.assert_notice(self.root / "usr/share/doc/rulemath/copyright")

    def test_depends_on_what_it_links(self):
        depends = re.findall(r"(?:^|, )([^ ,]+)", run("dpkg-deb", "--field", self.deb, "Depends"))
        linked = re.findall(r"NEEDED +(\S+)", run("objdump", "-p", self.libraries / "rulemath.so"))
        folder = self.libraries.name
        owners = {run("dpkg", "--search", f"*/{folder}/{name}").split(":")[0] for name in linked}
        self.assertEqual(set(depends), owners | {"libsqlite3-0"})


class Python(PackageTest):
    def python(self, code, python=PYTHON_FROM_WHEEL):
        start = "import rulemath, sqlite3, sys\ndb = sqlite3.connect(':memory:')\n"
        done = attempt(python, "-c", start + code, QUERY)
        return (done.stdout + done.stderr).splitlines()[-1]

    def test_runs_a_rule(self):
        for python in PYTHON_FROM_WHEEL, PYTHON_FROM_GIT:
            with self.subTest(python):
                code = "rulemath.load(db); print(db.execute(sys.argv[1]).fetchone()[0])"
                self.assertEqual(self.python(code, python), ANSWER)

    def test_is_typed_and_versioned(self):
        library = Path(self.python("print(rulemath.loadable_path())"))
        self.assertTrue(library.with_name("py.typed").exists())
        self.assert_notice(library.with_name("NOTICE"))
        code = "from importlib.metadata import version; print(version('rulemath'))"
        self.assertEqual(self.python(code), VERSION)

    def test_path_serves_sqlite_utils(self):
        path = run(PYTHON_FROM_WHEEL, "-m", "rulemath")
        rows = run("sqlite-utils", "memory", QUERY, "--load-extension", path)
        self.assertEqual(json.loads(rows), [{"answer": ANSWER}])

    def test_leaves_the_permission_to_load_as_it_was(self):
        code = "rulemath.load(db); db.load_extension(rulemath.loadable_path()); print('allowed')"
        self.assertEqual(self.python("db.enable_load_extension(False); " + code),
                         "sqlite3.OperationalError: not authorized")
        self.assertEqual(self.python("db.enable_load_extension(True); " + code), "allowed")

    def test_takes_a_connection_of_apsw(self):
        code = ("sys.path.append('/usr/lib/python3/dist-packages'); import apsw\n"
                "db = apsw.Connection(''); rulemath.load(db)\n"
                "print(*next(db.execute(sys.argv[1])))")
        self.assertEqual(self.python(code), ANSWER)

    def test_explains_a_python_that_cannot_load(self):
        # Such a Python's connections lack the two methods, and differ in nothing else.
        error = self.python("class Connection(sqlite3.Connection):\n"
                            "  load_extension = enable_load_extension = property()\n"
                            "rulemath.load(Connection(':memory:'))")
        self.assertRegex(error, "NotSupportedError: This Python .* unable to load SQLite extensions"
                                ".*--enable-loadable-sqlite-extensions")

    def test_refuses_what_is_no_connection(self):
        self.assertEqual(self.python("rulemath.load('shop.db')"),
                         "TypeError: rulemath.load takes a connection of sqlite3 or apsw, "
                         "not 'shop.db'")


class Node(PackageTest):
    @classmethod
    def setUpClass(cls):
        cls.project = HOME / "node"
        cls.project.mkdir()
        (cls.project / "package.json").write_text("{}")
        run("npm", "install", "--offline", "--no-audit", package(f"rulemath-{VERSION}.tgz"),
            cwd=cls.project)
        for name in "node_modules/better-sqlite3", "node_modules/@types":
            (cls.project / name).symlink_to(ROOT / "tests" / name)

    def node(self, kind, code):
        return run("node", f"--input-type={kind}", "-e", code, QUERY, cwd=self.project)

    def test_runs_a_rule(self):
        starts = {
            "module": "import Database from 'better-sqlite3'; import { load } from 'rulemath';",
            "commonjs": "const Database = require('better-sqlite3'), {load} = require('rulemath');",
        }
        code = ("const db = new Database(); load(db);"
                "console.log(db.prepare(process.argv[1]).get().answer)")
        for kind, start in starts.items():
            with self.subTest(kind):
                self.assertEqual(self.node(kind, start + code), ANSWER)

    def test_gives_its_path(self):
        library = Path(self.node("commonjs", "console.log(require('rulemath').getLoadablePath())"))
        self.assertEqual(run("sqlite3", ":memory:", f".load {library}", QUERY), ANSWER)
        self.assert_notice(library.with_name("NOTICE"))

    def test_types_take_a_connection_alone(self):
        (self.project / "typed.mts").write_text(
            "import Database from 'better-sqlite3';\n"
            "import { getLoadablePath, load } from 'rulemath';\n"
            "load(new Database());\n"
            "load(getLoadablePath());\n")
        done = attempt(ROOT / "tests/node_modules/.bin/tsc", "--strict", "--noEmit",
                       "--skipLibCheck", "--module", "nodenext", "typed.mts", cwd=self.project)
        self.assertRegex(done.stdout, r"^typed.mts\(4,6\): .*'string'.*'Database'\.\n$")

    def test_refuses_what_is_no_connection(self):
        code = "try { require('rulemath').load() } catch (error) { console.log(String(error)) }"
        self.assertRegex(self.node("commonjs", code), "^TypeError: .* loadExtension method")
