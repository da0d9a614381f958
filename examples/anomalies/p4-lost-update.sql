-- P4, lost update: two transactions read 5 figs, each sells one, and both write 4. Snapshot
-- isolation prevents it, and read committed allows it.

CREATE TABLE stock (item TEXT PRIMARY KEY, count INTEGER);
INSERT INTO stock VALUES ('figs', 5), ('pears', 8);

-- Snapshot isolation.
\connect t1
BEGIN;
SELECT count FROM stock WHERE item = 'figs';
\connect t2
BEGIN;
SELECT count FROM stock WHERE item = 'figs';
\connect t1
UPDATE stock SET count = 4 WHERE item = 'figs';
\connect t2
UPDATE stock SET count = 4 WHERE item = 'figs';  -- Waits for t1.
\connect t1
COMMIT;  -- t2 gets a conflict.
\connect t2
COMMIT;  -- Fails: t2 knows that it sold nothing.
SELECT count FROM stock WHERE item = 'figs';

-- Read committed.
\connect tuff
UPDATE stock SET count = CASE item WHEN 'figs' THEN 5 ELSE 8 END;
\connect t1
BEGIN ISOLATION LEVEL READ COMMITTED;
SELECT count FROM stock WHERE item = 'figs';
\connect t2
BEGIN ISOLATION LEVEL READ COMMITTED;
SELECT count FROM stock WHERE item = 'figs';
\connect t1
UPDATE stock SET count = 4 WHERE item = 'figs';
\connect t2
UPDATE stock SET count = 4 WHERE item = 'figs';  -- Waits for t1.
\connect t1
COMMIT;  -- t2 goes on.
\connect t2
COMMIT;  -- Succeeds: one sale is lost.
SELECT count FROM stock WHERE item = 'figs';
