-- Answer "why did this row fail the rule?" with a tree of the operators that ran and their values.
--
--   sqlite3 -cmd '.load build/rulemath' < sql/explain_rejection.sql
.mode list

CREATE VIEW policy AS SELECT '{"and": [
  {">=": [{"var": "age"}, 18]},
  {"or": [
    {"in": [{"var": "country"}, ["DE", "FR"]]},
    {"<": [{"/": [{"var": "debt"}, {"var": "income"}]}, 0.4]}]}]}' AS rule;

CREATE TABLE applications(name TEXT, doc TEXT);

INSERT INTO applications VALUES
  ('Ada', '{"age": 36, "country": "FR"}'),
  ('Bo', '{"age": 17, "country": "DE"}'),
  ('Cy', '{"age": 52, "country": "US", "debt": 30000, "income": 60000}');

-- The path is a JSON Pointer into the rule. Spelled with dots, it finds the field that a var reads.
CREATE VIEW steps AS
SELECT name, id, depth, operator, value, error, rule,
       substr(replace(replace(path || '/var', '/', '.'), '~1', '/'), 2) AS place
FROM applications, policy, jl_explain(rule, doc)
WHERE NOT jl_test(rule, doc);

-- Parents come first, so the order of id and an indent for depth draw the tree.
SELECT iif(depth = 0, name || ' is rejected' || char(10), '') || printf('%*s', 2 * depth + 2, '')
  || iif(operator = 'var', jl_eval(json_object('var', place), rule), '"' || operator || '"')
  || ' gives ' || coalesce(error, quote(value))
FROM steps
ORDER BY name, id;
