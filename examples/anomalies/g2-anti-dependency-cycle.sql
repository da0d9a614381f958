-- G2, anti-dependency cycle: the shop has room for three items. Each transaction checks that,
-- and then inserts a row that the other's check would have counted. Both levels allow it.

CREATE TABLE stock (item TEXT PRIMARY KEY, count INTEGER);
INSERT INTO stock VALUES ('figs', 5), ('pears', 8);

-- Snapshot isolation.
\connect t1
BEGIN;
SELECT COUNT(*) FROM stock;  -- 2.
\connect t2
BEGIN;
SELECT COUNT(*) FROM stock;  -- 2.
\connect t1
INSERT INTO stock VALUES ('plums', 1);
COMMIT;
\connect t2
INSERT INTO stock VALUES ('limes', 1);
COMMIT;
SELECT COUNT(*) FROM stock;  -- 4.

-- Read committed.
\connect tuff
DELETE FROM stock WHERE count = 1;
\connect t1
BEGIN ISOLATION LEVEL READ COMMITTED;
SELECT COUNT(*) FROM stock;  -- 2.
\connect t2
BEGIN ISOLATION LEVEL READ COMMITTED;
SELECT COUNT(*) FROM stock;  -- 2.
\connect t1
INSERT INTO stock VALUES ('plums', 1);
COMMIT;
\connect t2
INSERT INTO stock VALUES ('limes', 1);
COMMIT;
SELECT COUNT(*) FROM stock;  -- 4.
