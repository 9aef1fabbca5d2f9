// The examples of each tab. The first is what a newcomer sees.
import type { LanguageName } from "../common/calls";
import { RECIPE_FILES, recipeText } from "../common/recipes";
import type { Example, Values } from "./tab";

const listed = (examples: Record<string, Values>): Example[] =>
  Object.entries(examples).map(([title, values]) => ({ group: "Examples", title, values }));

const ORDER = `{
  "customer": {"tier": "basic", "country": "DE"},
  "items": [
    {"sku": "BOOK", "price": 36.54, "qty": 1},
    {"sku": "COFFEE", "price": 11.1545, "qty": 2}
  ]
}`;

const JSONLOGIC = listed({
  "Why no free shipping?": {
    rule: `{"and": [
  {"in": [{"var": "country"}, ["DE", "FR"]]},
  {"or": [
    {"==": [{"var": "tier"}, "gold"]},
    {">=": [{"var": "total"}, 50]}
  ]}
]}`,
    document: '{"country": "DE", "tier": "basic", "total": 42.5}',
  },
  "A total, in double and decimal": {
    rule: `{"sum": {"map": [
  {"var": "items"},
  {"*": [{"var": "price"}, {"var": "qty"}]}
]}}`,
    document: ORDER,
  },
  "A discount by tier": {
    rule: `{"round": [
  {"*": [
    {"var": "price"},
    {"if": [{"==": [{"var": "tier"}, "gold"]}, 0.7, 1]}
  ]},
  2
]}`,
    document: '{"tier": "gold", "price": 129.15}',
    options: '{"numbers": "decimal", "rounding": "half_up"}',
  },
  "Every item must pass": {
    rule: '{"all": [{"var": "items"}, {"<": [{"var": "qty"}, 2]}]}',
    document: ORDER,
  },
  "An operator of your own": {
    rule: `{"and": [
  {"adult": {"var": "buyer.age"}},
  {"adult": {"var": "recipient.age"}}
]}`,
    document: '{"buyer": {"age": 41}, "recipient": {"age": 17}}',
    options: '{"define": {"adult": {">=": [{"var": 0}, 18]}}}',
  },
  "A mistake that the linter finds": {
    rule: `{"or": [
  {"var": "member"},
  {">": [{"var": "age"}]}
]}`,
    document: '{"member": true, "age": 17}',
  },
});

const JSONATA = listed({
  "A total, in double and decimal": { rule: "$sum(items.(price * qty))", document: ORDER },
  "An invoice from an order": {
    rule: `(
  $lines := items.{"sku": sku, "net": $round(price * qty, 2)};
  $net := $sum($lines.net);
  {
    "lines": $lines,
    "due": $formatNumber($net * (1 + $vat), "#,##0.00")
  }
)`,
    document: ORDER,
    bindings: '{"vat": 0.19}',
    options: '{"numbers": "decimal", "rounding": "half_up"}',
  },
  "Filter and sort": { rule: "items[price > 10]^(price).sku", document: ORDER },
  "A mistake that the linter finds": {
    rule: 'customer.tier = "gold" ? $rond(items[0].price) : items[0].price',
    document: ORDER,
  },
});

const RANT = listed({
  "A pipe of calls": {
    rule: "[mul: <item/price>; <qty> |> add: 4.5] # with shipping",
    document: '{"item": {"price": 2.5}, "qty": 4}',
  },
  "Integers and floats": { rule: "([div: 7; 2]; [div: 7; 2.0]; [add: 0.1; 0.2])" },
});

export const RULE_EXAMPLES: Record<LanguageName, Example[]> = {
  jsonlogic: JSONLOGIC,
  jsonata: JSONATA,
  rant: RANT,
};

const QUERIES = listed({
  "Price the sample orders": {
    script: `SELECT id,
       doc ->> '$.customer.name' AS customer,
       jl_test('{"==": [{"var": "status"}, "paid"]}',
               doc) AS paid,
       format_number(
         jsonata('$sum(items.(price * qty))', doc, NULL,
                 '{"numbers": "decimal"}'),
         '#,##0.00') AS total
FROM orders;
`,
  },
  "Exact sales of each product": {
    script: `SELECT value ->> 'sku' AS sku,
       sum(value ->> 'qty') AS sold,
       exact_sum(value ->> 'net') AS net
FROM orders, jsonata_each(
  'items.{"sku": sku, "qty": qty, "net": price * qty}',
  doc, NULL, '{"numbers": "decimal"}')
GROUP BY sku ORDER BY net DESC;
`,
  },
});

/** A recipe makes its own tables, so it starts from none. */
const RECIPES = RECIPE_FILES.filter(({ name }) => name.endsWith(".sql")).map(({ name }) => ({
  group: "Recipes",
  title: name,
  values: { script: recipeText(name), tables: "none" },
}));

export const SQL_EXAMPLES = [...QUERIES, ...RECIPES];
