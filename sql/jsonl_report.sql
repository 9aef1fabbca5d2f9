-- A JSON Lines file to a report, with the lines that cannot be counted. The file may also be one
-- JSON array, in UTF-8 or UTF-16.
--
--   sqlite3 -cmd '.load build/rulemath' < sql/jsonl_report.sql
.bail on
.mode box

-- readfile() gives NULL for a file that is not there, which would be a report on nothing.
CREATE TEMP TABLE file(
  bytes CONSTRAINT "the file is missing or empty" CHECK (ifnull(length(bytes), 0) > 0));
INSERT INTO file VALUES (readfile('sql/orders.jsonl'));

-- Each order is rounded once. Without "missing", an item that lacks its price would be left out.
CREATE VIEW rules AS SELECT
  '{"status": $lowercase($trim(status)), "country": $uppercase($trim(customer.address.country)),
    "net": $round($sum(items.(price * qty)) * (1 - (discount ?? 0)), 2)}' AS summary,
  '{"numbers": "decimal", "rounding": "half_up", "missing": "error"}' AS options;

CREATE TABLE orders AS
SELECT line, problem, iif(problem IS NULL, jsonata_json(summary, value, NULL, options), NULL) AS doc
FROM (SELECT *, ifnull(error, jsonata_error(summary, value, NULL, options)) AS problem
      FROM file, rules, jsonl_each(bytes));

.print Orders by status and country
SELECT doc ->> 'status' AS status, doc ->> 'country' AS country, count(*) AS orders,
       format_excel(exact_sum(doc ->> 'net'), '#,##0.00') AS net
FROM orders WHERE problem IS NULL GROUP BY 1, 2;

.mode list
SELECT 'Lines that are in no total: ' || count(problem) FROM orders;
SELECT line, problem FROM orders WHERE problem NOT NULL;
