-- A deadlock: each transaction wants the row that the other holds. The one that would close the
-- cycle is rolled back at once, and the other goes on.

CREATE TABLE stock (item TEXT PRIMARY KEY, count INTEGER);
INSERT INTO stock VALUES ('figs', 5), ('pears', 8);

\connect t1
BEGIN;
UPDATE stock SET count = 1 WHERE item = 'figs';
\connect t2
BEGIN;
UPDATE stock SET count = 2 WHERE item = 'pears';
\connect t1
UPDATE stock SET count = 1 WHERE item = 'pears';  -- Waits for t2.
\connect t2
UPDATE stock SET count = 2 WHERE item = 'figs';  -- Fails, which releases t1.
ROLLBACK;
\connect t1
COMMIT;
SELECT * FROM stock ORDER BY item;
