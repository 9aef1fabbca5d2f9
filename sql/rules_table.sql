-- Keep rules in a table and join them to rows, so that changing a rule is an UPDATE.
-- Each rule is compiled once, whichever table the join loops over first.
--
--   sqlite3 -cmd '.load build/rulemath' < sql/rules_table.sql
.mode column

CREATE TABLE offers(
  name TEXT PRIMARY KEY,
  applies TEXT NOT NULL CHECK (jl_error(applies) IS NULL),  -- a rule with a typo is not stored
  saving TEXT NOT NULL CHECK (jl_error(saving) IS NULL));

INSERT INTO offers VALUES
  ('gold', '{"==": [{"var": "tier"}, "gold"]}', '{"round": [{"*": [{"var": "total"}, 0.1]}, 2]}'),
  ('large order', '{">=": [{"var": "total"}, 200]}', '15'),
  ('bulk', '{"some": [{"var": "items"}, {">=": [{"var": "qty"}, 10]}]}',
   '{"*": [0.25, {"sum": {"map": [{"var": "items"}, {"var": "qty"}]}}]}');

CREATE TABLE orders(id INTEGER PRIMARY KEY, doc TEXT NOT NULL);

INSERT INTO orders(doc) VALUES
  ('{"tier": "gold", "total": 248.5, "items": [{"qty": 1}]}'),
  ('{"tier": "basic", "total": 61.2, "items": [{"qty": 12}, {"qty": 3}]}'),
  ('{"tier": "basic", "total": 19.9, "items": [{"qty": 1}]}');

CREATE VIEW savings AS
SELECT id, name AS offer, jl_eval(saving, doc) AS saving
FROM orders JOIN offers ON jl_test(applies, doc);

.print Every offer that applies
SELECT * FROM savings ORDER BY id, offer;

UPDATE offers SET saving = '30' WHERE name = 'large order';

.print
.print The best offer for each order, after one was raised
SELECT id, offer, max(saving) AS saving FROM orders LEFT JOIN savings USING (id) GROUP BY id;
