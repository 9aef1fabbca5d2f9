-- An invoice whose lines, tax and total agree to the cent.
--
-- Each amount that is printed is rounded once, and each total is the exact sum of printed amounts.
-- Tax is rounded once for each rate, and not on each line.
.mode box

CREATE TABLE lines(id INTEGER PRIMARY KEY, doc TEXT NOT NULL);
INSERT INTO lines(doc) VALUES
  ('{"item": "Desk lamp", "price": 43.05, "qty": 3, "discount": 0.3, "tax": 0.19}'),
  ('{"item": "Cable, by the metre", "price": 1.005, "qty": 25, "tax": 0.19}'),
  ('{"item": "Screws", "price": 0.0349, "qty": 1200, "discount": 0.025, "tax": 0.19}'),
  ('{"item": "Handbook", "price": 36.54, "qty": 1, "tax": 0.07}'),
  ('{"item": "Coffee, by the kilo", "price": 22.309, "qty": 2.5, "tax": 0.07}');

-- Decimal mode computes with the digits of the JSON text. A result of up to 15 digits survives its
-- trip through a REAL, because exact_sum and the rounding functions read those digits back.
CREATE VIEW priced AS
SELECT id, doc ->> 'item' AS item, doc ->> 'tax' AS rate,
       jsonata('$round(price * qty * (1 - (discount ?? 0)), 2)', doc, NULL,
               '{"numbers": "decimal", "rounding": "half_up"}') AS net
FROM lines;

CREATE VIEW taxes AS
SELECT rate, exact_sum(net) AS net, round_half_up(exact_sum(net) * rate, 2) AS tax
FROM priced GROUP BY rate;

SELECT item, format_number(rate, '0%') AS rate, format_number(net, '#,##0.00') AS net,
       format_number(exact_sum(net) OVER (ORDER BY id), '#,##0.00') AS running
FROM priced ORDER BY id;

SELECT format_number(rate, '0%') AS rate, format_number(net, '#,##0.00') AS net,
       format_number(tax, '#,##0.00') AS tax
FROM taxes ORDER BY taxes.rate;

-- The total of the lines and the tax, checked against one expression over the whole invoice.
WITH
  total(due) AS (
    SELECT exact_sum(amount) FROM (SELECT net AS amount FROM priced UNION ALL SELECT tax FROM taxes)),
  invoice(doc) AS (SELECT json_group_array(json(doc)) FROM lines)
SELECT format_number(due, '#,##0.00') AS due,
       due = jsonata('(
         $nets := ${$string(tax): $sum($.$round(price * qty * (1 - (discount ?? 0)), 2))};
         $sum($each($nets, function($net, $rate) { $net + $round($net * $number($rate), 2) }))
       )', doc, NULL, '{"numbers": "decimal", "rounding": "half_up"}') AS agrees
FROM total, invoice;
