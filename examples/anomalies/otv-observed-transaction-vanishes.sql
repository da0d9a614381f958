-- OTV, observed transaction vanishes: a reader sees one of t1's writes, and then finds another
-- of them hidden by t2's uncommitted one. Both levels prevent it.

CREATE TABLE stock (item TEXT PRIMARY KEY, count INTEGER);
INSERT INTO stock VALUES ('figs', 5), ('pears', 8);

-- Snapshot isolation.
\connect t1
BEGIN;
UPDATE stock SET count = 1;
\connect t2
BEGIN;
UPDATE stock SET count = 2 WHERE item = 'figs';  -- Waits for t1.
\connect t1
COMMIT;  -- t2 gets a conflict, and tries again.
\connect t2
ROLLBACK;
BEGIN;
UPDATE stock SET count = 2 WHERE item = 'figs';
\connect t3
BEGIN;
SELECT count FROM stock WHERE item = 'figs';  -- 1.
\connect t2
UPDATE stock SET count = 2 WHERE item = 'pears';
\connect t3
SELECT count FROM stock WHERE item = 'pears';  -- 1 too.
\connect t2
COMMIT;
\connect t3
SELECT * FROM stock ORDER BY item;  -- Both are t1's.
COMMIT;

-- Read committed.
\connect tuff
UPDATE stock SET count = CASE item WHEN 'figs' THEN 5 ELSE 8 END;
\connect t1
BEGIN ISOLATION LEVEL READ COMMITTED;
UPDATE stock SET count = 1;
\connect t2
BEGIN ISOLATION LEVEL READ COMMITTED;
UPDATE stock SET count = 2 WHERE item = 'figs';  -- Waits for t1.
\connect t1
COMMIT;  -- t2 goes on.
\connect t3
BEGIN ISOLATION LEVEL READ COMMITTED;
SELECT count FROM stock WHERE item = 'figs';  -- 1.
\connect t2
UPDATE stock SET count = 2 WHERE item = 'pears';
\connect t3
SELECT count FROM stock WHERE item = 'pears';  -- 1 too.
\connect t2
COMMIT;
\connect t3
SELECT * FROM stock ORDER BY item;  -- Both are t2's.
COMMIT;
