"""How each target's release is run. make gives the folders and the targets in the environment."""
import atexit
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import NamedTuple

import transcript

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BUILD = Path(os.environ["BUILD"])
DIST = BUILD / "dist"
UPSTREAM = Path(os.environ["UPSTREAM"])
TARGETS = os.environ["TARGETS"].split()
NATIVE_TARGETS = [target for target in TARGETS if target != "wasm"]
VERSION = re.search(r'RULEMATH_VERSION "(.*)"', (ROOT / "ext/rulemath.h").read_text())[1]

SCRATCH = Path(tempfile.mkdtemp(prefix="rulemath-platforms-"))
atexit.register(shutil.rmtree, SCRATCH)

ENVIRONMENT = {
    **os.environ, "WINEPREFIX": str(UPSTREAM / "wine"), "WINEDEBUG": "-all",
    "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=", "PIP_NO_INDEX": "1",
    "PIP_DISABLE_PIP_VERSION_CHECK": "1", "PYTHONPATH": "", "PYTHONUTF8": "1",
}
EMULATORS = {"linux-arm64": ("qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"),
             "windows-x86_64": ("wine",)}


def run(*command, cwd=SCRATCH, **variables):
    """The output of a command that must succeed."""
    # Files and not pipes, which Wine's server would keep open for a while.
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        code = subprocess.call(list(map(str, command)), cwd=cwd, env={**ENVIRONMENT, **variables},
                               stdin=subprocess.DEVNULL, stdout=output, stderr=errors, timeout=3000)
        output.seek(0)
        errors.seek(0)
        if code != 0:
            raise AssertionError(f"{command} gave {code}:\n{output.read()}{errors.read()}")
        return output.read().strip()


def fetch(folder, *what):
    """A folder of UPSTREAM, which the release's own script fills if need be."""
    run("sh", ROOT / "ext/packaging/release/fetch.sh", UPSTREAM / folder, *what)
    return UPSTREAM / folder


def from_conda_forge(package, platform="linux-64"):
    """A folder of UPSTREAM with a program that Debian 12 lacks."""
    folder = UPSTREAM / "conda" / platform / package
    if not (folder / "complete").exists():
        if not shutil.which("micromamba"):
            raise unittest.SkipTest(f"it takes micromamba to install {package}")
        run("micromamba", "create", "--yes", "--override-channels", "--channel", "conda-forge",
            "--platform", platform, "--prefix", folder, package)
        (folder / "complete").touch()
    return folder


def library_of(target):
    return next((DIST / target).glob("rulemath.*"))


def host_of(target):
    return BUILD / "release" / target / ("host.exe" if target.startswith("windows") else "host")


class Runner(NamedTuple):
    """A command that takes a library, a transcript and a file for the answer."""
    name: str
    target: str
    program: tuple
    library: Path

    def replay(self, steps, *stack):
        with tempfile.TemporaryDirectory(dir=SCRATCH) as folder:
            asked, answered = Path(folder, "input"), Path(folder, "output")
            asked.write_bytes(transcript.encode(steps))
            run(*self.program, self.library, asked, answered, *stack)
            outcomes = transcript.decode(answered.read_bytes())
        assert len(outcomes) == len(steps), f"{self.name} stopped at {steps[len(outcomes)]}"
        return outcomes


def runners_of(target):
    if target == "wasm":
        for name in "node", "chromium":
            yield Runner(f"wasm in {name}", target, ("node", HERE / f"in_{name}.js"), DIST / target)
        return
    host = host_of(target)
    yield Runner(target, target, (*EMULATORS.get(target, ()), host), library_of(target))
    if target == "linux-x86_64":
        yield Runner("glibc 2.31", target, (f"{host}-on-old-glibc",), library_of(target))


RUNNERS = [runner for target in TARGETS for runner in runners_of(target)]
REFERENCE = next(runner for runner in RUNNERS if runner.name == "linux-x86_64")
OTHERS = [runner for runner in RUNNERS if runner is not REFERENCE]
