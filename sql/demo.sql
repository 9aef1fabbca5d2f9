-- Prices five orders with rules kept in a table. `make demo` runs it, and so does:
--
--   sqlite3 -cmd '.load build/rulemath' < sql/demo.sql
.mode box

CREATE TABLE orders(id INTEGER PRIMARY KEY, doc TEXT NOT NULL);
INSERT INTO orders(doc) VALUES
  ('{"country": "DE", "tier": "basic", "items": [{"price": 19.99, "qty": 2}]}'),
  ('{"country": "FR", "tier": "gold", "items": [{"price": 43.05, "qty": 3}]}'),
  ('{"country": "CH", "tier": "basic", "items": [{"price": 12.42, "qty": 1}, {"price": 0.07, "qty": 100}]}'),
  ('{"country": "DE", "tier": "basic", "items": [{"price": 104.95, "qty": 12}]}'),
  ('{"country": "CH", "tier": "gold", "items": [{"price": 24.9, "qty": 1}, {"price": 6.15, "qty": 2}]}');

-- A JSONLogic rule says when an offer applies, and a JSONata expression says what the order then
-- costs. The first offer that applies wins.
CREATE TABLE offers(
  priority INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  applies TEXT NOT NULL CHECK (jl_error(applies) IS NULL),
  price TEXT NOT NULL CHECK (jsonata_error(price) IS NULL));
INSERT INTO offers(name, applies, price) VALUES
  ('gold, 30% off', '{"==": [{"var": "tier"}, "gold"]}',
   '$round($sum(items.(price * qty)) * (1 - 0.3), 2)'),
  ('bulk, 5% off', '{"some": [{"var": "items"}, {">=": [{"*": [{"var": "price"}, {"var": "qty"}]}, 1000]}]}',
   '$round($sum(items.(price * qty)) * (1 - 0.05), 2)'),
  ('list price', 'true',
   '$sum(items.(price * qty))');

.print Orders, priced by the rules in a table. Swiss cash goes to the nearest 0.05.
WITH priced AS (
  SELECT id, name, doc ->> 'country' AS country,
         jsonata(price, doc, NULL, '{"numbers": "decimal", "rounding": "half_up"}') AS total
  FROM orders JOIN offers
    ON priority = (SELECT min(priority) FROM offers WHERE jl_test(applies, doc)))
SELECT id, country, name AS offer,
       format_number(total, '#,##0.00') AS total,
       format_number(mround(total, iif(country = 'CH', 0.05, 0.01)), '#,##0.00') AS in_cash
FROM priced ORDER BY id;

.print
.print Order 2 is 43.05 x 3 less 30%, exactly 90.405. In binary it is a little less, and round loses a cent.
WITH line(amount) AS (SELECT 43.05 * 3 * (1 - 0.3))
SELECT format_number(amount, '0.00000000000000') AS in_binary,
       format_number(round(amount, 2), '0.00') AS "SQLite's round",
       format_number(round_half_up(amount, 2), '0.00') AS round_half_up
FROM line;
