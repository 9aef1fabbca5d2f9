-- A rule on ordinary columns, as they are after .import: all text, with blanks for the unknown.
--
--   sqlite3 -cmd '.load build/rulemath' < sql/rule_on_columns.sql
.mode box

CREATE TABLE accounts(name TEXT, spent TEXT, credit TEXT, business TEXT);
INSERT INTO accounts VALUES
  ('Bakery', '900.00', '1000.00', 'TRUE'),
  ('Garage', '1200.50', '950.00', 'TRUE'),
  ('Household', '80.00', '50.00', 'FALSE'),
  ('Print shop', '310.00', '', 'TRUE');

-- rule_data says what each column is. Through json_object the rule would compare text, and find
-- "900.00" greater than "1000.00".
CREATE VIEW account_data AS
SELECT name, rule_data('spent:number', spent, 'terms.credit:number', credit,
                       'business:boolean', business) AS doc
FROM accounts;

-- With "nulls": "sql" an unknown credit is not 0, and with "missing": "error" a misspelled name
-- stops the query.
CREATE VIEW rules AS SELECT
  '{"and": [{"var": "business"}, {">": [{"var": "spent"}, {"var": "terms.credit"}]}]}' AS overdrawn,
  '{"nulls": "sql", "missing": "error", "numbers": "decimal", "result": "real"}' AS options;

SELECT name, doc, jl_test(overdrawn, doc, options) AS overdrawn,
       jsonata('terms.credit - spent', doc, NULL, options) AS room
FROM account_data, rules;
