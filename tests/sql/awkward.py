"""Rules and documents on which an index is likely to go wrong, all as JSON text.

Both sides of a comparison draw on one small pool, so that they often meet at an edge.
"""
import json

NUMBERS = """0 -0 0.0 1 -1 5 5.0 50e-1 7 50 0.1 0.30000000000000004 0.3 100.5 1e21 1e-7 1e-320
    1e-400 4.999999999999999555910790149937383830547332763671875 0.1000000000000000000000000001
    9007199254740992 9007199254740993 9223372036854775807 -9223372036854775808
    18446744073709551616 1.7976931348623157e308 9e999 -9e999""".split()
TEXTS = ["", " ", "\t\n", "0", "1", "5", " 5 ", "\u00a05\ufeff", "5.0", "05", "+5", "0x5", "5e0",
         "50", "7", "-1", "5,7", "5a", "0.1", "9007199254740993", "Infinity", "-Infinity", "NaN",
         "1e+21", "true", "false", "null", "t", "DE", "de", "DE ", "D", "DEU", "Z", "a", "it's",
         "[5]", "[object Object]", "[", "{", "\0", "D\0", "DE\0x", "é", "Ā", "\ud7ff", "\ud7ffx",
         "\ue000", "\uffff", "😀", "😀a", "D😀", "D\uffff", "\ud83d", "\ude00", "\U0010ffff",
         "2024-05-01", "2024-05-01T00:00:00Z", "2024-05-01 00:00:00", "2024-04-30T22:00:00-02:00",
         "2025-01-01", "1d", "24h"]
CONTAINERS = ["[]", "[5]", '["5"]', "[[5]]", '["DE"]', "[5,7]", "[null]", '[""]', "[true]", "{}",
              '["DE","a",5,null,true]', '{"0":5}', '{"length":1}', '{"x":5}', '[{"x":5}]',
              '[{"x":"DE","y":5},{"y":7}]', '{"x":{"y":5},"y":[5]}', '[[{"x":5}]]', '{"e":5}',
              '{"datetime":"2024-05-01T00:00:00Z"}', '{"timestamp":"1d"}']
WORDS = ["null", "true", "false"]
KEYS = ["a", "b", "c", "é", "x y", "a/b", "it's", 'q"', "d.e", "[0]", "", "d", "d\\", "../a"]
PATHS = ["a"] * 16 + ["b"] * 8 + KEYS + ["a.x", "a.0", "a.length", "a.0.x", "a.1.y", "a.x.y", 0,
                                         "d\\.e", "d\\.e.x", "../../a", "../iterator", "../"]
KEY_LISTS = ['["a","x"]', '["a",0]', '["a","0","x"]', '["a","length"]', '["d","e"]', '[[0],"a"]',
             '[[1],"a"]', '[[2],"a"]', '"a"', "[]"]
# What a rule may read inside an iterator.
INNER_PATHS = ["", "x", "y", "0", "../index", "../iterator.0", "../../a", "../../b", "../../a.x"]
COMPARISONS = ["==", "==", "===", "<", "<=", ">", ">=", "!=", "!=="]
DEFINITIONS = {"==": {"!=": [{"var": 0}, {"var": 1}]}, "and": {"or": [{"var": 0}, {"var": 1}]},
               "in": True, "starts_with": {"var": 1}, "val": 5}
OPTIONS = [{}, {"numbers": "decimal"}, {"nulls": "sql"}, {"missing": "error"},
           {"objects": "template", "nan": "null", "rounding": "half_up"},
           {"define": DEFINITIONS}, {"now": "2024-05-01 00:00:00", "division_by_zero": "null"},
           {"nan": "zero", "nulls": "sql", "missing": "error", "numbers": "decimal",
            "now": "2025-01-01", "define": {"<": {"var": 0}, "if": {"var": 2}, "!!": True}}]
# Constants that a rule has to work out, where the options have a say.
COMPUTED = ['{"datetime":"2024-05-01T00:00:00Z"}', '{"datetime":null}', '{"now":[]}',
            '{"today":[]}', '{"timestamp":"1d"}', '{"date_diff":[null,"2024-05-01","days"]}',
            '{"cat":{"datetime":"2024-05-01"}}', '{"+":[2,3]}', '{"+":[0.1,0.2]}', '{"+":[null,5]}',
            '{"/":[0,0]}', '{"/":[1,0]}', '{"*":["a",1]}', '{"round":4.5}', '{"if":[true,null]}']
DIALECTS = ["standard", "classic"]


def operation(name, *arguments):
    return f'{{"{name}":[{",".join(arguments)}]}}'


def spelled(text):
    """As some programs write it, with escapes, or as others do."""
    return json.dumps(text, ensure_ascii=len(text) % 2 == 1 or text in ("\ud83d", "\ude00"))


VALUES = NUMBERS + [spelled(text) for text in TEXTS] + CONTAINERS + WORDS


def every_test():
    """Each operator that gives a condition, with each value on either side of a field."""
    field = '{"var":"a"}'
    for value in VALUES:
        constant = f'{{"preserve":{value}}}' if "{" in value else value
        for name in ["==", "===", "<", ">=", "in", "starts_with", "startsWith"]:
            yield operation(name, field, constant)
            yield operation(name, constant, field)
        yield operation("in", field, f"[{constant}]")
        yield operation("<=", operation("var", '"a"', constant), "5")


class Generator:
    def __init__(self, random, options):
        self.random = random
        self.has_objects = options["dialect"] == "classic" or "objects" in options
        self.pick = random.choice
        self.values = random.sample(VALUES, 14) + WORDS + ["5", '"5"', '"DE"']

    def value(self):
        return self.pick(self.values if self.random.random() < 0.8 else VALUES)

    def document(self):
        if self.random.random() < 0.05:
            return self.value()
        keys = [key for key in KEYS if self.random.random() < 0.8]
        return "{" + ",".join(f"{spelled(key)}:{self.value()}" for key in keys) + "}"

    def constant(self):
        chance = self.random.random()
        if chance < 0.12:
            return self.pick(COMPUTED)
        if chance < 0.15 and self.has_objects:
            return f'{{"x":{self.pick([self.field, self.constant])()},"y":5}}'
        value = self.value()
        return f'{{"preserve":{value}}}' if "{" in value else value

    def field(self):
        path = json.dumps(self.pick(PATHS))
        chance = self.random.random()
        if chance < 0.15:
            return operation("var", path, self.constant() if chance < 0.12 else self.field())
        if chance < 0.25:
            return self.pick([operation("val", path), f'{{"val":{self.pick(KEY_LISTS)}}}'])
        return f'{{"var":{path}}}'

    def test(self):
        kind = self.random.randrange(13)
        if kind < 6:
            operands = [self.field(), self.constant()]
            operands += [self.pick([self.constant, self.field])()] * (kind == 0)
            self.random.shuffle(operands)
            return operation(self.pick(COMPARISONS), *operands)
        if kind == 6:
            return operation(self.pick(["<", "<="]), self.constant(), self.field(), self.constant())
        if kind == 7:
            scalars = [value for value in VALUES if value not in CONTAINERS]
            items = [self.constant() for _ in range(self.random.randrange(4))]
            items += self.random.sample(scalars, self.pick([0, 0, 0, 60]))
            return operation("in", self.field(), f"[{','.join(items)}]")
        if kind == 8:
            return operation("in", self.constant(), self.field())
        if kind == 9:
            name = self.pick(["starts_with", "startsWith", "ends_with"])
            return operation(name, self.field(), self.constant())
        if kind == 10:
            return self.other_reader()
        return self.pick([self.field, self.constant, self.test, self.test])()

    def other_reader(self):
        """It gives no condition, but changes what a rule set builds of a document."""
        path = json.dumps(self.pick(PATHS))
        inner = operation("var", json.dumps(self.pick(INNER_PATHS)))
        test = operation(self.pick(COMPARISONS), inner, self.constant())
        return self.pick([
            operation(self.pick(["some", "all", "none", "filter"]), self.field(), test),
            operation("in", self.constant(), operation("map", self.field(), inner)),
            operation(self.pick(["missing", "exists"]), path),
            operation("==", operation(self.pick(["length", "type", "??"]), self.field()), "1")])

    def rule(self, depth=3):
        if depth == 0 or self.random.random() < 0.25:
            return self.test()
        name = self.pick(["and"] * 5 + ["or"] * 4 + ["!", "!!", "if", "?:"])
        count = self.pick([0, 1, 2, 2, 2, 2, 3, 3, 5])
        return operation(name, *(self.rule(depth - 1) for _ in range(count)))
