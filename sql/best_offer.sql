-- Pick each order's best offer. The rule set finds the offers that apply without trying the others,
-- and a second rule, in a column of its own, says what each one saves.
--
--   sqlite3 -cmd '.load build/rulemath' < sql/best_offer.sql
.mode column

CREATE VIRTUAL TABLE offers USING jl_rules(name TEXT, saving TEXT, priority INTEGER,
  options='{"numbers": "decimal"}');

INSERT INTO offers(name, priority, rule, saving) VALUES
  ('gold in DE', 1,
   '{"and": [{"==": [{"var": "country"}, "DE"]}, {"==": [{"var": "tier"}, "gold"]}]}',
   '{"round": [{"*": [{"var": "subtotal"}, 0.1]}, 2]}'),
  ('large order', 2, '{">=": [{"var": "subtotal"}, 200]}', '25'),
  ('alpine', 3,
   '{"and": [{"in": [{"var": "country"}, ["AT", "CH"]]}, {"<": [50, {"var": "subtotal"}, 500]}]}',
   '7.5');

CREATE TABLE orders(id INTEGER PRIMARY KEY, doc TEXT NOT NULL);

INSERT INTO orders(doc) VALUES
  ('{"country": "DE", "tier": "gold", "subtotal": 348.5}'),
  ('{"country": "DE", "tier": "gold", "subtotal": 250}'),
  ('{"country": "CH", "tier": "basic", "subtotal": 210}'),
  ('{"country": "AT", "tier": "basic", "subtotal": "61.20"}'),
  ('{"country": "FR", "tier": "gold", "subtotal": 19.9}');

-- The largest saving wins, and of equal ones the first in priority. LEFT JOIN keeps the orders that
-- get no offer.
CREATE VIEW best_offers AS
WITH savings AS (
  SELECT id, name, priority,
    jl_eval(saving, doc, '{"numbers": "decimal", "result": "real"}') AS amount
  FROM orders LEFT JOIN offers(orders.doc)),
ranked AS (
  SELECT *, row_number() OVER (PARTITION BY id ORDER BY amount DESC, priority) AS place
  FROM savings)
SELECT id, name AS offer, amount AS saving FROM ranked WHERE place = 1;

.print The best offer for each order
SELECT * FROM best_offers ORDER BY id;

DELETE FROM offers WHERE name = 'large order';

.print
.print After one was withdrawn
SELECT * FROM best_offers ORDER BY id;
