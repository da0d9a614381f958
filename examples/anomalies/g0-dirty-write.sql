-- G0, dirty write: two transactions overwrite each other's uncommitted rows, and each wins
-- one. Both levels prevent it.

CREATE TABLE stock (item TEXT PRIMARY KEY, count INTEGER);
INSERT INTO stock VALUES ('figs', 5), ('pears', 8);

-- Snapshot isolation.
\connect t1
BEGIN;
UPDATE stock SET count = 1 WHERE item = 'figs';
\connect t2
BEGIN;
UPDATE stock SET count = 2 WHERE item = 'figs';  -- Waits for t1.
\connect t1
UPDATE stock SET count = 1 WHERE item = 'pears';
COMMIT;  -- t2 gets a conflict.
\connect t2
ROLLBACK;
SELECT * FROM stock ORDER BY item;  -- Both are t1's.

-- Read committed.
\connect tuff
UPDATE stock SET count = CASE item WHEN 'figs' THEN 5 ELSE 8 END;
\connect t1
BEGIN ISOLATION LEVEL READ COMMITTED;
UPDATE stock SET count = 1 WHERE item = 'figs';
\connect t2
BEGIN ISOLATION LEVEL READ COMMITTED;
UPDATE stock SET count = 2 WHERE item = 'figs';  -- Waits for t1.
\connect t1
UPDATE stock SET count = 1 WHERE item = 'pears';
COMMIT;  -- t2 goes on.
\connect t2
UPDATE stock SET count = 2 WHERE item = 'pears';
COMMIT;
SELECT * FROM stock ORDER BY item;  -- Both are t2's.
