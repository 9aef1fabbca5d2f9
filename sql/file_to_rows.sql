-- Reshape a nested JSON file into the rows of a table. The file may be UTF-8 or UTF-16, with or
-- without a byte-order mark.
--
--   sqlite3 -cmd '.load build/rulemath' < sql/file_to_rows.sql
.mode column

-- The expression makes one flat object for each size. % is the parent, and $$ the whole file.
-- A product may have one size or a list of them.
CREATE TABLE prices AS
SELECT value ->> 'category' AS category, value ->> 'product' AS product,
       value ->> 'grams' AS grams, value ->> 'price' AS price
FROM jsonata_each('categories.products.sizes.{
    "category": %.%.name,
    "product": %.name,
    "grams": grams,
    "price": $formatNumber(net * (1 + %.%.vat), "0.00") & " " & $$.currency
  }', readfile('sql/catalog.json'), NULL, '{"numbers": "decimal", "rounding": "half_up"}');

SELECT * FROM prices;
