"""A document or bindings may be read once for several calls, and no outcome may show it."""
import json
import random
import sqlite3
from contextlib import closing

from support import DECIMAL, HAS_JSONB, SqlTest, connect

# A short document is known by its bytes, a long one is sometimes offered to the statement, and a
# very long one always.
PADDINGS = ["", " " * 1100, " " * 33000]
ORDER = json.dumps({"id": 7, "tags": list("abcdefgh"), "note": "x" * 40, "empty": [{}] * 300,
                    "items": [{"sku": f"S{n}", "price": n / 4, "parts": {}} for n in range(40)]})


def outcome(db, query, *arguments):
    try:
        return db.execute(query, arguments).fetchall()
    except sqlite3.OperationalError as error:
        return str(error)


def alone(query, *arguments):
    """The outcome on a connection that has kept nothing."""
    with closing(connect()) as db:
        return outcome(db, query, *arguments)


class KeptArguments(SqlTest):
    def documents(self, texts):
        self.db.execute("DROP TABLE IF EXISTS docs")
        self.db.execute("CREATE TABLE docs(doc)")
        self.db.executemany("INSERT INTO docs VALUES (?)", [(text,) for text in texts])

    def test_rows_that_differ_in_one_byte_at_any_place(self):
        for padding in PADDINGS:
            strings = ["." * at + "x" + "." * (99 - at) for at in range(100)]
            self.documents(f'{{"s":"{text}"}}{padding}' for text in strings)
            rows = self.rows("""SELECT jsonata('s', doc), jl_eval('{"var":"s"}', doc),
                jsonata('$s', NULL, doc) FROM docs""")
            self.assertEqual(rows, [(text,) * 3 for text in strings])

    def test_a_document_and_bindings_that_are_bound_again(self):
        self.documents(range(200))
        for padding in PADDINGS:
            for n in (1, 2, 1, 3):
                text = f'{{"a":{n},"b":[{n}]}}{padding}'
                rows = self.rows("""SELECT DISTINCT
                    jsonata('a + 0 * $n', ?1, json_object('n', doc)),
                    jl_eval(iif(doc % 2, '{"var":"a"}', '{"var":"b.0"}'), ?1),
                    jsonata('$b[0]', doc, ?1) FROM docs""", text)
                self.assertEqual(rows, [(n, n, n)])

    def test_short_bindings_that_are_constant_beside_ones_that_are_not(self):
        self.documents(range(300))
        rows = self.rows("""SELECT jsonata('$a', doc, '{"a":"one"}'),
            jsonata('$a', doc, json_object('a', doc)), jsonata('$a', doc, '{"a":"two"}'),
            jsonata('$a + 0.2 = 0.3', doc, '{"a":0.1}', iif(doc % 3, ?, NULL)),
            jsonata_error('$a', doc, iif(doc % 2, '{"a":1}', '{"a":')) IS NULL
            FROM docs""", DECIMAL)
        self.assertEqual(rows, [("one", n, "two", n % 3 > 0, n % 2) for n in range(300)])

    def test_repeated_keys_and_number_modes(self):
        text = '{"a":{"x":1,"y":2},"n":0.1,"a":{"y":3.0},"big":12345678901234567890.5}'
        calls = [("jsonata_json(?, ?, NULL, ?)", rule, options)
                 for rule in ("a.x", "a.y", "a", "n + 0.2", "big", "$keys($)", "a.y = 3")
                 for options in (None, DECIMAL)]
        calls += [("jl_json(?, ?, ?)", rule, options)
                  for rule in ('{"missing":["a.x","a.y"]}', '{"var":"big"}', '{"!!":{"var":"a"}}')
                  for options in (None, DECIMAL)]
        forms = [text] + ([self.value("jsonb(?)", text)] if HAS_JSONB else []) + [text.encode()]
        expected = {(call, form): alone("SELECT " + call[0], call[1], form, call[2])
                    for call in calls for form in forms}
        choose = random.Random(1)
        for _ in range(60):
            form = choose.choice(forms)
            for call in choose.sample(calls, 8):
                self.assertEqual(outcome(self.db, "SELECT " + call[0], call[1], form, call[2]),
                                 expected[call, form], call)

    def test_a_fault_in_what_only_another_call_reads(self):
        self.documents([b'{"good":1,"bad":"\xff","other":2}'] * 5)
        rows = self.rows("""SELECT jsonata('good', t), jsonata_error('bad', t) LIKE '%UTF-8%',
            jsonata('other', t), jsonata('bad', t, NULL, '{"on_error":"null"}'), jsonata('good', t)
            FROM (SELECT CAST(doc AS TEXT) AS t FROM docs)""")
        self.assertEqual(rows, [(1, 1, 2, None, 1)] * 5)

    def test_a_call_cannot_change_the_document_of_the_next(self):
        self.documents(['{"o":{"n":1},"list":[3,1,2],"s":"a"}'] * 4)
        rows = self.rows("""SELECT jsonata('($ ~> |o|{"n": n + 1}|).o.n', doc),
            jsonata('$reduce(list, function($a, $v){$merge([$a, {"n": $v}])}, o).n', doc),
            jsonata('$append($sort(list), 4)', doc), jsonata('s & "b"', doc), jsonata('$', doc)
            FROM docs""")
        self.assertEqual(rows, [(2, 2, "[1,2,3,4]", "ab", self.value("doc FROM docs"))] * 4)

    def test_the_least_budget_does_not_depend_on_earlier_calls(self):
        for query, rule in [
            ("SELECT jl_eval(?1, ?2, ?3)", '{"var":"id"}'),
            ("SELECT jl_eval(?1, ?2, ?3)", '{"map":[{"var":"items"},{"var":"sku"}]}'),
            ("SELECT jl_error(?1, ?2, ?3)", '{"try":[{"cat":{"var":"tags"}},0]}'),
            ("SELECT jsonata(?1, ?2, NULL, ?3)", "$sum(items.price)"),
            ("SELECT jsonata(?1, ?2, NULL, ?3)", "$length($pad(note, 90000))"),
            ("SELECT jsonata(?1, ?2, NULL, ?3)", "$count(empty[a and b and c and d and e and f])"),
            ("SELECT jsonata(?1, ?2, '{n: 90000, m: [1]}', ?3)", "$length($pad(note, $n))"),
            ("SELECT jsonata(?1, ?2, ?2, ?3)",
             '$items[sku = "S9"].price + items[sku = "S8"].price'),
        ]:
            for budget in ("max_steps", "max_memory"):
                for padding in PADDINGS:
                    self.check_budget(query, rule, ORDER + padding, budget)

    def check_budget(self, query, rule, text, budget):
        def run(way, limit):
            return way(query, rule, text, json.dumps({budget: limit}))

        def after(*rules):
            def way(*arguments):
                with closing(connect()) as db:
                    for earlier in rules * 2:
                        outcome(db, query, earlier, text, None)
                    return outcome(db, *arguments)
            return way

        enough = run(alone, 1 << 24)
        refused, least = 0, 1 << 24
        while least - refused > 1:
            middle = (refused + least) // 2
            refused, least = (refused, middle) if run(alone, middle) == enough else (middle, least)
        for limit in (max(refused, 1), least, least * 3, least * 5, least * 100):
            for way in (after(rule), after('{"var":""}' if "jl_" in query else "$", rule)):
                self.assertEqual(run(way, limit), run(alone, limit), (rule, budget, limit))
