-- G-single, read skew: the total is always 13, but a reader adds a count from before a swap to
-- one from after it. Snapshot isolation prevents it, and read committed allows it.

CREATE TABLE stock (item TEXT PRIMARY KEY, count INTEGER);
INSERT INTO stock VALUES ('figs', 5), ('pears', 8);

-- Snapshot isolation.
\connect t1
BEGIN;
SELECT count FROM stock WHERE item = 'figs';  -- 5.
\connect t2
BEGIN;
UPDATE stock SET count = 3 WHERE item = 'figs';
UPDATE stock SET count = 10 WHERE item = 'pears';
COMMIT;
\connect t1
SELECT count FROM stock WHERE item = 'pears';  -- 8, for a total of 13.
DELETE FROM stock WHERE count = 8;  -- A conflict: that row has changed.
ROLLBACK;

-- Read committed.
\connect tuff
UPDATE stock SET count = CASE item WHEN 'figs' THEN 5 ELSE 8 END;
\connect t1
BEGIN ISOLATION LEVEL READ COMMITTED;
SELECT count FROM stock WHERE item = 'figs';  -- 5.
\connect t2
BEGIN ISOLATION LEVEL READ COMMITTED;
UPDATE stock SET count = 3 WHERE item = 'figs';
UPDATE stock SET count = 10 WHERE item = 'pears';
COMMIT;
\connect t1
SELECT count FROM stock WHERE item = 'pears';  -- 10, for a total of 15.
DELETE FROM stock WHERE count = 8;  -- Finds no such row.
ROLLBACK;
