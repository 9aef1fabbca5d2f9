"""What JSONata promises beyond its answers: how its cost grows, and that jsonata_pure is pure."""
import hashlib
import json
import random

from support import SqlTest

COUNT = 30000


class Growth(SqlTest):
    """A budget of 200 steps an item leaves room for log n, and none for n."""

    def check(self, expression, expected):
        keys = [f"k{i}" for i in range(COUNT)]
        random.Random(1).shuffle(keys)
        document = {"keys": keys, "rows": [{"k": key, "n": int(key[1:])} for key in keys],
                    "table": {key: 1 for key in keys}}
        options = json.dumps({"max_steps": 200 * COUNT})
        self.assertEqual(
            self.value("jsonata(?, ?, NULL, ?)", expression, json.dumps(document), options),
            expected)

    def test_sorting(self):
        self.check("$sort(keys)[0]", "k0")
        self.check("$sort(rows.n)[-1]", COUNT - 1)
        self.check("rows^(n % 2, >n)[0].n", COUNT - 2)

    def test_distinct(self):
        self.check("$count($distinct([keys, keys]))", COUNT)
        self.check("$count($distinct([rows, rows]))", COUNT)

    def test_grouping(self):
        self.check("$count($keys(rows{k: n}))", COUNT)
        self.check('(rows#$i{"all": $count($i)}).*', COUNT)

    def test_merging(self):
        self.check("$count($keys($merge(rows.{k: n})))", COUNT)

    def test_merging_in_a_reduce(self):
        self.check("$count($keys($reduce(rows, function($a, $r){$merge([$a, {$r.k: $r.n}])}, {})))",
                   COUNT)
        self.check("$sum($reduce([keys, keys], function($a, $k){"
                   "[$a, {$k: ($lookup($a, $k) ?? 0) + 1}] ~> $merge()}, {}).*)", 2 * COUNT)

    def test_joins(self):
        total = COUNT * (COUNT - 1) // 2
        for join in ["keys.($k := $; $$.rows[k = $k].n)",
                     "keys.($k := $; $$.rows[$lowercase($k) = k and n >= 0].n)",
                     "keys@$k.rows@$r[$r.k = $k].$r.n",
                     "keys@$k.rows[k = $k].n",
                     "$map(keys, function($k){rows[k = $k].n})",
                     "$map(keys, function($k){$filter(rows, function($r){$r.k = $k}).n})",
                     "rows[k in $$.keys].n",
                     '(rows ~> |$|{"m": ($k := k; $$.rows[k = $k].n)}|).m']:
            with self.subTest(join):
                self.check(f"$sum({join})", total)

    def test_a_constant_list(self):
        self.check(f"$count(rows[n in {list(range(0, 10000, 2))}])", 5000)

    def test_lookup(self):
        self.check("$sum(keys.$lookup($$.table, $))", COUNT)


class Digests(SqlTest):
    def test_hash_is_that_of_the_utf8(self):
        generator = random.Random(1)
        for algorithm in ["MD5", "SHA-1", "SHA-256", "SHA-384", "SHA-512"]:
            for length in range(140):
                text = "".join(generator.choices("ab\0é€😀", k=length))
                document = json.dumps({"t": text, "a": algorithm})
                self.assertEqual(
                    self.value("jsonata('$hash(t, a)', ?)", document),
                    hashlib.new(algorithm.replace("-", ""), text.encode()).hexdigest())


class Purity(SqlTest):
    CALLS = {"$random": "", "$shuffle": "[1]", "$now": "", "$millis": "",
             "$toMillis": '"10:00", "[H]:[m]"'}
    ROUTES = ["F(A)", "($f := F; $f(A))", "function(){F(A)}()", '{"f": F}.f(A)',
              "$map([F], function($f){$f(A)})", "$eval('F(A)')", "$eval('$eval(\"F\")')(A)",
              "($e := $eval; $e('F')(A))", "{} ~> |$|{'a': F(A)}|", "<<{F(A)}>>",
              "[1, 2]^(F(A) ? 1 : 2)"]

    def test_every_route_is_refused(self):
        calls = [route.replace("A", arguments).replace("F", name)
                 for name, arguments in self.CALLS.items() for route in self.ROUTES]
        calls += ["$now(?)('[Y]')", "[1, 2] ~> $shuffle", "($reverse ~> $shuffle)([1, 2])",
                  "'[Y]' ~> $now", "($clone := $shuffle; [{}] ~> |$|{}|)"]
        for call in calls:
            with self.subTest(call):
                self.assertIsNone(self.value("jsonata_error(?, '{}')", call))
                self.assertIn("would not depend on the arguments alone",
                              self.error("jsonata_pure(?)", call))

    def test_a_plain_call_is_refused_before_it_is_reached(self):
        self.assertIn("$now reads the clock", self.error("jsonata_pure('false ? $now()')"))

    def test_the_names_alone_are_free(self):
        self.assertEqual(self.value("jsonata_pure('($now := function(){1}; $now())')"), 1)
        self.assertEqual(self.value("jsonata_pure('$toMillis(\"1970\", \"[Y]\")')"), 0)
