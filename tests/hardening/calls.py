"""Calls of the three languages as data, so that a test and a benchmark can give them options."""
import json
from typing import NamedTuple

LIMIT = r"^\w+: (Limit Exceeded|U1001): "


class Call(NamedTuple):
    function: str
    rule: object
    document: object = "null"
    options: dict = {}

    def having(self, **options):
        return self._replace(options={**self.options, **options})

    def query(self):
        bindings = "NULL, " if self.function.startswith("jsonata") else ""
        call = f"{self.function}(?, ?, {bindings}?)"
        is_table = self.function in ("jsonata_each", "jl_explain")
        return (f"SELECT count(*) FROM {call}" if is_table else f"SELECT {call}",
                (self.rule, self.document, json.dumps(self.options)))

    def run(self, db):
        return db.execute(*self.query()).fetchone()[0]


class Scalar(NamedTuple):
    """A call in SQL, with the default limits."""
    expression: str

    def run(self, db):
        return db.execute("SELECT " + self.expression).fetchone()[0]


def spell(value):
    return value if isinstance(value, (str, bytes)) else json.dumps(value)


def jsonata(expression, document=None, **options):
    return Call("jsonata", expression, spell(document), options)


def logic(rule, document=None, **options):
    return Call("jl_eval", spell(rule), spell(document), options)


def rant(expression, document=None, **options):
    return Call("rant_eval", expression, spell(document), options)


def jsonata_forever(operation, document=None, setup="0", **options):
    """Repeats the operation without end. It keeps no memory, so only steps can stop it."""
    body = "; ".join([operation] * 4)
    return jsonata(f"({setup}; $loop := function() {{ ({body}; true) ? $loop() }}; $loop())",
                   document, **options)


def outer(name):
    """A field of the document, for the operation of `logic_forever`."""
    return {"val": [[6], name]}


def logic_forever(operation, document=None, **options):
    """Repeats the operation 500 cubed times."""
    rule = {"!": [[operation] * 4]}
    for level in (4, 2, 0):
        rule = {"some": [{"val": [[level], "loop"]}, rule]}
    return logic(rule, f'{{"loop":{[0] * 500},{spell(document or {"x": 0})[1:]}', **options)


def nested(opening, middle, closing, depth):
    return opening * depth + middle + closing * depth


def nested_jsonb(depth):
    """Arrays, each the only item of the one around it."""
    return b"".join(b"\xEB" + (5 * level).to_bytes(4, "big") for level in reversed(range(depth)))
