"""An index that serves many rows of a statement shows in no row's result, error or budgets."""
import json
import random
from contextlib import closing

from support import SqlTest, connect

KEYS = ["1", "1.0", "10e-1", "2.5", "2.50", "0", "-0.0", "0.1", "0.10000000000000000001",
        "9007199254740993", "9007199254740992.0", '"1"', '"a"', '""', "true", "false", "null"]
ODD_KEYS = ["[1]", '{"k":1}']
ROWS = 90  # enough for a statement to keep a constant, and then to index it

# T is the table that is searched, and K what is wanted. The twin finds it without an index.
SEARCHES = {"T[k = K].n": "T[(k = K) = true].n",
            "T[k = K and $abs(p) > 3].n": "T[(k = K) = true and $abs(p) > 3].n",
            "K in T.k": "$exists(T.k[K in [$]])",
            "$filter(T, function($r){$r.k = K}).n": "T[(k = K) = true].n"}
# The table as bindings and as the document, and how a row passes its key.
PLACES = [("$t", "$$.k", "'{\"k\":' || wanted || '}', :table"),
          ("$$.t", "$k", ":table, '{\"k\":' || wanted || '}'")]


def table_of(generator):
    keys = KEYS + ODD_KEYS * (generator.random() < 0.2)
    rows = [f'{{"k":7,"k":{generator.choice(keys)},"n":{n},"p":{n if n != 40 else "true"}}}'
            for n in range(60)]
    return f'{{"t":[{",".join(rows)}]}}'


class KeptSearches(SqlTest):
    def setUp(self):
        super().setUp()
        self.generator = random.Random(1)
        self.wanted = self.generator.choices(KEYS + ODD_KEYS, k=ROWS)
        self.rows("CREATE TABLE asked(wanted TEXT)")
        self.db.executemany("INSERT INTO asked VALUES (?)", [(key,) for key in self.wanted])

    def outcomes(self, expression, arguments, table, options):
        """Of each row: the result, or else the error's code."""
        query = (f"SELECT jsonata_json(:e, {arguments}, :lenient), "
                 f"substr(jsonata_error(:e, {arguments}, :strict), 1, 15) FROM asked")
        return self.db.execute(query, {
            "e": expression, "table": table, "strict": json.dumps(options),
            "lenient": json.dumps({**options, "on_error": "null"})}).fetchall()

    def test_results_and_errors_as_parameters_are_bound_again(self):
        for name, key, arguments in PLACES:
            for forms in SEARCHES.items():
                for numbers in ["double", "decimal", "double"]:
                    table = table_of(self.generator)
                    searched, twin = (
                        self.outcomes(form.replace("T", name).replace("K", key), arguments, table,
                                      {"numbers": numbers}) for form in forms)
                    self.assertEqual(searched, twin, (forms, table))
                    self.assertGreater(len(set(searched)), 1)

    def test_a_row_fits_its_budgets_as_it_would_alone(self):
        table = table_of(self.generator)
        for name, key, arguments in PLACES:
            expression = f"[1..12].$count({name}[k = {key}])"
            query = f"SELECT jsonata_error(:e, {arguments}, :o) FROM "
            for budget in ["max_steps", "max_memory"]:
                def errors(db, source, limit):
                    values = {"e": expression, "table": table, "o": json.dumps({budget: limit}),
                              "wanted": self.wanted[-1]}
                    return db.execute(query + source, values).fetchall()

                def fits_alone(limit):
                    with closing(connect()) as fresh:
                        return errors(fresh, "(SELECT :wanted AS wanted)", limit) == [(None,)]
                low, high = 1, 1 << 20
                while low + 1 < high:
                    middle = (low + high) // 2
                    low, high = (low, middle) if fits_alone(middle) else (middle, high)
                self.assertIsNone(errors(self.db, "asked", high)[-1][0])
                self.assertIn(budget, errors(self.db, "asked", low)[-1][0])

    def test_a_cursor_whose_bindings_change_now_and_then(self):
        tables = [table_of(self.generator) for _ in range(2)]
        call = "('[$t[k = $$.k].n]', '{k:' || wanted || '}', iif(asked.rowid / 20 % 2, ?1, ?2))"
        self.assertEqual(
            self.rows(f"SELECT (SELECT json_group_array(value) FROM jsonata_each{call}) FROM asked",
                      *tables),
            self.rows(f"SELECT jsonata_json{call} FROM asked", *tables))
        self.assertEqual(
            self.rows(f"SELECT asked.rowid, value FROM asked, jsonata_each{call}", *tables),
            self.rows(f"SELECT asked.rowid, value FROM asked, json_each(jsonata_json{call})",
                      *tables))

    def test_a_constant_list_in_jsonlogic(self):
        rule = '{"in":[{"var":"k"},%s]}'
        for dialect in ["standard", "classic"]:
            for numbers in ["double", "decimal"] * 5:
                some = self.generator.sample(KEYS + ODD_KEYS[:1], 9)
                items = f"[{','.join(some * 4)}]"
                query = """SELECT jl_json(?, '{k:' || wanted || ',all:' || ? || '}', ?)
                           FROM asked"""
                options = json.dumps({"dialect": dialect, "numbers": numbers})
                self.assertEqual(self.rows(query, rule % items, items, options),
                                 self.rows(query, rule % '{"var":"all"}', items, options))
