-- G1c, circular information flow: each of two transactions sees the other's write, so neither
-- came first. Both levels prevent it.

CREATE TABLE stock (item TEXT PRIMARY KEY, count INTEGER);
INSERT INTO stock VALUES ('figs', 5), ('pears', 8);

-- Snapshot isolation.
\connect t1
BEGIN;
UPDATE stock SET count = 1 WHERE item = 'figs';
\connect t2
BEGIN;
UPDATE stock SET count = 2 WHERE item = 'pears';
SELECT count FROM stock WHERE item = 'figs';  -- 5.
\connect t1
SELECT count FROM stock WHERE item = 'pears';  -- 8.
COMMIT;
\connect t2
COMMIT;

-- Read committed.
\connect tuff
UPDATE stock SET count = CASE item WHEN 'figs' THEN 5 ELSE 8 END;
\connect t1
BEGIN ISOLATION LEVEL READ COMMITTED;
UPDATE stock SET count = 1 WHERE item = 'figs';
\connect t2
BEGIN ISOLATION LEVEL READ COMMITTED;
UPDATE stock SET count = 2 WHERE item = 'pears';
SELECT count FROM stock WHERE item = 'figs';  -- 5.
\connect t1
SELECT count FROM stock WHERE item = 'pears';  -- 8.
COMMIT;
\connect t2
COMMIT;
