"""Generates JSON values, and spells them as strict JSON and as JSON5."""
import json

KEYS = ["a", "b", "ab", "$id", "_", "é", "two words", 'q"', "", "null1", "a key past sixteen bytes"]
CHARACTERS = "abc xyz 019" * 4 + "\"'\\/\n\t\r\b\f\v\x01\x7fé߿\u2028\ud7ff€😀{}[],:*"
GAPS = [""] * 8 + [" ", "\n", "\r\n", "\t", "\v", "\f", "\u00a0", "\u2003", "\u2028", "\ufeff",
                   "/* } */", "/**/", '// "\n']


def random_number(random):
    return random.choice([
        random.randrange(-9, 300),
        random.randrange(-2 ** 63 + 1, 2 ** 63),
        random.randrange(-99999, 99999) / 100,
        random.uniform(-1, 1) * 10 ** random.randrange(-30, 15),
    ])


def random_value(random, depth=0):
    kind = random.randrange(4, 6) if depth == 0 else random.randrange(6 if depth < 4 else 4)
    if kind == 0:
        return random.choice([None, True, False])
    if kind == 1:
        return random_number(random)
    if kind < 4:
        return "".join(random.choices(CHARACTERS, k=random.choice([0, 1, 5, 12, 90])))
    items = [random_value(random, depth + 1) for _ in range(random.randrange(6))]
    return items if kind == 4 else {random.choice(KEYS): item for item in items}


def strict(random, value):
    return json.dumps(value, ensure_ascii=random.random() < 0.5,
                      **random.choice([{}, {"indent": 2}, {"separators": (",", ":")}]))


def json5_string(random, text):
    quote = random.choice("\"'")

    def spell(character):
        code, style = ord(character), random.randrange(12)
        if style == 0 and code < 256:
            return f"\\x{code:02X}"
        if style == 1 and code < 65536:
            return f"\\u{code:04x}" + random.choice(["\\\n", "\\\r\n", "\\\u2028"])
        if character in (quote, "\\"):
            return "\\" + character
        return json.dumps(character)[1:-1] if code < 32 else character

    return quote + "".join(map(spell, text)) + quote


def json5_number(random, number):
    sign, size = "-" if number < 0 else random.choice(["", "+"]), abs(number)
    if isinstance(number, int):
        return sign + random.choice([str(size), f"0x{size:x}", f"0X{size:X}"])
    text = repr(size)
    if text.endswith(".0"):
        return sign + text[:-1]
    return sign + text.removeprefix("0")


def json5(random, value):
    def key(name):
        is_bare = name.replace("$", "_").isidentifier() and random.random() < 0.7
        return random.choice(GAPS) + (name if is_bare else json5_string(random, name))

    def joined(parts):
        return ",".join(parts) + random.choice(["", ","] if parts else [""]) + random.choice(GAPS)

    if isinstance(value, dict):
        text = "{" + joined([key(name) + random.choice(GAPS) + ":" + json5(random, member)
                             for name, member in value.items()]) + "}"
    elif isinstance(value, list):
        text = "[" + joined([json5(random, item) for item in value]) + "]"
    elif isinstance(value, str):
        text = json5_string(random, value)
    elif value is None or isinstance(value, bool):
        text = json.dumps(value)
    else:
        text = json5_number(random, value)
    return random.choice(GAPS) + text + random.choice(GAPS)
