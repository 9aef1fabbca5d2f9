"""Installs rulemath in every way into a temporary folder, once, and removes the sources.

There are four builds, all unoptimised: two from the archive, which give the packages, and from a
git URL with make and with pip.
"""
import atexit
import functools
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VERSION = re.search(r'RULEMATH_VERSION "(.*)"', (ROOT / "ext/rulemath.h").read_text())[1]

HOME = Path(tempfile.mkdtemp(prefix="rulemath-packages-"))
atexit.register(shutil.rmtree, HOME)
SOURCES = HOME / "sources"
PACKAGES = HOME / "packages"
PREFIX = HOME / "a prefix"
STAGE = HOME / "stage"
UNINSTALLED = HOME / "uninstalled"
PYTHON_FROM_WHEEL = HOME / "from-wheel/bin/python"
PYTHON_FROM_GIT = HOME / "from-git/bin/python"

# Settings of the calling make, or of git in a hook, must not lead back to the checkout.
INHERITED = re.compile(r"MAKE|MFLAGS|GIT_|PYTHON|(BUILD|PREFIX|DESTDIR|\w+DIR)$")
ENVIRONMENT = {
    **{name: value for name, value in os.environ.items() if not INHERITED.match(name)},
    "CFLAGS": "-O0", "TMPDIR": str(HOME), "npm_config_cache": str(HOME / "npm-cache"),
    "npm_config_update_notifier": "false", "PIP_NO_CACHE_DIR": "1", "PIP_NO_INDEX": "1",
    "PIP_DISABLE_PIP_VERSION_CHECK": "1", "PYTHONUTF8": "1",
}


def attempt(*command, cwd=HOME, **variables):
    return subprocess.run(list(map(str, command)), cwd=cwd, env={**ENVIRONMENT, **variables},
                          stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")


def run(*command, **options):
    """The output of a command that must succeed."""
    done = attempt(*command, **options)
    if done.returncode != 0:
        raise AssertionError(f"{done.args} gave {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout.rstrip("\n")


def make(folder, *arguments):
    run("make", "-s", f"-j{os.cpu_count()}", *arguments, cwd=folder)


def package(pattern):
    (path,) = PACKAGES.glob(pattern)
    return path


def unpack_archive():
    make(ROOT, "dist", f"BUILD={SOURCES}")
    run("tar", "xf", f"dist/rulemath-{VERSION}.tar.gz", cwd=SOURCES)
    return SOURCES / f"rulemath-{VERSION}"


def publish(folder):
    """Makes a repository of the folder, so that changes not yet committed are tested too."""
    run("git", "init", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid",
        "-c", "commit.gpgsign=false", "commit", "-m", "Test", cwd=folder)
    return folder.as_uri()


def install_with_make(url):
    clone = SOURCES / "clone"
    run("git", "clone", url, clone)
    make(clone, "install", f"PREFIX={PREFIX}")
    make(clone, "install", f"DESTDIR={STAGE}")
    make(clone, "install", f"DESTDIR={UNINSTALLED}", "PREFIX=/opt")
    (UNINSTALLED / "opt/lib/other.so").touch()
    make(clone, "uninstall", f"DESTDIR={UNINSTALLED}", "PREFIX=/opt")


def install_with_pip(python, requirement):
    run(sys.executable, "-m", "venv", python.parents[1])
    run(python, "-m", "pip", "install", requirement)


@functools.cache
def install_everything():
    unpacked = unpack_archive()
    url = publish(shutil.copytree(unpacked, SOURCES / "repository"))
    make(unpacked, "deb", "wheel", "npm", "dist", "OPTIMIZE=-O0")
    shutil.move(unpacked / "build/dist", PACKAGES)
    install_with_make(url)
    install_with_pip(PYTHON_FROM_GIT, f"git+{url}#subdirectory=ext/python")
    shutil.rmtree(SOURCES)
    install_with_pip(PYTHON_FROM_WHEEL, package("*.whl"))
