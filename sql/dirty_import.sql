-- Find the rows of an import that a rule cannot handle, and go on with the others.
-- One bad row would otherwise stop the whole statement.
--
--   sqlite3 -cmd '.load build/rulemath' < sql/dirty_import.sql
.mode list

CREATE TABLE incoming(line INTEGER PRIMARY KEY, doc);

INSERT INTO incoming(doc) VALUES
  ('{"price": 4.5, "qty": 2}'),
  ('{"price": "12.10", "qty": 3}'),
  ('{"price": "N/A", "qty": 1}'),
  ('{"price": 3, "qty": 1'),
  ('{“price”: 3, “qty”: 1}'),
  (''),
  ('{"qty": 7}');

-- JSONLogic counts a missing price as 0, so the rule itself refuses one.
CREATE VIEW rules AS SELECT '{"if": [
  {"missing": ["price", "qty"]}, {"throw": "Missing Field"},
  {"round": [{"*": [{"var": "price"}, {"var": "qty"}]}, 2]}]}' AS amount;

.print What is wrong, and where
SELECT line, jl_error(amount, doc) AS problem FROM incoming, rules WHERE problem IS NOT NULL;

.print
.print How many rows are good, and their sum
SELECT count(value), exact_sum(value)
FROM (SELECT jl_eval(amount, doc, '{"on_error": "null"}') AS value FROM incoming, rules);
