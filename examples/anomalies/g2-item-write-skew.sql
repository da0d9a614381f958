-- G2-item, write skew: the shop must keep 5 pieces of fruit. Each transaction checks that, and
-- then sells a different item. They write no row in common, so both levels allow it.

CREATE TABLE stock (item TEXT PRIMARY KEY, count INTEGER);
INSERT INTO stock VALUES ('figs', 5), ('pears', 8);

-- Snapshot isolation.
\connect t1
BEGIN;
SELECT SUM(count) FROM stock;  -- 13, so the figs can go.
\connect t2
BEGIN;
SELECT SUM(count) FROM stock;  -- 13, so the pears can go.
\connect t1
UPDATE stock SET count = 0 WHERE item = 'figs';
COMMIT;
\connect t2
UPDATE stock SET count = 0 WHERE item = 'pears';
COMMIT;
SELECT SUM(count) FROM stock;  -- 0: no serial order gives this.

-- Read committed.
\connect tuff
UPDATE stock SET count = CASE item WHEN 'figs' THEN 5 ELSE 8 END;
\connect t1
BEGIN ISOLATION LEVEL READ COMMITTED;
SELECT SUM(count) FROM stock;  -- 13, so the figs can go.
\connect t2
BEGIN ISOLATION LEVEL READ COMMITTED;
SELECT SUM(count) FROM stock;  -- 13, so the pears can go.
\connect t1
UPDATE stock SET count = 0 WHERE item = 'figs';
COMMIT;
\connect t2
UPDATE stock SET count = 0 WHERE item = 'pears';
COMMIT;
SELECT SUM(count) FROM stock;  -- 0: no serial order gives this.
