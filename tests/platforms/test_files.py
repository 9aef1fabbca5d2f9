"""What each release file needs, exports and weighs, and what its archive holds."""
import re
import shutil
import unittest

from targets import DIST, NATIVE_TARGETS, SCRATCH, TARGETS, VERSION, library_of, run

# glibc's loader is a part of it.
NEEDS = {
    "linux-x86_64": {"libc.so.6", "libm.so.6", "ld-linux-x86-64.so.2"},
    "linux-arm64": {"libc.so.6", "libm.so.6", "ld-linux-aarch64.so.1"},
    "linux-x86_64-musl": {"libc.so"},
    "windows-x86_64": {"ADVAPI32.dll", "KERNEL32.dll", "msvcrt.dll"},
}


def needs_and_exports(library):
    if library.suffix == ".dll":
        text = run("x86_64-w64-mingw32-objdump", "-p", library)
        names = text.partition("[Ordinal/Name Pointer] Table")[2].partition("\n\n")[0]
        return re.findall(r"DLL Name: (\S+)", text), re.findall(r"\] (\w+)", names)
    text = run("readelf", "--wide", "--dynamic", "--dyn-syms", library)
    return (re.findall(r"NEEDED.*\[(.*)\]", text),
            re.findall(r"(?:GLOBAL|WEAK) +DEFAULT +\d+ (\S+)", text))


class Files(unittest.TestCase):
    def test_need_only_the_system_and_export_only_the_entry_point(self):
        for target in NATIVE_TARGETS:
            with self.subTest(target):
                needs, exports = needs_and_exports(library_of(target))
                self.assertEqual(set(needs), NEEDS[target])
                self.assertEqual(exports, ["sqlite3_rulemath_init"])

    def test_need_no_glibc_after_2_31(self):
        for target in NATIVE_TARGETS:
            versions = re.findall(rb"GLIBC_2\.(\d+)", library_of(target).read_bytes())
            self.assertLessEqual(max(map(int, versions), default=0), 31, target)

    def test_are_under_two_megabytes(self):
        for target in NATIVE_TARGETS:
            self.assertLess(library_of(target).stat().st_size, 2000000, target)

    def test_archives_hold_the_folders_with_every_notice(self):
        for target in TARGETS:
            with self.subTest(target):
                (archive,) = DIST.glob(f"rulemath-{VERSION}-{target}.[tz]*")
                shutil.unpack_archive(archive, SCRATCH / target)
                run("diff", "-r", SCRATCH / target, DIST / target)
                notice = (DIST / target / "NOTICE").read_text(errors="replace")
                for holder in "Dave Gamble", "Intel", "Aaron D. Gifford", "Cambridge", "Unicode":
                    self.assertIn(holder, notice)

    def test_checksums_cover_every_archive_and_package(self):
        checked = re.findall(r"(\S+): OK", run("sha256sum", "--check", "SHA256SUMS", cwd=DIST))
        self.assertCountEqual(checked, [path.name for path in DIST.glob(f"*-{VERSION}[-.]*")])
