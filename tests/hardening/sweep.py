"""Every function and operator in an endless loop, on awkward operands.

The names are read from the engine's tables, so that a new row is swept too.
"""
import itertools
import json
import re

from calls import jsonata_forever, logic_forever, outer
from support import ROOT

SIZE = 20000
ITEMS = SIZE // 10
TEXTS = {
    "a": "a",
    "empty": "",
    "letters": "a" * SIZE,
    "needle": "a" * 120 + "b" + "a" * 120,
    "digits": "7" * SIZE,
    "fraction": "0." + "3" * SIZE,
    "zeros": "0" * SIZE,
    "hexadecimal": "0x" + "f" * SIZE,
    "blank": " " * SIZE,
    "sigmas": "Σ" + "\u0301" * (SIZE // 4) + "ΐ" * (SIZE // 4),
    "korean": "한" * (SIZE // 3),
    "halves": "\ud800é" * (SIZE // 5),
    "dots": "a." * (SIZE // 2),
    "commas": "#," * (SIZE // 2) + "0",
    "percents": "%41" * (SIZE // 3),
    "ones": "M" * SIZE,
    "words": "one thousand " * (SIZE // 13),
    "dates": "[Y0001][MNn][Dwo]" * (SIZE // 17),
    "in_words": "w",
    "in_roman": "I",
    "in_letters": "A",
    "money": "#,##0.00",
    "moment": "2020-02-29T10:11:12.131Z",
}
NUMBERS = {"three": 3, "third": 1 / 3, "huge": 1.7976931348623157e308, "tiny": 5e-324,
           "count": SIZE, "long": 9223372036854775807, "near_one": 1.0000000000000002}
CONTAINERS = {
    "integers": [i * 7919 % ITEMS for i in range(ITEMS)],
    "doubles": [1.2345678901234567 * 10.0 ** (i * 37 % 600 - 300) for i in range(ITEMS)],
    "strings": [f"{i * 7919 % ITEMS}.5e-300" for i in range(ITEMS)],
    "empties": [[]] * ITEMS,
    "objects": [{f"k{i}": i} for i in range(ITEMS)],
    "wide": {str(i * 7919 % ITEMS): i for i in range(ITEMS)},
    "long_keys": {"k" * (SIZE // 16) + str(i): i for i in range(10, 26)},
    "nothing": None,
}
OPERANDS = {name: json.dumps(value) for name, value in {**TEXTS, **NUMBERS, **CONTAINERS}.items()}
PARTNERS = {"a", "three", "huge", "letters", "nothing"}
PAIRS = {("words", "in_words"), ("ones", "in_roman"), ("ones", "in_letters"), ("digits", "commas"),
         ("near_one", "long"), ("third", "money"), ("tiny", "zeros"), ("tiny", "third"),
         ("count", "in_roman"), ("count", "dates"), ("moment", "dates"), ("digits", "zeros")}
JSONATA_OPERATORS = "+ - * / % & = < in ?:".split()
JSONATA_FORMS = ["X[Y]", "X.Y", "X.*", "X.**", "X^($)", "X{$string($): 1}", "X#$i.$i", "[X, Y]",
                 "X@$v.$v", "{X: Y}", "[X..Y]", "X ~> |$|{}|", "-X", "$replace(X, /a/, Y)",
                 "$match(X, /./)", "$split(X, /\\b|./i)", "$pad(X, 9999, Y)", "$replace(X, Y, X)"]
MODES = ({"numbers": "double"}, {"numbers": "decimal"})


def names_in(folder, pattern):
    sources = "".join(path.read_text() for path in sorted((ROOT / folder).glob("*.c")))
    names = sorted(set(re.findall(pattern, sources)))
    assert len(names) > 50, f"the tables of {folder} were not found"
    return names


def operand_lists(count):
    """Each operand alone, or else with itself and on either side of each partner."""
    for names in itertools.product(OPERANDS, repeat=count):
        if len(set(names)) > 1 and not PARTNERS.intersection(names) and names not in PAIRS:
            continue
        document = "{" + ",".join(f'"{name}":{OPERANDS[name]}' for name in sorted(set(names)))
        has_numbers = any(name not in TEXTS or name in ("digits", "fraction") for name in names)
        for mode in MODES[:1 + has_numbers]:
            yield names, document + "}", mode


def jsonata_sweep():
    functions = names_in("engine/jsonata/library", r'BUILTIN\w*\((?:\d, )?"(\w+)"')
    forms = [f"${name}({arguments})" for name in functions for arguments in ("X", "X, Y")]
    for form in forms + [f"X {operator} Y" for operator in JSONATA_OPERATORS] + JSONATA_FORMS:
        for names, document, mode in operand_lists(1 + ("Y" in form)):
            operation = re.sub(r"\b[XY]\b", lambda letter: "$$." + names[letter[0] == "Y"], form)
            yield form, f"{names} {mode}", jsonata_forever(operation, document, **mode)


def logic_sweep():
    for operator in names_in("engine/jsonlogic/operators", r'\{"([^"]+)", \d+, '):
        if operator.isupper():
            continue
        for names, document, mode in itertools.chain(operand_lists(1), operand_lists(2)):
            operands = [outer(name) for name in names]
            operation = {operator: operands if len(names) > 1 else operands[0]}
            for dialect in ("standard", "classic")[:1 + (mode is MODES[0])]:
                yield (operator, f"{names} {mode} {dialect}",
                       logic_forever(operation, document, dialect=dialect, **mode))
