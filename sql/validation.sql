-- Refuse bad documents with CHECK constraints. The error names the constraint that failed.
-- The last three inserts fail on purpose.
--
--   sqlite3 -cmd '.load build/rulemath' < sql/validation.sql
.mode column

CREATE TABLE orders(
  id INTEGER PRIMARY KEY,
  doc TEXT NOT NULL,  -- a NULL document gives NULL, which a CHECK lets pass
  CONSTRAINT has_customer CHECK (
    jl_test('{"!": {"missing": ["customer.name", "customer.email"]}}', doc)),
  CONSTRAINT quantities_are_positive CHECK (
    jl_test('{"all": [{"var": "items"}, {">": [{"var": "qty"}, 0]}]}', doc)),
  -- JSONata stands in a schema as jsonata_pure. With no total this comparison is false.
  CONSTRAINT total_adds_up CHECK (
    jsonata_pure('total = $sum(items.(price * qty))', doc, NULL, '{"numbers": "decimal"}')));

INSERT INTO orders(doc) VALUES ('{
  "customer": {"name": "Ada", "email": "ada@example.com"},
  "items": [{"price": 1.1, "qty": 3}], "total": 3.3}');

INSERT INTO orders(doc) VALUES ('{
  "customer": {"name": "Ada"},
  "items": [{"price": 1.1, "qty": 3}], "total": 3.3}');

INSERT INTO orders(doc) VALUES ('{
  "customer": {"name": "Ada", "email": "ada@example.com"},
  "items": [{"price": 1.1, "qty": 0}], "total": 0}');

INSERT INTO orders(doc) VALUES ('{
  "customer": {"name": "Ada", "email": "ada@example.com"},
  "items": [{"price": 1.1, "qty": 3}], "total": 3.31}');

SELECT count(*) AS stored FROM orders;
