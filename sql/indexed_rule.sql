-- Index a rule's result, so that a query finds its rows without evaluating the rule.
-- A generated column names the rule once; queries then need not repeat its text.
--
--   sqlite3 -cmd '.load build/rulemath' < sql/indexed_rule.sql
.mode column

CREATE TABLE orders(
  id INTEGER PRIMARY KEY,
  doc TEXT NOT NULL,
  total AS (jsonata_pure('$round($sum(items.(price * qty)), 2)', doc)),
  needs_review AS (jl_test('{"and": [
    {"==": [{"var": "status"}, "open"]},
    {"some": [{"var": "items"}, {">=": [{"var": "qty"}, 50]}]}]}', doc)));

CREATE INDEX by_total ON orders(total);
-- A partial index holds only the rows that pass the rule.
CREATE INDEX to_review ON orders(id) WHERE needs_review;

WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n WHERE i < 1000)
INSERT INTO orders(doc)
SELECT json_object(
  'status', iif(i % 90 = 0, 'open', 'paid'),
  'items', json_array(json_object('price', i / 100.0, 'qty', 1 + i % 53)))
FROM n;

-- INDEXED BY is not needed. It makes a query fail if it cannot use the index.
.print The largest orders
SELECT id, total FROM orders INDEXED BY by_total WHERE total > 490 ORDER BY total DESC;

UPDATE orders SET doc = json_set(doc, '$.status', 'open') WHERE id = 52;

.print
.print Orders to review
SELECT id, total FROM orders INDEXED BY to_review WHERE needs_review ORDER BY id;
