-- An invoice whose discount and tax are shared among its lines, so that every column adds up.
-- Rounding each line's share on its own would lose or gain a cent.
--
--   sqlite3 -cmd '.load build/rulemath' < sql/allocated_invoice.sql
.mode box

CREATE TABLE lines(id INTEGER PRIMARY KEY, item TEXT, price REAL, qty REAL);
INSERT INTO lines(item, price, qty) VALUES
  ('Desk lamp', 43.05, 3), ('Cable, by the metre', 1.005, 25), ('Handbook', 36.54, 1),
  ('Shade', 36.54, 1);

CREATE TABLE terms(discount REAL, tax_rate REAL);
INSERT INTO terms VALUES (10.00, 0.19);

-- allocate takes the weights as an array, and gives the parts in the same order. The window lists
-- the weights by id, and `place` picks each line's part.
CREATE VIEW discounted AS
SELECT id, item, place, amount,
       allocate(discount, json_group_array(amount) OVER all_lines, 2) ->> place AS discount
FROM (SELECT id, item, row_number() OVER (ORDER BY id) - 1 AS place,
             round_half_up(exact_mul(price, qty), 2) AS amount FROM lines), terms
WINDOW all_lines AS (ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING);

-- The tax is rounded once, on the whole invoice.
CREATE VIEW taxed AS
SELECT id, item, amount, discount, net,
       allocate(round_half_up(exact_mul(exact_sum(net) OVER all_lines, tax_rate), 2),
                json_group_array(net) OVER all_lines, 2) ->> place AS tax
FROM (SELECT *, exact_sub(amount, discount) AS net FROM discounted), (SELECT tax_rate FROM terms)
WINDOW all_lines AS (ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING);

SELECT item, format_excel(amount, '0.00') AS amount, format_excel(discount, '0.00') AS discount,
       format_excel(tax, '0.00') AS tax, format_excel(exact_add(net, tax), '0.00') AS due
FROM (SELECT * FROM taxed
      UNION ALL
      SELECT NULL, 'Total', exact_sum(amount), exact_sum(discount), exact_sum(net), exact_sum(tax)
      FROM taxed)
ORDER BY id NULLS LAST;
