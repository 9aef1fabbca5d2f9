"""A plugin of Datasette and of sqlite-utils, which find it through the wheel's entry points."""
import importlib
import sqlite3
import warnings

from . import load


def prepare_connection(conn: object) -> None:
    """An error here would stop the tool for every user, even one who needs no rules."""
    try:
        load(conn)
    except sqlite3.Error as error:
        warnings.warn(f"rulemath was not loaded: {error}")


# Both tools depend on pluggy, and nothing else imports this module.
for _tool in "datasette", "sqlite_utils":
    importlib.import_module("pluggy").HookimplMarker(_tool)(prepare_connection)
