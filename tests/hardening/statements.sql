-- Statements that take the allocating paths of ext/, and those that a locale or a time zone could
-- change. The rest of the corpus comes from the SQL cases and the manual.
SELECT jsonata_json('$', '{"a":[1.5,-2.25e-7,1e21,12345678901234567890.5,"\u00e9\n"],b:''x''}');
SELECT jsonata_json('$', x'8C17615B1331332E35');
SELECT jsonata_json('$', x'FFFE5B0031005D00'), jl_json('{"var":""}', 1.5);
SELECT jsonata('$uppercase("i ı ß") & $lowercase("I İ Σ") & $contains("I", /i/i)');
SELECT jl_eval('{"cat":[{"upper":"title"},{"lower":"TITLE"},1234.5,{"+":["1.5","2e-30"]}]}');
SELECT jsonata('$fromMillis(1593561600000, "[FNn] [D1o] [MN] [Y] [h]:[m01] [P] [Z]")');
SELECT jsonata('$toMillis("2021-03-28T02:30:00") & $toMillis("1 APRIL 2020", "[D] [MN] [Y]")');
SELECT jsonata('$sort(["ä", "z", "I", "ı", "a"])'), jsonata('$string(1/3) & $number("1.25e-40")');
SELECT format_integer(1998, 'I'), format_integer(69, 'Ww;o'), parse_integer('SIX', 'W');
SELECT format_number(1234.5, '#.##0,00', '{"decimal-separator":",","grouping-separator":"."}');
SELECT to_number('1.234,5', '{"decimal-separator":",","grouping-separator":"."}');
SELECT jl_eval(1, 1, '{"max_steps":1.5}');
SELECT jl_eval(1, 1, '{"max_steps":1e300,"max_memory":2.5e9}');
SELECT jl_eval(1, 1, '{"numbers":0.5}');
SELECT jl_eval(1, 1, '{"numbers"');
SELECT jsonata('$a + $b', 1, json_object('a', 1.5, 'b', column1, 'c', hex(zeroblob(200))))
  FROM (VALUES (1), (2));
SELECT jsonata('$a / 3', 1, json_object('a', 1, 'c', hex(zeroblob(200))), column1)
  FROM (VALUES ('{}'), ('{"numbers":"decimal"}'), ('{"max_memory":99999}'));
SELECT jsonata('a /*' || hex(zeroblob(600)) || '*/', column1) FROM (VALUES ('{"a":1}'), ('{"a":2}'));
SELECT format_number(column1, column2) FROM (VALUES (1, '0.0'), (2, '0.0'), (3, '#%'));
SELECT jsonata('$length($reduce([1..40], function($a, $i) { $a & $pad("", 300) }, ""))');
SELECT jsonata('$count($keys([1..40]{$string($): $}))'), jsonata('$count([1..2000])');
SELECT jsonata('$contains($pad("", 600, "a"), /^(?:a|(b))*$/)');
SELECT jsonata('$eval("$replace(''ab'', /(?<=a+)b/, ''c'')")');
SELECT jsonata('1 + "a"', 1, NULL, '{"on_error":"null"}'), jsonata_error('1 +'), jl_error('{"x":1}');
SELECT jl_json('{"try":[{"throw":{"var":""}},{"var":"type"}]}', '"x"'), jl_vars('{"var":"a.b"}');
SELECT key, value, type, _expr FROM (VALUES ('[1,"a",{"b":2}]'), ('2')), jsonata_each('$', column1);
SELECT * FROM jsonata_each('$error("x")');
SELECT * FROM jl_explain('{"and":[{"<":[1,{"var":"a"}]},{"*":["x",2]}]}', '{"a":2}');
SELECT rant_eval('[add: <a>; 1.5 |> mul: 2]', '{"a":1}'), rant_eval('[add: "a"; "b"]');
SELECT exact_sum(column1), exact_avg(column1) FROM (VALUES (1e300), ('0.1'), (1e-300), (3));
SELECT exact_sum(column1) OVER (ROWS 1 PRECEDING) FROM (VALUES (1e300), (0.1), (1e-300), (3));
SELECT jsonata_json('[$power(1.1, 40), 1/3, $round(2/3, 30)]', 1, NULL, '{"numbers":"decimal"}');
SELECT jl_eval('{"var":""}', zeroblob(1)), round_even(CAST('2.5' AS BLOB));
SELECT * FROM jsonl_each(x'FFFE5B007B0061003A0031007D002C000A0078002C003300');
SELECT * FROM jsonl_each('{"a":1}' || char(10) || '{oops' || char(10) || '{b:2}');
SELECT value, _result FROM jl_explain('{"var":""}') WHERE (_data = '[1]' AND id = 1) OR (_data = '2' AND id < 2);
SELECT rule_data(column1, '+1.5', 'b.c:json', '{d:1}', 'e', 2.5) FROM (VALUES ('a:number'), ('a'));
SELECT jsonata('$round(2.5)', NULL, column1) FROM (VALUES ('{"rounding":"half_up"}'), ('{"rounding":1}'));
SELECT jl_where('{or:[{in:[{var:"a.0"},["x",1,null]]},{and:[{">":[{var:"b"},"é"]},{"<":[1,{var:"c"},2]}]}]}',
  'o.doc', '{dialect:"classic",numbers:"decimal",columns:{b:"b"},define:{f:[1.0]}}');
-- Rules that each read another part of one document.
WITH document(text) AS (VALUES ('{"a":[{"b":1,"c":{"d":"x","e":[1,2]}},{"b":2,"c":{"d":"y"}}],"f":2}'))
SELECT jsonata_json('a[b = 2].c.d', text), jsonata_json('a^(>b).c.d', text),
  jsonata_json('a{c.d: $sum(b)}', text), jsonata_json('$count(a[c.e[0] < $$.f])', text),
  jsonata_json('a#$i.c@$v.[$i, $v.d, b]', text), jsonata_json('(a.c)[e].d ~> $uppercase()', text),
  jsonata_json('a.(c.*)', text), jsonata_json('$map(a, function($x) { $x.b * f })', text),
  jl_json('{"map":[{"filter":[{"var":"a"},{"var":"c.e"}]},{"var":"b"}]}', text),
  jl_json('{"some":[{"var":"a"},{"==":[{"var":"b"},{"val":[[2],"f"]}]}]}', text),
  jl_json('{"reduce":[{"var":"a"},{"cat":[{"var":"accumulator"},{"var":"current.c.d"}]},""]}', text),
  jl_json('{"if":[{"missing":"a.1.c.e"},{"sort":[{"var":"a"},false,{"var":"b"}]},0]}', text),
  rant_eval('[add: <a/0/c/e/-1>; <g ? <f>>]', text)
FROM document;
-- A document that is kept: for a row's calls, through a fault and a rerun, and by the statement.
SELECT jsonata('a', column1), jl_eval('{"var":"b.0.c"}', column1), jsonata_error('a + b', column1),
  jl_json('{"map":[{"var":"b"},{"var":"c"}]}', column1), jsonata('a / 3', column1, '{numbers:"decimal"}'),
  jsonata('a / 7', column1, '{numbers:"decimal"}'), jsonata('$pad("", 900)', column1, '{max_memory:3000}')
  FROM (VALUES ('{"a":1,"b":[{"c":"\n"}]}'), ('{"a":2,"b":[{"c":3}]}'));
SELECT jsonata(column1, printf('{"a":1,"b":[2]}%33000s', '')) FROM (VALUES ('a'), ('a'), ('b'), ('$'));
SELECT jsonata('a', doc), jsonata('b', doc), jsonata('$a', doc, doc)
  FROM (SELECT printf('{"a":%d,"b":2}%140000s', column1, '') AS doc FROM (VALUES (1), (2)));
-- Money.
SELECT to_amount('(1 234,50 zł)'), to_amount('1.234', '{"decimal-separator":",","result":"text"}');
SELECT to_amount('12 DR', '{"on_error":"null"}'), exact_div('2', 3, '{"result":"text"}');
SELECT exact_sum(column1, '{"result":"text"}') FROM (VALUES (1e300), ('0.1'));
SELECT allocate('100.01', '[1, "2.5", 1e-30]', 2), jsonata('$allocate(10, [1, 2], 2)');
SELECT format_excel(column1, '[>=1000]#,##0.0,"k";[<0]0.0E+00;# ??/??') FROM (VALUES (1e9), (-5), (0.3));
SELECT jl_eval('{"format_excel":[{"to_amount":{"var":""}},"0.0",{"decimal-separator":","}]}', '"$1.25"');
SELECT format_number(1, '0.00E+00');
SELECT jl_lint('{"and":[{"rond":1},{"!=":[{"var":"a"},null]},"{\"var\":1}",{"*":["x",2]},{"f":1}]}', '{"define":{"f":{"%":1}}}');
SELECT jl_json('{"a":{"f":[{"var":"x\\.y"}]},"b":{"fractional":[["on",1]]}}', '{"x.y":{"k":1},"targetingKey":"u"}', '{"dialect":"classic","objects":"template","define":{"f":{"group_by":[{"entries":{"var":0}},{"var":"key"}]}}}');
SELECT jl_eval('{"var":"a.sise"}', '{"a":{"size":1}}', '{"missing":"error"}');
-- JSONata's searches, options and added functions.
SELECT jsonata('($c := [1..40].{"id": $}; [1..12].($k := $; $c[id = $k and id > 1].id))');
SELECT jsonata('($c := [1..40].{"id": $}; ([1..12])@$k.$c@$r[$r.id = $k].$r.id)');
SELECT jsonata('($c := [1..40]; [1..12].($k := $; $filter($c, function($v){$v = $k}) in $c))');
SELECT jsonata('3 in [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16] and {"a": {"b": 1}}');
SELECT jsonata('$reduce([1..40], function($a, $n){$merge([$a, {$string($n): $n}])}, {})');
SELECT jsonata('$f($t)', '{"a":[1,null]}', NULL, '{"nulls":"sql","define":{"t":"a","f":"$sum"}}');
SELECT jsonata('a.pric', '{"a":{"price":1}}', NULL, '{"missing":"error"}');
SELECT jsonata('[$partition($range(1, 9, 2), 2), $parse("[1]"), $hash("a", "MD5"), $length($uuid())]');
SELECT jsonata_lint('$rond(1) + abs(1) + $formatNumber(1, "..")', '{"define":{"f":"$abs(1, 2)"}}');
SELECT jl_json('[{"format_date":[{"date_add":[{"today":[]},{"var":"n"},"month"]},{"var":"f"}]},
  {"parse_date":["1 APRIL 2020","%-d %B %Y"]},{"*":[{"timestamp":"1d"},{"var":"n"}]}]',
  '{"n":1.5,"f":"%c %p"}', '{"now":"2021-03-28 02:30:00"}');
SELECT jsonata('$c[id = $$].id', value, '{"c":' || jsonata_pure('[1..40].{"id": $}') || '}')
  FROM jsonata_each('[1..12]');
SELECT jsonata('$count($[id = $k])', '[' || replace(hex(zeroblob(120)), '00', '{"id":61},') || '1]',
  json_object('k', value)) FROM jsonata_each('[1..72]');
SELECT found.value FROM jsonata_each('[1..12]') AS n,
  jsonata_each('$c[id = $$].id', n.value, jsonata_pure('{"c": [1..40].{"id": $}}')) AS found;
SELECT jl_eval('{"in":[{"var":""},' || jsonata_pure('[1..40]') || ']}', 7);
SELECT jsonata_lint('[a == 1]'), jsonata_lint('{"a": -"x", "a": $map(a, $rond), 1: $now("[MM]")}');
