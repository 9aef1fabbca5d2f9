-- A bank's CSV export to monthly totals, with the rows that cannot be read.
--
--   sqlite3 -cmd '.load build/rulemath' < sql/bank_totals.sql
.bail on
.mode box

-- .import reads UTF-8 with one separator, and makes nonsense of anything else. So look first.
CREATE TEMP TABLE file(
  bytes,
  header AS (CAST(substr(bytes, 1, instr(bytes, x'0A')) AS TEXT)),
  CONSTRAINT "the file is missing or empty" CHECK (ifnull(length(bytes), 0) > 0),
  CONSTRAINT "the file has zero bytes, as UTF-16 has; save it as UTF-8"
    CHECK (NOT instr(bytes, x'00')),
  CONSTRAINT "the lines end in CR alone; save it with LF or CRLF" CHECK (instr(bytes, x'0A')),
  CONSTRAINT "the first line must name the columns Date and Amount"
    CHECK (header LIKE '%Date%' AND header LIKE '%Amount%'));
INSERT INTO file VALUES (readfile('sql/bank_export.csv'));

-- For semicolons, change the comma here.
.mode csv
.separator ,
.import sql/bank_export.csv export
.mode box

CREATE TEMP TABLE columns(
  total CONSTRAINT "the columns have another separator; see the .separator line" CHECK (total > 1),
  named CONSTRAINT "the names Date and Amount have spaces or other words around them"
    CHECK (named = 2));
INSERT INTO columns
SELECT count(*), sum(lower(name) IN ('date', 'amount')) FROM pragma_table_info('export');

-- to_amount never guesses: 1,250 could be either of two amounts, until this says how the bank
-- writes, as in '{"decimal-separator": "."}'.
CREATE VIEW bank AS SELECT '{}' AS separators;

-- Every column is text now. A date counts if it exists.
CREATE VIEW entries AS
SELECT export.rowid + 1 AS line, Date AS date, Amount AS written,
       CASE WHEN date(substr(trim(Date), 1, 10), '+0 days') = substr(trim(Date), 1, 10)
            THEN substr(trim(Date), 1, 7) END AS month,
       to_amount(Amount, json_set(separators, '$.on_error', 'null')) AS amount
FROM export, bank WHERE trim(Date) <> '' OR trim(Amount) <> '';

.print Totals by month
SELECT month, count(*) AS entries,
       format_excel(exact_sum(amount), '#,##0.00;(#,##0.00)') AS total
FROM entries WHERE month NOT NULL AND amount NOT NULL GROUP BY month;

.print Rows that are in no total
.mode list
SELECT line, date, written,
       CASE WHEN month IS NULL THEN 'no such date, or not written as YYYY-MM-DD'
            ELSE ifnull(problem, 'no amount') END
FROM (SELECT *, jsonata_error('$toAmount(text, options)',
                              json_object('text', written, 'options', json(separators))) AS problem
      FROM entries, bank WHERE month IS NULL OR amount IS NULL);
