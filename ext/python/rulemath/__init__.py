"""JSONLogic, JSONata and exact money for SQLite.

    db = sqlite3.connect("shop.db")
    rulemath.load(db)
    db.execute("SELECT jl_eval(?, doc) FROM orders", [rule])
"""
from __future__ import annotations

import sqlite3
import sys
from pathlib import Path
from typing import Callable

__all__ = ["load", "loadable_path"]

_LIBRARY = Path(__file__).resolve().with_name(
    "rulemath.dll" if sys.platform == "win32" else "rulemath.so")


def loadable_path() -> str:
    """The absolute path of the extension, for anything that loads one by its path."""
    return str(_LIBRARY)


def _method(connection: object, name: str) -> Callable[[object], object] | None:
    """Older versions of apsw spell the names without underscores."""
    return getattr(connection, name, None) or getattr(connection, name.replace("_", ""), None)


def load(connection: object) -> None:
    """Adds rulemath's functions to a connection of sqlite3, of apsw, or of a module like either.

    If the connection did not allow extensions to be loaded, it does not afterwards either.
    Raises sqlite3.NotSupportedError if this Python cannot load extensions at all.
    """
    load_extension = _method(connection, "load_extension")
    allow = _method(connection, "enable_load_extension")
    if not load_extension or not allow:
        if not isinstance(connection, sqlite3.Connection):
            raise TypeError(
                f"rulemath.load takes a connection of sqlite3 or apsw, not {connection!r}")
        raise sqlite3.NotSupportedError(
            f"This Python ({sys.executable}) was built unable to load SQLite extensions. Use one "
            "that can, such as Debian's /usr/bin/python3, or rebuild it with "
            "--enable-loadable-sqlite-extensions (for pyenv, put that in PYTHON_CONFIGURE_OPTS)."
        )
    # SQLite tries again with the suffix added and reports only that failure. Given the name
    # without it, SQLite reports the real cause, such as a system library that is missing.
    name = str(_LIBRARY.with_suffix(""))
    try:
        load_extension(name)
    except Exception as error:
        if not str(error).endswith("not authorized"):
            raise
    else:
        return
    allow(True)
    try:
        load_extension(name)
    finally:
        allow(False)
