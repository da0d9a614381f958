-- G1a, aborted read: a transaction sees a write that is later rolled back. Both levels prevent
-- it.

CREATE TABLE stock (item TEXT PRIMARY KEY, count INTEGER);
INSERT INTO stock VALUES ('figs', 5), ('pears', 8);

-- Snapshot isolation.
\connect t1
BEGIN;
UPDATE stock SET count = 99 WHERE item = 'figs';
\connect t2
BEGIN;
SELECT count FROM stock WHERE item = 'figs';  -- 5, without waiting.
\connect t1
ROLLBACK;
\connect t2
SELECT count FROM stock WHERE item = 'figs';  -- 5.
COMMIT;

-- Read committed.
\connect tuff
UPDATE stock SET count = CASE item WHEN 'figs' THEN 5 ELSE 8 END;
\connect t1
BEGIN ISOLATION LEVEL READ COMMITTED;
UPDATE stock SET count = 99 WHERE item = 'figs';
\connect t2
BEGIN ISOLATION LEVEL READ COMMITTED;
SELECT count FROM stock WHERE item = 'figs';  -- 5, without waiting.
\connect t1
ROLLBACK;
\connect t2
SELECT count FROM stock WHERE item = 'figs';  -- 5.
COMMIT;
