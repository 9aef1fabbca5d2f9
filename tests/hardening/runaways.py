"""Calls that would run for hours or fill the memory, if nothing stopped them."""
from calls import Scalar, jsonata, jsonata_forever, logic, logic_forever, nested, outer, rant

ACCUMULATOR = {"var": "accumulator"}
TURNS = {"turns": [0] * 64}
RAISED = {"max_depth": 10**9}


def repeated(step, start, times=64):
    """JSONata that applies `step` to $x, over and over."""
    return f"$reduce([1..{times}], function($x, $i) {{ {step} }}, {start})"


def logic_repeated(step, start):
    return {"reduce": [{"var": "turns"}, step, start]}


TREE = repeated('{"a": $x, "b": $x}', "1")
ARRAY_TREE = repeated("[[$x], [$x]]", "1")
LOGIC_TREE = logic_repeated([ACCUMULATOR, ACCUMULATOR], 1)
SHUFFLED = "$big := [1..3000000].($ * 7919 % 3000017)"
KEYS = "$big := [1..600000].$string($ * 7919 % 600011)"


def doubling_constant(times):
    """A rule with no loop and no data, which a compiler is tempted to work out beforehand."""
    return nested('{"cat":[{"split":[', '"ab"', ',""]}]}', times)


def pattern(expression, text):
    return jsonata(f"$contains(text, /{expression}/)", {"text": text})


def on_text(operation, text):
    return jsonata_forever(operation, {"text": text})


RECURSION = {
    "recursion": jsonata("($f := function($n) { 1 + $f($n) }; $f(0))"),
    "recursion, max_depth raised": jsonata("($f := function($n) { 1 + $f($n) }; $f(0))", **RAISED),
    "recursion through $eval": jsonata("($e := '$eval($e)'; $eval($e))", **RAISED),
    "recursion through $map": jsonata("($f := function($n) { $map(1, $f) }; $f(0))", **RAISED),
    "recursion through $sort": jsonata("($f := function($a, $b) { $sort([1, 2], $f) }; $f())",
                                       **RAISED),
    "recursion through $replace": jsonata(
        "($f := function($m) { $replace('a', /(?<=^)a/, $f) }; $f())", **RAISED),
    "recursion through a matcher": jsonata("($f := function($s) { $match($s, $f) }; $f('a'))",
                                           **RAISED),
    "recursion through a transform": jsonata("($t := |$|$t($)|; $t({}))", **RAISED),
    "recursion through $clone": jsonata("($clone := |$|{}|; $clone({}))", **RAISED),
    "recursion that formats": jsonata(
        "($f := function($n) { $formatInteger(1e300, 'w') & $string(1e-300) & $uppercase('ß')"
        " & $fromMillis(0, '[Dwo]') & $power(2.5, 0.3) & $f($n) }; $f(0))",
        numbers="decimal", **RAISED),
    "recursion that compiles patterns": jsonata(
        f"($f := function() {{ [$eval('/{nested('(', 'a', ')', 40)}/'), $f()] }}; $f())", **RAISED),
    "a chain of partial calls": jsonata(
        repeated("[$x[0](?)]", "[$abs]", 2000000) + "[0](1)", **RAISED),
    "a chain of compositions": jsonata(
        repeated("[$x[0] ~> $abs]", "[$abs]", 2000000) + "[0](1)", **RAISED),
    "a definition that calls itself": logic({"f": []}, define={"f": {"!": {"f": []}}}, **RAISED),
    "a transform that makes a cycle": jsonata("{} ~> |$|{'self': $}|"),
    "definitions that need each other": jsonata("$a", define={"a": "[$b]", "b": "[$a]"}, **RAISED),
    "a cycle searched": jsonata("({} ~> |$|{'self': $}|).**"),
}

LOOPS = {
    "a tail call": jsonata("($f := function($n) { $f($n + 1) }; $f(0))"),
    "tail calls in turn": jsonata("($f := function() { $g() }; $g := function() { $f() }; $f())"),
    "a loop of $eval": jsonata_forever("$eval('1 + 1')"),
    "a loop of $eval with long names": jsonata_forever(
        "$eval(text)", {"text": "false ? $" + "a" * 47 + "()"},
        ";".join(f"${'b' * 40}{i} := 1" for i in range(3))),
    "a loop of $eval with bound names": on_text(
        "$eval(text)", "false ? (" + "".join(f"${'b' * 44}{i} := 1; ${'c' * 44}{i}(); "
                                             for i in range(300)) + ")"),
    "a loop of $eval with many steps": on_text("$eval(text)", "false ? a" + ".a" * 20000),
    "a loop of $eval with parents": on_text("$eval(text)", "false ? " + "a." * 900 + "%." * 899
                                            + "a"),
    "a loop of $eval with patterns": on_text("$eval(text)", "/" + r"[^\W\d]\S{2,9}" * 40 + "/i"),
    "a loop of $eval with wide classes": on_text("$eval(text)", r"/[\u0100-\uffff]/i"),
    "a loop of $eval with a long signature": on_text("$eval(text)",
                                                     "function($a)<" + "n" * 5000 + ">{1}"),
    "a loop of $eval with parents after joins": on_text(
        "$eval(text)", "false ? a" + ".a@$v" * 5000 + ".[" + "%," * 5000 + "1]"),
    "a loop of $eval with parents in filters": on_text(
        "$eval(text)", "false ? " + nested("a[", "[" + "%," * 9000 + "1]", "]", 100)),
    "a loop of $eval with looks behind": on_text("$eval(text)", "/" + "(?<=a|bc+)" * 200 + "/"),
    "a loop of $eval with groups": on_text("$eval(text)", "/" + "(?:a*b?|c)?" * 23 + "/"),
    "a loop of $eval with named groups": on_text(
        "$eval(text)", "/" + "".join(f"(?<{'n' * 30}{i}>a)" for i in range(2000)) + "/"),
    "a long percent sign": on_text("$formatNumber(1, '0' & text & text, {'percent': text & 'b'})",
                                   "a" * 20000),
    "a date that backtracks": on_text(f"$toMillis(text, '{'[Y][D][d][f]' * 40}x')", "1" * 400),
    "dates in words": on_text(f"$toMillis(text, '{'[Yw] ' * 200}x')", "twenty one " * 200),
    "a date format that backtracks": logic_forever(
        {"parse_date": [outer("text"), "%Y%-d%-j%f" * 40 + "x"]}, {"text": "1" * 400}),
    "a computed date format": logic_forever(
        {"format_date": ["2024-05-01", outer("text")]}, {"text": "%c%+" * 2000}),
    "dates in a long list": logic_forever(
        {"in": [{"datetime": "2000-01-01"}, outer("list")]}, {"list": ["2024-05-01"] * 5000}),
    "a date with a long fraction": logic_forever(
        {"date_add": [outer("text"), 1, "month"]}, {"text": "2024-05-01T10:00:00." + "1" * 50000}),
    "a computed pattern": logic_forever(
        {"regexTest": ["a", outer("text"), "iu"]}, {"text": r"[^\W\d]\S{2,9}" * 40}),
    "a wide date": jsonata_forever(f"$fromMillis(0, '{'[f,1000][Y,1000][ZZ]' * 100}', '+0100')"),
    "a long template": on_text("$replace(text, /(a)/, text)", "a$1" * 3000),
    "a signature that backtracks": jsonata(
        f"function($a)<{'n?' * 40}s>{{1}}({', '.join(['1'] * 40)})"),
    "an endless matcher": jsonata(
        "($m := function() { {'match': '', 'start': 0, 'end': 0, 'groups': [], 'next': $m} };"
        " $replace('a', $m, ''))"),
    "a matcher that jumps back and forth": jsonata(
        "($m := function() { {'start': 99999, 'end': 0, 'next': $m} }; $split(text, $m))",
        {"text": "é" * 100000}),
    "nested ranges": jsonata("$count([1..100000].$count([1..100000].(1)))"),
    "a join of three": jsonata("$count(a@$x.a@$y.a[false])", {"a": [0] * 5000}),
    "lookups down a long scope": jsonata_forever(
        nested("($a := 1; ", "[1..999].$missing", ")", 300)),
    "lookups through empty scopes": jsonata_forever(
        nested("function() { ", "[1..999].$missing", " }()", 200)),
    "lookups through empty blocks": jsonata_forever(nested("(", "[1..999].$eval", ")", 240)),
    "sorting millions": jsonata_forever("$sort($big)", setup=SHUFFLED),
    "ordering millions": jsonata_forever("$big^($)", setup=SHUFFLED),
    "shuffling millions": jsonata_forever("$shuffle($big)", setup=SHUFFLED),
    "distinct of millions": jsonata_forever("$distinct($big)", setup=SHUFFLED),
    "ranges of millions": jsonata_forever("[1..10000000]"),
    "reversing millions": jsonata_forever("$reverse($big)", setup=SHUFFLED),
    "sorting many strings": jsonata_forever("$sort($big)", setup=KEYS),
    "grouping many strings": jsonata_forever("$big{$: 1}", setup=KEYS),
    "merging many keys": jsonata_forever("$merge($all)", setup=KEYS + "; $all := $big{$: 1}"),
    "comparing many keys": jsonata_forever("$all = $all", setup=KEYS + "; $all := $big{$: 1}"),
    "a loop of $hash": on_text("$hash(text, 'SHA-256')", "a" * 100000),
    "a loop of $parse": on_text("$parse(text)", str([[1.5, {"a": 1}]] * 9999)),
    "a loop of $uuid": jsonata_forever("$uuid()"),
    "a loop of $range": jsonata_forever("$range(1, 9999999, 1)"),
    "a loop of $partition": jsonata_forever("$partition($big, 1)", setup=SHUFFLED),
    "a loop of a nested constant": jsonata_forever(str({f"k{i}": {"a": i} for i in range(9999)})),
    "a join in which all match": jsonata("$count(a.($k := $; $count($$.a[$ = $k])))",
                                         {"a": [0] * 99999}),
    "a transform that changes what it searches": jsonata(
        "$ ~> |[$all := a][true]|{'k': $count($all[k = 1])}|", {"a": [{"k": 0}] * 99999}),
    "required fields of many": jsonata_forever("a.k", {"a": [[{"k": 0}] * 9999]}, missing="error"),
    "large pads": jsonata_forever("$pad('', 100000000)"),
    "a large join": jsonata_forever("$big & $big", setup="$big := $pad('', 50000000)"),
    "nested iteration": logic_forever({"var": ""}),
    "caught errors": logic_forever({"try": [{"throw": outer("x")}, 0]}),
    "caught errors with long values": logic_forever({"try": [{"*": [outer("x"), 2]}, 0]},
                                                    {"x": [5e-324] * 99}),
    "caught errors with long types": logic_forever({"try": [{"throw": outer("x")}, 0]},
                                                   {"x": {"type": "é" * 9999}}),
    "a limit inside try": logic({"try": [{"cat": LOGIC_TREE}, 0]}, TURNS),
    "loops over written arrays": logic(nested('{"some":[%s,' % ([0] * 200), "false", "]}", 5)),
    "a definition that calls itself twice": logic({"f": 60}, define={"f": {"and": [
        {"var": 0}, {"!": [[{"f": {"-": [{"var": 0}, 1]}}] * 2]}]}}),
    "suggestions for missing fields": logic_forever(
        {"try": [outer("a" * 40), 0]}, {f"{i:040}": 0 for i in range(1000)}, missing="error"),
    "long paths that climb": logic_forever({"var": outer("x")}, {"x": "../" * 3 + "\\.." * 9000},
                                           dialect="classic"),
    "long keys in buckets": logic_forever({"fractional": [outer("x"), ["a"]]}, {"x": "a" * 10**5}),
    "long versions": logic_forever({"sem_ver": [outer("x"), "=", outer("x")]},
                                   {"x": "1.0.0-" + "1." * 10**5 + "a"}),
    "groups of entries": logic_forever({"group_by": [{"entries": outer("x")}, {"var": "key"}]},
                                       {"x": dict.fromkeys(range(1000), 0)}),
    "an explanation": logic_forever({"var": ""})._replace(function="jl_explain"),
}

GROWTH = {
    "a doubling string": jsonata(repeated("$x & $x", "'a'")),
    "a doubling array": jsonata(repeated("$append($x, $x)", "[1]")),
    "a doubling $join": jsonata(repeated("$join([$x, $x])", "'a'")),
    "doubling escapes": jsonata(repeated("$string([$x])", "'\"'")),
    "squaring by $replace": jsonata(repeated("$replace($x, 'a', $x)", "'aa'")),
    "squaring by $0": jsonata(repeated("$replace($x & '$0', /.+/, $x & '$0$0')", "'a'")),
    "a huge pad": jsonata("$pad('', 1e15, 'ab')"),
    "a pad of 3 GB": jsonata("$pad('', -3e9)"),
    "many ranges": jsonata("[1..10000000].[1..10000000]"),
    "a huge date width": jsonata("$fromMillis(0, '[Y,2000000000]')"),
    "a huge fraction width": jsonata("$fromMillis(0, '[f,2000000000]')"),
    "a huge number picture": jsonata("$formatNumber(1, $pad('', 400000000, '0'))"),
    "a huge integer picture": jsonata("$formatInteger(1, $pad('', 400000000, '0'))"),
    "a huge date picture": jsonata("$fromMillis(0, $pad('', 400000000, '[Y]'))"),
    "a huge expression": jsonata("$eval($pad('[1', 200000000, ',1') & ']')"),
    "a huge case mapping": jsonata("$uppercase($pad('', 100000000, 'ΐ'))"),
    "a huge split": jsonata("$split($pad('', 400000000), '')"),
    "a shared tree written": jsonata(TREE),
    "a shared tree as a string": jsonata(f"$string({TREE}, true)"),
    "a shared tree compared": jsonata(f"{TREE} = {TREE}"),
    "a shared tree searched": jsonata(f"{TREE}.**"),
    "a shared tree hashed": jsonata(f"$distinct([{TREE}, 1])"),
    "a shared tree cloned": jsonata(f"{TREE} ~> |$|{{}}|"),
    "a shared tree as rows": jsonata(TREE)._replace(function="jsonata_each"),
    "shared arrays tested": jsonata(f"$boolean({ARRAY_TREE})"),
    "shared arrays walked": jsonata(f"{ARRAY_TREE}.a"),
    "shared arrays spread": jsonata(f"$spread({ARRAY_TREE})"),
    "shared arrays' keys": jsonata(f"$keys({ARRAY_TREE})"),
    "one long string in many rows": jsonata("($s := $pad('', 50000000); [1..1000000].$s)")._replace(
        function="jsonata_each"),
    "a doubling cat": logic(logic_repeated({"cat": [ACCUMULATOR, ACCUMULATOR]}, "a"), TURNS),
    "a doubling merge": logic(logic_repeated({"merge": [ACCUMULATOR, ACCUMULATOR]}, [1]), TURNS),
    "a doubling constant": logic(doubling_constant(64)),
    "a shared rule tree written": logic(LOGIC_TREE, TURNS),
    "a shared rule tree compared": logic({"===": [LOGIC_TREE, LOGIC_TREE]}, TURNS),
    "a shared rule tree coerced": logic({"==": [LOGIC_TREE, 1]}, TURNS, dialect="classic"),
    "a doubling pipe": rant('[add: "a"; "a"' + " |> add: []; []" * 64 + "]"),
    "a shared pipe compared": rant("[add: 1; 1" + " |> add: ([]; []); ()" * 64 + "]"),
}

PATTERNS = {
    "nested repeats": pattern("^(a+)+$", "a" * 64 + "b"),
    "overlapping choices": pattern("^(a|aa)*$", "a" * 99 + "b"),
    "optional runs": pattern("a?" * 60 + "a" * 60 + "[bc]", "a" * 90),
    "polynomial stars": pattern(".*.*.*.*.*[bc]", "a" * 5000),
    "lazy stars": pattern(".*?.*?.*?.*?[bc]", "é" * 5000),
    "a quadratic scan": pattern("aa+[bc]", "a" * 2000000),
    "a long literal": pattern("a" * 9000 + "[bc]", "a" * 2000000),
    "a counted run": pattern("a{60000}[bc]", ("a" * 59999 + " ") * 40),
    "back references": pattern(r"^(a*)(a*)(a*)\1\2\3[bc]", "a" * 20000),
    "looks ahead": pattern("(?=.*(?=.*(?=.*[bc])))", "a" * 20000),
    "looks behind": pattern("(?<=[bc].*.*)", "a" * 20000),
    "a wide class": pattern(".[" + "".join(chr(0x4E00 + 2 * i) for i in range(5000)) + "]+[bc]",
                            chr(0x4E00 + 9998) * 50000),
    "many groups": pattern("^(?:" + "(a?)" * 400 + ")*[bc]", "a" * 5000),
    "a deep trail": jsonata("$contains($pad('', 90000000, 'a'), /^(?:a|(b))*[cd]/)"),
}

RUNAWAYS = {**RECURSION, **LOOPS, **GROWTH, **PATTERNS}


def run_of(character, length):
    return f"printf('%.*c', {length}, '{character}')"


def copies(text, count):
    return f"replace({run_of('x', count)}, 'x', '{text}')"


# These take no options, or meet a limit before the options count.
AT_THE_DEFAULTS = {
    "an expression of millions of terms": Scalar(
        f"jsonata('[' || {copies('a.b+1,', 9000000)} || '1]')"),
    "an expression of many unknown names": Scalar(
        f"jsonata('[' || {copies('$substringBefre(),', 900000)} || '1]')"),
    "an expression of many patterns": Scalar(
        f"jsonata('[' || {copies('/[^a]b{9}(c|de){99}/i,', 900000)} || '1]')"),
    "a rule of millions of operators": Scalar(
        "jl_eval('[' || %s || '1]')" % copies('{"split":[1]},', 3000000)),
    "a pipe of millions of calls": Scalar(
        f"rant_eval('[abs: 1' || {copies('|>tan', 9000000)} || ']')"),
    "a document of long hexadecimal numbers": Scalar(
        f"jsonata('$', '[' || {copies('0x' + 'f' * 5000 + ',', 2000)} || ']')"),
    "a document of too many values": Scalar(f"jsonata('$', '[' || {copies('[],', 50000000)})"),
    "a huge number in a picture": Scalar("format_number('1e99999999999', '#,##0')"),
    "a long number in a picture": Scalar("format_number('1e90000000', '#,##0')"),
    "a huge number in words": Scalar("format_integer('1e999999999', 'w')"),
    "a huge number in letters": Scalar("format_integer('1e999999', 'A')"),
    "a huge number in binary": Scalar("format_base('1e999999', 2)"),
    "a long picture": Scalar(f"format_number(1, {run_of(0, 200000000)})"),
    "many letters read": Scalar(f"parse_integer({run_of('Z', 9000000)}, 'A')"),
    "a long division": Scalar(f"mround({run_of(9, 9000000)}, '0.' || {run_of(7, 4000000)})"),
    "a huge number in a format code": Scalar("format_excel('1e99999999999', '#,##0')"),
    "a huge fraction": Scalar("format_excel('1e99999999999', '?/?')"),
    "a long format code": Scalar(f"format_excel(1, {run_of(0, 200000000)})"),
    "a long amount": Scalar(f"to_amount({run_of(1, 200000000)})"),
    "many weights far apart": jsonata("$allocate(1, [1..99999].($ % 2 ? '1e6000' : '1e-6000'))"),
    "a far multiple": Scalar("mround('1e300', '7e-99999999')"),
}
