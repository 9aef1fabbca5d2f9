// JSONata against itself. Each case is written twice: so that it can search with an index, use a
// constant as it is and merge in place, and with an operator in the way that changes no answer.
// ‹a¦b› is `a` on our side and `b` on the other.
const KEYS = ["1", "1.0", "2", "2.50", "2.5", "0", "-0.0", "9007199254740993", "9007199254740992",
  '"1"', '"a"', '"b"', '""', "true", "false", "null"];
const ODD_KEYS = ["[1]", '["a","b"]', "[]", '{"k":1}', "{}"];

const WANTED = ["$k", "$k", "$k", '"a"', "1", "$$.o[1].k", "$$.nothing", '$k & ""', "$k + 0",
  "$string($k)", "$abs($k)", "$k ?? 1", "[$k]", "$substring($k, 0)", "$string()", "n",
  "$k[$$.c[0].n]", '$error("wanted")', "$z := 1", "$k ~> $number()"];
const REST = ["", "", "", " and n > 3", " and $abs(k) > 0", " and ($z := n; true)",
  " and [$k := n]", ' and $eval("$k := 2")'];
const test = (key, wanted = "WANTED") => [
  `‹¦(›${key} = (${wanted})‹¦) = true›REST`, `‹¦(›(${wanted}) = ${key}‹¦) = true›REST`];

const merge = (rest) => `$merge([‹$a¦[$a][0]›, ${rest}])`;
const SEARCHES = [
  ...["k", "k", "$.k", "p.k", "$"].flatMap((key) => test(key)).flatMap((filter) => [
    `o.($k := k; [$$.c[${filter}].n])`,
    `o.($k := k; $rows[${filter}][0])`,
    `($t := c[n > 1]; o.($k := k; $t[n < 30][${filter}].n))`,
    `o.($k := k; ($$.c.{"k": k, "n": n})[${filter}].n)`,
    `o.k@$k.$$.c#$i[${filter}].[$i, n]`,
    `($k := o[0].k; $rows[${filter}].n)`,
    `o.($k := k; $$.keys[${filter}])`,
    `$ ~> |o|{"found": ($k := k; $$.c[${filter}].n)}|`,
    `$ ~> |[$c := c][true]|{"k": n % 3, "same": ($k := 1; $c[${filter}].n)}, "p"|`,
    `$ ~> |[$c := c][true]|{"same": ($k := 1; $c[${filter}].n)}, "k"|`,
  ]),
  ...["$o.k", "$o.k", "$i", "$c.n", "o[0].k", "%.o[1].k", "$o.k * 1"].flatMap((wanted) => [
    ...test("$c.k", wanted).map((filter) => `o@$o.c@$c#$i[${filter}].[$o.n, $c.n, $i]`),
    ...test("$c.p.k", wanted).map((filter) => `o@$o.c@$c[${filter}][-2].[$o.n, $c.n]`),
    ...test("k", wanted).map((filter) => `o@$o.c#$i[${filter}]#$j.[$o.n, n, $i, $j]`),
  ]),
  ...["$k", "$i", "k", "$v.n", "WANTED"].flatMap((side) => test("$v.k", side)).flatMap((body) => [
    `o.($k := k; $filter($$.c, function($v, $i){${body}}).n)`,
    `o.($k := k; $single($rows, function($v){${body}}).n)`,
  ]),
];

const OTHERS = [
  "o.(‹k in [LIST]¦$k := k; $exists([LIST][$k in [$]])›)",
  "o.(‹k in $$.keys¦$k := k; $exists($$.keys[$k in [$]])›)",
  `$reduce(c, function($a, $v){${merge("{$string($v.k): $v.n}")}}, {})`,
  `$reduce(c, function($a, $v){${merge("{$string($v.n): $count($keys($a))}")}})`,
  `$reduce(c, function($a, $v){$v.n % 2 ? $a : ${merge('{"sum": $a.sum + $v.n}, $v')}},
    {"sum": 0})`,
  `($s := {"n": n}; [$reduce(c, function($a, $v){$v.n < 3 ? $a : ${merge("$v")}}, $s), $s])`,
  `$reduce(c, function($a, $v){($k := $string($v.k);
    ${merge("{$k: [$lookup($a, $k), $v.n]}")})}, {})`,
  `$reduce(c[n < 6], function($a, $v){${merge("{$string($v.n): $a}")}}, {})`,
  `$reduce(c, function($a, $v){${merge("{$string($v.n): function(){$count($keys($a))}}")}},
    {}).*.$()`,
  `($f := function($a, $v){${merge("$v")}}; $x := $reduce(c, $f); [$f($x, {"z": 1}), $x])`,
  `$reduce(o, function($a, $o){${merge(`{$string($o.n): $reduce($$.c[n < 4],
    function($a, $v){${merge("{$string($v.n): $o.n}")}}, $a.\`0\` ?? {})}`)}}, {})`,
  'o.$lookup({"1": 1, "a": {"b": [2]}, "b": ‹3¦(3)›}, $string(k))',
  '($f := function(){{"a": {"b": ‹1¦(1)›}}}; o.[$f() in [$f()], $f().a in [$f().a]])',
];

function row(random, n, oddness) {
  const key = () => random.pick(random.chance(oddness) ? ODD_KEYS : KEYS);
  if (random.chance(oddness)) {
    return random.pick([key(), `{"n":${n}}`, `[{"k":${key()},"n":${n}}]`]);
  }
  return `{${random.chance(0.1) ? '"k":7,' : ""}"k":${key()},"n":${n},"p":{"k":${key()}}}`;
}

function rows(random, least, most) {
  const oddness = random.pick([0, 0, 0, 0.03]);
  return `[${random.list(least, most, (_, n) => row(random, n, oddness))}]`;
}

let statement;
let otherSide; // of the last case

const spelled = (form, side) => form.replace(/‹(.*?)¦(.*?)›/gs, (_, ...sides) => sides[side]);

export const call = "jsonata_json(?, ?, ?, ?)";

export function generate(random) {
  const keys = () => `${random.list(16, 24, () => random.pick(KEYS))}`;
  const parts = { WANTED: random.pick(WANTED), REST: random.pick(REST), LIST: keys() };
  const forms = random.chance(0.25) ? OTHERS : SEARCHES;
  const form = random.pick(forms).replace(/WANTED|REST|LIST/g, (name) => parts[name]);
  const bindings = `{"rows":${rows(random, 16, 40)}}`;
  const options = {
    numbers: random.pick(["double", "decimal"]),
    nulls: random.pick(["language", "sql"]),
    missing: random.pick(["allow", "allow", "error"]),
  };
  otherSide = spelled(form, 1);
  const document = `{"o":${rows(random, 10, 14)},"c":${rows(random, 15, 40)},"keys":[${keys()}]}`;
  return [spelled(form, 0), document, bindings, JSON.stringify(options)];
}

export function reference([, ...rest], db) {
  statement ??= db.prepare(`SELECT ${call}`).pluck();
  const answer = statement.get(otherSide, ...rest);
  return answer === null ? undefined : JSON.parse(answer);
}

export { errorsAgree } from "./jsonata-reads.js";
