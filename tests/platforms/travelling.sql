-- A database whose indexes store results from each part of the engine that a platform could sway.
CREATE TABLE orders (doc);

CREATE INDEX by_double ON orders (jsonata_pure('price * qty / 7 + $sqrt(price) % 0.3', doc));
CREATE INDEX by_text ON orders (jsonata_pure('$string(price / qty) & $string([id / 3])', doc));
CREATE INDEX by_integer ON orders (jl_eval('{"*": [{"var": "id"}, {"var": "qty"}, 4093]}', doc));
CREATE INDEX by_decimal ON orders (jl_json(
  '{"+": [{"/": [{"var": "price"}, {"var": "qty"}]}, {"sqrt": {"var": "price"}}]}',
  doc, '{"numbers": "decimal"}'));
CREATE INDEX by_decimal_power ON orders (jl_eval(
  '{"pow": [{"var": "price"}, {"/": [{"var": "qty"}, 12]}]}', doc, '{"numbers": "decimal"}'));
CREATE INDEX by_rounding ON orders (round_even(doc ->> 'price' * 1.075, 2), mround(doc ->> 'price', 0.05));
CREATE INDEX by_picture ON orders (format_number(doc ->> 'price', '#,##0.0'), format_integer(doc ->> 'id', 'w'));
CREATE INDEX by_date ON orders (jsonata_pure('$fromMillis(id, "[FNn] [D1o] [MNn] [Y] [W]", "+0530")', doc));
CREATE INDEX by_case ON orders (jsonata_pure('$uppercase(name) & $lowercase(name)', doc));
CREATE INDEX by_pattern ON orders (jsonata_pure('$replace(name, /[σ-ω]|s+/i, "<$0>")', doc));
CREATE INDEX by_order ON orders (jsonata_pure('$join($sort($distinct($split(name, ""))))', doc));
CREATE INDEX if_large ON orders (doc) WHERE jl_test('{">": [{"*": [{"var": "price"}, 1.1]}, 550]}', doc);

WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 2000)
INSERT INTO orders
SELECT printf('{"id": %d, "price": %d.%03d, "qty": %d, "name": "Straße %sΣ %s"}',
              n * 2654435761, n * 7919 % 1000, n * 104729 % 1000, n % 23 + 1,
              char(160 + n), char(66560 + n % 80))
FROM numbers;
