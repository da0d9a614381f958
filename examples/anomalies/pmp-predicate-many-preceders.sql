-- PMP, predicate-many-preceders: a condition is tested against two states of the table, so a
-- phantom row appears. Snapshot isolation prevents it, and read committed allows it.

CREATE TABLE stock (item TEXT PRIMARY KEY, count INTEGER);
INSERT INTO stock VALUES ('figs', 5), ('pears', 8);

-- Snapshot isolation.
\connect t1
BEGIN;
SELECT COUNT(*) FROM stock WHERE count > 10;  -- 0.
\connect t2
INSERT INTO stock VALUES ('plums', 12);
\connect t1
SELECT COUNT(*) FROM stock WHERE count > 10;  -- Still 0.
COMMIT;
BEGIN;
UPDATE stock SET count = count + 3;  -- Now it is the figs that are 8.
\connect t2
BEGIN;
DELETE FROM stock WHERE count = 8;  -- Waits for t1.
\connect t1
COMMIT;  -- t2 gets a conflict.
\connect t2
ROLLBACK;
SELECT * FROM stock ORDER BY item;

-- Read committed.
\connect tuff
DELETE FROM stock WHERE item = 'plums';
UPDATE stock SET count = CASE item WHEN 'figs' THEN 5 ELSE 8 END;
\connect t1
BEGIN ISOLATION LEVEL READ COMMITTED;
SELECT COUNT(*) FROM stock WHERE count > 10;  -- 0.
\connect t2
INSERT INTO stock VALUES ('plums', 12);
\connect t1
SELECT COUNT(*) FROM stock WHERE count > 10;  -- 1: the phantom.
COMMIT;
BEGIN ISOLATION LEVEL READ COMMITTED;
UPDATE stock SET count = count + 3;  -- Now it is the figs that are 8.
\connect t2
BEGIN ISOLATION LEVEL READ COMMITTED;
DELETE FROM stock WHERE count = 8;  -- Waits for t1.
\connect t1
COMMIT;  -- t2 starts again, and deletes the figs.
\connect t2
COMMIT;
SELECT * FROM stock ORDER BY item;
