// The forms of JSONata expressions, by the type that they give when all goes well.
//
// «number» stands for an expression of that type. «number @record v:string» is one whose context
// value is a record and that may use $v, a string. T is any one type of item, the same throughout
// a form, and Ts is a list of those. LEAVES end the recursion. FORMS for `T` and `Ts` serve
// numbers, strings and records alike.
import { NUMBERS, STRINGS } from "./data.js";

const lines = (text) => text.raw[0].replaceAll("\\`", "`").trim().split(/\s*\n\s*| {3,}/);
const quoted = (texts) => texts.map((text) => JSON.stringify(text));

// What a record's fields offer, as paths from the record.
export const FIELDS = {
  number: lines`n   n   n   o.n   ns[0]   list[0].n   \`n\`   o."n"`,
  string: lines`s   s   k   k   o.s   ss[-1]   list[0].k`,
  boolean: lines`b   o.b`,
  record: lines`o   o   list[0]   list[-1]`,
  numbers: lines`ns   ns   list.n   list.ns   o.ns   **.n`,
  strings: lines`ss   ss   list.k   list.s   *.s`,
  records: lines`list   list   list   list   o.list   list.list   list.o`,
  any: lines`x   x   x.*   list.x   x.n   x.**   x.\`2\`   *   x[0]   x.list   nothing`,
};

export const LEAVES = {
  number: [...NUMBERS.map(String), "1E2", "2.50"],
  string: [...quoted(STRINGS), "'single'", String.raw`"\u00e9\ud83d\ude00\/"`],
  boolean: lines`true   false`,
  record: lines`$$   $$.o   {"n":1,"s":"a","k":"b","ns":[3,1]}`,
  numbers: lines`[3,1,2]   [1..4]   [5]   [2,2,0.5]   $$.ns`,
  strings: lines`["b","a","c"]   ["n","s"]   ["a"]   $$.ss`,
  records: lines`$$.list   $$.list   [{"n":2,"k":"a"},{"n":1,"k":"b"},{"n":1,"k":"a"}]`,
  any: lines`null   []   {}   [[]]   [[1,2],[3]]   [[1]]   $   $nothing   ()   [null,0]   $$.x`,
  index: lines`0   0   0   1   1   2   -1   -1   -2   1.5   -0.5   9`,
  count: lines`0   1   1   2   2   3   5`,
  direction: ["", "<", ">"],
  arithmetic: lines`+   +   -   *   *   /   %`,
  comparison: lines`<   <=   >   >=   =   !=`,
  key: lines`"a"   "b"   "n"   "s"   "k"   "ns"   "o"   "7"   "2"`,
  regex: lines`
    /a/   /[a-c]+/   /(a)(n)?/   /\d+/   /(\w)(\d+)/   /L/i   /^./m   /\s+/   /b|c/   /a*/   /,/
    /(?:an)+?/   /\b\w/   /[^a]$/   /(.)\1/   /a(?=n)/   /[/]/   /é/i`,
  replacement: quoted(["", "-", "$0$0", "<$1>", "$2$1", "$$", "$", "$x", "$12", "$9"]),
  numeral: quoted(["1e2", "-0", "007", "1.", ".5", "0x1F", "0B11", "0o17", "+1", " 1", "1e999"]),
  escaped: quoted(["%41%2f", "%E2%82%AC", "%F0%9F%98%80", "%C3", "%", "%zz", "%ED%A0%80", "a+b"]),
  numberPicture: quoted(["0", "#,##0.00", "000.0", "0.###", "#0%", "0.0;(0.0)", "$#,##0"]),
  integerPicture: quoted(["1", "001", "#,##0", "w", "Ww", "I", "a", "1;o", "w;o"]),
  datePicture: quoted([
    "[Y]-[M01]-[D01]", "[D1o] [MNn] [Y]", "[Y]-[M01]-[D01] [H01]:[m]:[s]", "[Y0001]/[d]",
  ]),
  moment: lines`0   1510067557121   951782400000   -86400001   1709251199999`,
  zone: quoted(["+0000", "-0500", "+0530"]),
  timestamp: quoted(["2017-11-07T15:07:54.972Z", "2020-02-29", "1999-12-31T23:59:59+01:00", "x"]),
  signature: lines`
    <n:n>   <s>   <x>   <j>   <n?>   <n->   <s-n?>   <n+>   <a>   <a<n>>   <a<s>n?>   <(ns)>   <o>
    <(nsb)x?>   <nn>   <b?n>   <f<n:n>x>   <l>   <x+>   <a?>   <x-x>   <(ao)>   <a<o>>   <a<a>>
    <n+s>   <x?x?:x>   <j-a>   <a+>`,
  builtin: lines`
    $sum $count $max $min $average $string $substring $substringBefore $substringAfter $lowercase
    $uppercase $length $trim $pad $match $contains $replace $split $join $formatBase $number $floor
    $ceil $round $abs $sqrt $power $boolean $not $map $zip $filter $single $reduce $sift $keys
    $lookup $append $exists $spread $merge $reverse $each $error $assert $type $sort $distinct
    $base64encode $base64decode $encodeUrlComponent $encodeUrl $decodeUrlComponent $decodeUrl
    $clone`.flatMap((line) => line.split(" ")),
};

export const FORMS = {
  T: lines`
    «Ts»[«index»]
    («Ts»)[«index»]
    «Ts»[«boolean @T»][0]
    «Ts»^(«order @T»)[«index»]
    «record».«T @record»
    «record».(«T @record»)
    «boolean» ? «T» : «T»
    «any» ? «T» : «T»
    «boolean» ? «T»
    «T» ?: «T»
    «T» ?? «T»
    nothing ?? «T»
    ($v := «number»; «T v:number»)
    ($w := «string»; $r := «records»; «T w:string r:records»)
    ($v := «T»; ($v := «T v:T»); $v)
    ($f := «fromT»; $f(«T»))
    («fromT»)(«T»)
    «T» ~> «fromT»
    «T» ~> «fromT» ~> «fromT»
    («fromT» ~> «fromT»)(«T»)
    ($f := function($p){function($q){«T p:T q:number»}}; $f(«T»)(«number»))
    ($f := function($c, $a){$c <= 0 ? $a : $f($c - 1, «T a:T c:number»)}; $f(«count», «T»))
    $reduce(«Ts», function($a, $v){«T a:T v:T»})
    $reduce(«Ts», function($a, $v, $i, $l){«T a:T v:T i:number l:Ts»}, «T»)
    $single(«Ts», function($v, $i){$i = «count»})
    $lookup({"a": «T», "b": «T»}, "a")
    {"a": «T»}.a
    $eval(«quote T»)
    $eval(«quote T @record», «record»)
    /* note */«T»`,
  Ts: lines`
    «Ts»[«boolean @T»]
    «Ts»[«boolean @T»][]
    «Ts»[[«index», «index»]]
    «Ts»[[0..«count»]]
    «Ts»[«number @T»]
    «Ts»[]
    «T»[]
    («Ts»)
    [«T», «T»]
    [«Ts», «T»]
    [«Ts»]
    «Ts»^(«order @T»)
    «Ts»^(«order @T», «order @T»)
    «Ts».(«T @T»)
    «Ts».$
    «records».«T @record»
    «records».«Ts @record»
    «records».(«T @record»)
    «records».[«T @record»]
    «record».«Ts @record»
    «Ts»#$i[«boolean @T i:number»]
    «Ts»#$i.(«T @T i:number»)
    «Ts»[«boolean @T»]#$i[$i < «count»]
    «Ts»^(«order @T»)#$i.(«T @T i:number»)
    «Ts»#$i^(«order @T i:number»)
    «Ts»#$i^(«order @T i:number»).(«T @T i:number»)
    «records»@$r.«T r:record»
    «records»@$r#$i.(«T r:record i:number»)
    «records»@$r.«Ts»@$v[«boolean r:record v:T»].(«T r:record v:T»)
    «records»#$i.«Ts @record»#$j[«boolean @T i:number j:number»]
    «nested».%.«T @record»
    «nested».(«T @record %:record»)
    «nested»[«boolean @record %:record»].«T @record»
    «nested»^(«order @record %:record»).«T @record»
    list.list.%.%.«T @record»
    $map(«Ts», «fromT»)
    $map(«numbers», function($v, $i, $l){«T v:number i:number l:numbers»})
    $filter(«Ts», function($v, $i){«boolean v:T i:number»})
    «Ts» ~> $map(«fromT»)
    «Ts» ~> $filter(function($v){«boolean v:T»})[]
    $sort(«Ts», function($p, $q){«boolean p:T q:T»})
    $append(«Ts», «Ts»)
    $append(«T», «T»)
    $reverse(«Ts»)
    $distinct(«Ts»)
    $each(«record», function($v, $w){«T v:any w:string»})
    «boolean» ? «Ts» : «Ts»
    «Ts» ?: «Ts»
    ($l := «Ts»; «Ts l:Ts»)`,
  fromT: lines`
    function($v){«T v:T»}
    λ($v){«T v:T»}
    function($v, $w){«T v:T»}
    function($p, $q){«T p:T q:T»}(?, «T»)
    function($v)<j:j>{«T v:T»}`,
  fromnumber: lines`$abs   $floor   $round(?, «count»)   $power(?, 2)   ($abs ~> $sqrt)`,
  fromstring: lines`$uppercase   $trim   $string   $substring(?, «index», 2)   $pad(?, 4, "*")`,
  fromrecord: lines`|$|{"n": «number @record»}|   |list|{}, "s"|   $merge   $clone`,
  order: lines`«direction»«number»   «direction»«string»`,
  nested: lines`
    list   list.list   list.o   o.list   (list)   (list.list)   list.(list)   (o).(list.o)
    list[«boolean @record»]   list#$i.list   list@$r.list   «records».list   o.*   $.list`,
  number: lines`
    «number» «arithmetic» «number»
    «number» «arithmetic» «number»
    «number» «arithmetic» «number» «arithmetic» «number»
    -«number»
    $sum(«numbers»)   $max(«numbers»)   $min(«numbers»)   $average(«numbers»)   $count(«any»)
    $count(«records»)   «numbers» ~> $sum()   «records» ~> $count()   $length(«string»)
    $abs(«number»)   $floor(«number»)   $ceil(«number»)   $round(«number»)
    $round(«number», «count»)   $round(«number», -1)   $sqrt($abs(«number»))
    $power(«number», «count»)   $number($string(«number»))   $number(«boolean»)
    $number(«numeral»)   $number(«string»)   «number».$abs()   «string».$length()
    $parseInteger($formatInteger(«count» * 617 + 1, "w"), "w")   $toMillis(«timestamp»)
    $toMillis($fromMillis(«moment», "[Y]-[M]-[D]"), "[Y]-[M]-[D]")
    $count($shuffle(«numbers»))   $floor($random())   ($millis() - $toMillis($now()))
    ($f := function($c){$c <= 1 ? 1 : $c * $f($c - 1)}; $f(«count»))`,
  string: lines`
    «string» & «string»   «string» & «number»   «any» & «any»
    $string(«any»)   $string(«number»)   $string(«any», true)   $type(«any»)   «any».$string()
    $substring(«string», «index»)   $substring(«string», «index», «index»)
    $substringBefore(«string», «string»)   $substringAfter(«string», «string»)
    $uppercase(«string»)   $lowercase(«string»)   $trim(«string»)   «string».$uppercase()
    $pad(«string», «index» * 3)   $pad(«string», «index» * 4, «string»)
    $join(«strings»)   $join(«strings», «string»)   «string» ~> $substring(«index»)
    $replace(«string», «string», «string»)   $replace(«string», «regex», «replacement»)
    $replace(«string», «regex», «replacement», «count»)   $replace(«string», "a", "$0", «index»)
    $replace(«string», «regex», function($m){$m.match & «string m:any»})
    $formatNumber(«number», «numberPicture»)   $formatBase(«number», «count» * 4)
    $formatNumber(«number», "#.##0,0", {"decimal-separator": ",", "grouping-separator": "."})
    $formatInteger(«count» * 617 + 1, «integerPicture»)   $fromMillis(«moment»)
    $fromMillis(«moment», «datePicture»)   $fromMillis(«moment», «datePicture», «zone»)
    $formatBase(«number»)   $pad(«string», «index», «string»)   $base64decode(«escaped»)
    $decodeUrl(«escaped»)   $decodeUrlComponent(«escaped»)   $base64encode(«string»)
    $base64decode($base64encode(«string»))
    $encodeUrl(«string»)   $encodeUrlComponent(«string»)
    $decodeUrl($encodeUrlComponent(«string»))   $decodeUrlComponent($encodeUrl(«string»))`,
  boolean: lines`
    «number» «comparison» «number»   «number» «comparison» «number»
    «number» «comparison» «number»   «string» «comparison» «string»
    «any» = «any»   «any» != «any»   «number» in «numbers»   «string» in «strings»
    «any» in «any»   «record» in «records»   «boolean» and «boolean»   «boolean» or «boolean»
    «any» and «any»   «any» or «any»   $not(«any»)   $boolean(«any»)   $exists(«any»)
    $exists(«record»)   $contains(«string», «string»)   $contains(«string», «regex»)`,
  record: lines`
    {"n": «number», "s": «string», "k": «string», "ns": «numbers»}
    {"n": «number», "k": «key», "list": «records», "o": «record»}
    $merge([«record», {"n": «number»}])   $merge(«records»)   $clone(«record»)
    $sift(«record», function($v, $w){«boolean v:any w:string»})
    «record».$sift(function($v, $w){«boolean v:any w:string»})
    «record» ~> |«target»|{«key»: «any @record»}|
    «record» ~> |«target»|{"n": «number @record»}, «strings @record»|
    «record» ~> |«target»|{}, «key»|`,
  target: lines`$   o   list   list.list   list[«boolean @record»]   **[k = "a"]   *`,
  numbers: lines`
    [«count»..«count»]   [«index»..«count», «number»]   $sort(«numbers»)
    $match(«string», «regex»).index`,
  strings: lines`
    $keys(«record»)   $keys(«any»)   $sort(«strings»)   $split(«string», «string»)
    $split(«string», «regex»)   $split(«string», «regex», «index»)   $split(«string», ",", «index»)
    $match(«string», «regex»).match   $match(«string», «regex»).groups`,
  records: lines`
    «records» ~> |$|{"n": «number @record»}|
    «records».{"n": «number @record», "k": «string @record»}`,
  // Paths put together with no regard to types.
  path: lines`«step»   «step».«step»   «step».«step»   «step».«step».«step»   «step».«path»`,
  step: lines`«head»   «head»   «head»«suffix»   «head»«suffix»   «head»«suffix»«suffix»`,
  head: lines`
    list   list   list   list   o   o   ns   n   x   *   $   $$   %   $v   $i   («path»)   («path»)
    [«path»]   {"n": «path», "list": «path»}   [$i, $v]   $count(«path»)   x.**   "list"`,
  suffix: lines`
    []   [«index»]   [«path»]   [true]   [n > 1]   [$i = 0]   [%.b]   [[0, 1]]   #$i   #$i   @$v
    ^(n)   ^(>k, $i)   {k: «path»}   {"n": «path»}`,
  table: lines`[[5, 6], [7, 8]]   [[[1, 2], [3]], [[4]], 5]   x   $$.x   list.[ns]   [[ns], [1]]`,
  computed: lines`«index» + 0   $$.n   $count($) - 1   «number»   $[0] = 5 ? 0 : 1   [«index»]`,
  matcher: lines`
    function($s){{"match": "a", "start": 0, "end": 1, "groups": [$s], "next": function(){()}}}
    function($s){«regex»($s)}   function($s){()}`,
  group: lines`
    «records»{«string @record»: «any @record»}
    «records»{k: «any @record»}
    «records»{k: $sum(n), «key»: «any @record»}
    «strings»{$: «any @string»}
    «records»#$i{k: «any @record i:numbers»}
    «records»@$r.«numbers»{$r.k: «any @number r:record»}
    «records»#$i.«strings @record»{$: $i}
    «records»#$i^(«order @record i:number»){k: $i}
    «nested».{"up": %.«any @record», "n": n}
    «nested»[«boolean @record %:record»]{k: «any @record»}
    «any»{«key»: «any @any»}`,
  any: lines`
    «path»   «path»   «path»   «path»   «path»   «path»   «path»   «path»
    $match(«string», «matcher»)   $split(«string», «matcher»)   $replace(«string», «matcher», "$1")
    «table»[«computed»][«index»]   «table»[«computed»][«computed»]   «table»[«computed»][$ > 1]
    «table»[«computed»]   «table»[«any @any»][«index»]   «group».*   «group».a   «group».a{"n": $}
    «group»   «group»   «group»   («group»).*   «group».«any @record»
    «any».*   «any».**   «any».«any @any»   «any»[«index»]   «any»[«any @any»]   «any»[]
    «any».[«any @any»]   «any».[«any @any»][]   «any».{«key»: «any @any»}   «any»#$i.[$, $i]
    «any»@$v.[$v]   «any»^($)   «any».%   «record».*   «record».**   «records».*[«index»]
    [«any», «any»]   [[«any»], «any»]   [«any»].«any @any»   [«any», «any»][«index»]
    {«key»: «any», «string»: «any»}   «any» ?: «any»   «any» ?? «any»   («any»; «any»)
    ($v := «any»; «any v:any»)   $zip(«numbers», «strings»)   $zip(«any», «any», «any»)
    «record».$each(function($v){«any v:any»})   «any».$keys()   «any».$lookup(«key»)
    $spread(«any»)   $lookup(«any», «key»)   $append(«any», «any»)   $distinct(«any»)
    $reverse(«any»)   $map(«any», function($v){«any v:any»})   $map(«any», «builtin»)
    $filter(«any», $boolean)   $eval(«quote any @any», «any»)   $match(«string», «regex»)
    $match(«string», «regex», «index»)   «regex»(«string»).[match, start, end, groups]
    («string» ~> «regex»).next().match   $assert(«boolean», «string»)
    [$v := «any», 1][0]   («any».($v := $); $v)   $sort(«any»)   $merge(«any»)   $single(«any»)
    «boolean» ? «any» : $error(«string»)
    function($p, $q)«signature»{[[$p], {"q": $q}]}(«arguments»)
    «any».(function($p, $q)«signature»{{"p": $p, "q": $q}}(«arguments»))
    «builtin»(«arguments»)   «any».«builtin»(«arguments»)   «any» ~> «builtin»
    $append(?, «any»)(«any»)   $lookup(«any», ?)(«key»)   $join(?, «string»)([«strings»])
    $substring(?, ?, «count»)(«string», «index»)   «any» ~> |«any @any»|«any @any»|`,
  arguments: ["", "«any»", "«any»", "«any», «any»", "«any», «any», «any»", "«any», «fromnumber»"],
};

// Only JSONata 2.3 has these. ‹ and › stand for the quotation marks that here mark a hole.
export const TEMPLATES = lines`
  <<n is {«number»}>>   <<{«any»}{«string»}>>   <<a {«any»} b {«boolean»}.>>   <<plain > text>>
  <<\{{«string»}\} \n\u00e9 \>>>   <<{<<{«any»}!>>}{}>>   «records».<<{«string @record»}: {n}>>
  $length(<<{«numbers»}>>)   <<{«string»}>> & <<"{«record»}">>   ‹n is {«number»}›
  ‹{«any»} >> \‹\›\<›   ‹{<<{«string»}›>>}›   «records».‹{k}›   ‹plain›`;
