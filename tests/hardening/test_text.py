"""A user's text stays text: it is never a format string, and written JSON is always valid."""
import json
import random

from support import SqlTest

FORMAT = "%s%n%999d%q%z"
PIECES = ['"', "\\", "/", "\0", "\x1f", "\x7f", "\n", "\u2028", "é", "\ufffe", "😀", "\ud83d",
          "\ude00", "%s", "ß", "\\u", "a", "1"]
EXPRESSIONS = ["$", "{a: b}", "a & b", "$split(a, '')", "$string($)", "$string($, true)",
               "$uppercase(a)", "$substring(a, 1, 2)", "$match(a, /./)", "$pad(a, 9, b)",
               "$base64decode(a)", "$replace(a, /[^a]/, b)", "$eval($string(a & b)) ?? 1",
               "[1/0, -1/0, 0/0, -0, $sum, /a/, [nothing]]", "{'f': $sum, 'n': 0/0}", "/./(a)"]
RULES = [{"var": ""}, {"cat": [{"var": "a"}, {"var": "b"}]}, {"substr": [{"var": "a"}, 1, 1]},
         {"slice": [{"var": "a"}, None, None, -1]}, {"split": [{"var": "a"}, {"var": "b"}]},
         {"var": "a.0"}, [{"/": [1, 0]}, {"/": [-1, 0]}, {"-": 0}],
         {"try": [{"throw": {"var": "a"}}, {"var": ""}]}]


def refuse_constant(name):
    raise ValueError(f"{name} is not JSON")


class FormatStrings(SqlTest):
    def test_messages_quote_them_unchanged(self):
        quoted = json.dumps(FORMAT)
        for call, *arguments in (
                ("jl_eval(?)", f"{{{quoted}:1}}"),
                ("jl_eval(?)", f'{{"throw":{quoted}}}'),
                ("jl_eval(?)", f'{{"throw":{{"preserve":{{"type":{quoted}}}}}}}'),
                ("jl_eval(?)", f'{{"*":[{quoted},2]}}'),
                ("jl_eval(1, 1, ?)", f"{{{quoted}:1}}"),
                ("jl_eval(1, 1, ?)", f'{{"numbers":{quoted}}}'),
                ("jsonata(?)", f"$error({quoted})"),
                ("jsonata(?)", f"$assert(false, {quoted})"),
                ("jsonata(?)", f"$eval({quoted})"),
                ("jsonata(?)", f"$eval('$error({quoted})')"),
                ("jsonata(?)", f"$number({quoted})"),
                ("jsonata(?)", f"$toMillis({quoted})"),
                ("jsonata(?)", f"$decodeUrl({quoted})"),
                ("jsonata(?)", f"1 {quoted}"),
                ("jsonata(?)", f"/*{FORMAT}*/ $match('', /+{FORMAT}/)"),
                ("jsonata(1, 1, ?)", quoted),
                ("(SELECT value FROM jsonata_each(?))", f"$error({quoted})"),
                ("(SELECT value FROM jl_explain(?))", f"{{{quoted}:1}}"),
                ("rant_eval(?)", FORMAT),
                ("rant_eval(?)", f"[abs: {quoted}]"),
                ("round_even(?)", FORMAT),
                ("exact_sum(?)", FORMAT),
                ("to_number(?)", FORMAT),
                ("to_amount(?)", FORMAT),
                ("format_number(1, ?)", FORMAT),
                ("format_excel(1, ?)", FORMAT),
                ("parse_integer(?, '0')", FORMAT)):
            with self.subTest(call, arguments=arguments):
                self.assertIn(FORMAT, self.error(call, *arguments))

    def test_results_hold_them_unchanged(self):
        self.assertEqual(self.value("jsonata(?)", f"$fromMillis(0, '{FORMAT}[Y]')"),
                         FORMAT + "1970")
        self.assertEqual(self.value("jl_vars(?)", json.dumps({"var": FORMAT})), f'["{FORMAT}"]')
        self.assertIn(FORMAT, self.value("jsonata_error(?, 1)", f"$error('{FORMAT}')"))


class WrittenJson(SqlTest):
    def check(self, call, *arguments):
        """Python refuses bad UTF-8 as it fetches the text, and bad JSON as it parses it."""
        text = self.value(call, *arguments)
        if text is not None:
            self.assertEqual(self.value("json_valid(?)", text), 1, (arguments, text))
            return json.loads(text, parse_constant=refuse_constant)

    def test_awkward_strings_and_numbers(self):
        chance = random.Random(7)
        for _ in range(300):
            document = json.dumps({key: "".join(chance.choices(PIECES, k=chance.randrange(6)))
                                   for key in ("a", "b", chance.choice(PIECES))})
            self.assertEqual(self.check("jsonata_json('$', ?)", document), json.loads(document))
            for expression in EXPRESSIONS:
                self.check("""jsonata_json(?, ?, NULL, '{"on_error":"null"}')""", expression,
                           document)
            for rule in RULES:
                for options in ('{"dialect":"classic"}', '{"numbers":"decimal"}'):
                    self.check("jl_json(?, ?, ?)", json.dumps(rule), document, options)

    def test_json5_comes_out_as_json(self):
        document = r"""{a: [+1, .5, 5., 0xFF, Infinity, -Infinity, NaN, '\x00\v\'"',], // x
        }"""
        self.assertEqual(self.check("jsonata_json('$', ?)", document),
                         {"a": [1, 0.5, 5, 255, float("inf"), float("-inf"), None, "\0\v'\""]})
