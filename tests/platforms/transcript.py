"""SQL work as bytes, which any target can replay, and what comes back.

Both directions are a series of items: a letter, a 32-bit size, and that many bytes. Numbers are
little-endian. host.c and replay.js are the two programs that answer.

    N I R T B   a NULL, INTEGER, REAL, TEXT or BLOB: a parameter of the next S, or a result
    O           closes the database and opens another, from a file's bytes if there are any
    S           runs SQL, which may be several statements
    W           gives the database's file as a BLOB
    D E         ends the answer to an O, S or W: done, or an error with its message
"""
import struct
from typing import NamedTuple


class Step(NamedTuple):
    letter: bytes
    content: bytes = b""
    parameters: tuple = ()

    def __str__(self):
        return f"{self.content.decode(errors='replace'):.300} {self.parameters!r:.400}"


class Outcome(NamedTuple):
    """The values of all rows in turn, up to the error if there was one."""
    values: tuple
    error: str | None = None


SAVE = Step(b"W")


def opening(file=b""):
    return Step(b"O", file)


def sql(text, parameters=()):
    return Step(b"S", text.encode(), tuple(parameters))


def item(letter, content=b""):
    return letter + struct.pack("<I", len(content)) + content


def encode_value(value):
    if value is None:
        return item(b"N")
    if isinstance(value, int):
        return item(b"I", struct.pack("<q", value))
    if isinstance(value, float):
        return item(b"R", struct.pack("<d", value))
    return item(b"T", value.encode()) if isinstance(value, str) else item(b"B", bytes(value))


def encode(steps):
    return b"".join(b"".join(map(encode_value, step.parameters)) + item(step.letter, step.content)
                    for step in steps)


DECODERS = {
    b"N": lambda content: None,
    b"I": lambda content: struct.unpack("<q", content)[0],
    b"R": lambda content: struct.unpack("<d", content)[0],
    b"T": lambda content: content.decode(errors="replace"),
    b"B": bytes,
}


def decode(answer):
    outcomes, values, at = [], [], 0
    while at + 5 <= len(answer):
        letter, size = struct.unpack_from("<cI", answer, at)
        content = answer[at + 5:at + 5 + size]
        at += 5 + size
        if at > len(answer):
            break
        if letter in DECODERS:
            values.append(DECODERS[letter](content))
        else:
            error = content.decode(errors="replace") if letter == b"E" else None
            outcomes.append(Outcome(tuple(values), error))
            values = []
    return outcomes
