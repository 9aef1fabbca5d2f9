"""JSONLogic, JSONata and exact rounding for SQLite.

    db = sqlite3.connect("shop.db")
    rulemath.load(db)
    db.execute("SELECT jl_eval(?, doc) FROM orders", [rule])
"""
import sqlite3
import sys
from pathlib import Path

__all__ = ["load", "loadable_path"]

_LIBRARY = Path(__file__).resolve().with_name("rulemath.so")


def loadable_path() -> str:
    """The absolute path of the extension, for anything that loads one by its path."""
    return str(_LIBRARY)


def load(connection: sqlite3.Connection) -> None:
    """Adds rulemath's functions to the connection.

    If the connection did not allow extensions to be loaded, it does not afterwards either.
    Raises sqlite3.NotSupportedError if this Python cannot load extensions at all.
    """
    if not isinstance(connection, sqlite3.Connection):
        raise TypeError(f"rulemath.load takes a sqlite3.Connection, not {connection!r}")
    if not hasattr(connection, "load_extension"):
        raise sqlite3.NotSupportedError(
            f"This Python ({sys.executable}) was built unable to load SQLite extensions. Use one "
            "that can, such as Debian's /usr/bin/python3, or rebuild it with "
            "--enable-loadable-sqlite-extensions (for pyenv, put that in PYTHON_CONFIGURE_OPTS)."
        )
    # SQLite tries again with ".so" added and reports only that failure. Given the name without
    # it, SQLite reports the real cause, such as a system library that is missing.
    name = str(_LIBRARY.with_suffix(""))
    try:
        connection.load_extension(name)
    except sqlite3.OperationalError as error:
        if str(error) != "not authorized":
            raise
    else:
        return
    connection.enable_load_extension(True)
    try:
        connection.load_extension(name)
    finally:
        connection.enable_load_extension(False)
