"""A PEP 517 build backend that needs nothing but make: it builds the extension and zips a wheel.

`python3 backend.py FOLDER PAYLOAD PLATFORM` writes one around a release's files, without pip.
"""
from __future__ import annotations

import base64
import hashlib
import os
import re
import stat
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PLUGIN_HOSTS = ("datasette", "sqlite_utils")


class UnsupportedOperation(Exception):
    """Tells a front end to build the wheel from the checkout, without an sdist."""


def make(*arguments: str) -> str:
    """Runs make at the top of the checkout, and returns what it printed."""
    jobs = [] if "MAKEFLAGS" in os.environ else [f"-j{os.cpu_count() or 1}"]
    command = ["make", "--silent", "--no-print-directory", *jobs, *arguments]
    try:
        # The descriptors stay open because a calling make shares its job slots through them.
        return subprocess.check_output(command, cwd=ROOT, text=True, close_fds=False)
    except FileNotFoundError:
        sys.exit("rulemath cannot be built without make.")
    except subprocess.CalledProcessError:
        sys.exit("rulemath could not be built. The lines above give the cause.")


def package_files(payload: Path) -> dict[str, bytes]:
    paths = [*HERE.glob("rulemath/*.py"), HERE / "rulemath/py.typed", *payload.iterdir()]
    return {f"rulemath/{path.name}": path.read_bytes() for path in sorted(paths)}


def lines(*texts: str) -> bytes:
    return "".join(text + "\n" for text in texts).encode()


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(content)}"


def write_wheel(folder: str, payload: Path, platform: str) -> str:
    # The extension does not link Python, so one wheel serves every version.
    tag = f"py3-none-{platform}"
    version, summary = make("describe").splitlines()
    info = f"rulemath-{version}.dist-info"
    files = package_files(payload)
    files[f"{info}/METADATA"] = lines(
        "Metadata-Version: 2.1", "Name: rulemath", f"Version: {version}", f"Summary: {summary}",
        "Classifier: Typing :: Typed", "Requires-Python: >=3.8")
    files[f"{info}/WHEEL"] = lines(
        "Wheel-Version: 1.0", "Generator: rulemath", "Root-Is-Purelib: false", f"Tag: {tag}")
    files[f"{info}/entry_points.txt"] = lines(
        *(f"[{host}]\nrulemath = rulemath.plugin\n" for host in PLUGIN_HOSTS))
    files[f"{info}/RECORD"] = lines(*map(record_line, files, files.values()), f"{info}/RECORD,,")

    wheel_name = f"rulemath-{version}-{tag}.whl"
    with zipfile.ZipFile(Path(folder, wheel_name), "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (stat.S_IFREG | 0o644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel_name


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    """A wheel for this machine alone, whose extension uses the system's libraries."""
    with tempfile.TemporaryDirectory() as payload:
        make("payload", f"PAYLOAD={payload}")
        platform = re.sub(r"[-.]", "_", sysconfig.get_platform())
        return write_wheel(wheel_directory, Path(payload), platform)


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("The C sources lie above this folder. `make dist` archives them.")


if __name__ == "__main__":
    print(write_wheel(sys.argv[1], Path(sys.argv[2]), sys.argv[3]))
