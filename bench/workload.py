"""The generated tables, and a query for each operator."""

import random
from dataclasses import dataclass
from pathlib import Path

from engines import Worker

SCHEMA = {
    "customers": "id INTEGER PRIMARY KEY, region INTEGER, name TEXT",
    "orders": (
        "id INTEGER PRIMARY KEY, customer INTEGER, quantity INTEGER, price DOUBLE PRECISION, "
        "status TEXT, note TEXT"
    ),
    "bands": "low INTEGER, high INTEGER",
}
_WORDS = "amber basalt chalk flint gneiss jasper marble pumice quartz shale slate tuff".split()


@dataclass(frozen=True)
class Query:
    name: str
    sql: str
    target: float  # How many times as fast as SQLite.
    runs: int = 0  # If set, it is prepared once and run with this many random ids.
    streams: bool = False

    def keys(self, orders: int) -> list[int]:
        return random.Random(self.name).choices(range(orders), k=self.runs)


QUERIES = [
    Query(
        "scan with filter",
        "SELECT id, price FROM orders WHERE quantity < 5 AND status = 'late'",
        2,
        streams=True,
    ),
    Query("scan with LIKE", "SELECT id FROM orders WHERE note LIKE '%slate 1%'", 2, streams=True),
    Query("aggregation", "SELECT COUNT(*), SUM(quantity), AVG(price) FROM orders", 2, streams=True),
    Query("few groups", "SELECT status, SUM(price * quantity) FROM orders GROUP BY status", 2),
    Query("many groups", "SELECT customer, COUNT(*), MAX(price) FROM orders GROUP BY customer", 2),
    Query(
        "hash join",
        "SELECT COUNT(*), SUM(region) FROM orders JOIN customers c ON c.id = customer",
        2,
    ),
    Query(
        "left join",
        "SELECT COUNT(*), COUNT(name) FROM orders"
        " LEFT JOIN customers c ON c.id = customer AND region < 20",
        2,
    ),
    Query(
        "semi join",
        "SELECT COUNT(*) FROM orders"
        " WHERE EXISTS (SELECT 1 FROM customers c WHERE c.id = customer AND region < 20)",
        2,
    ),
    Query(
        "index join",
        "SELECT name, note FROM customers c JOIN orders o ON o.id = c.id * 9 WHERE region < 10",
        2,
        streams=True,
    ),
    Query(
        "loop join",
        "SELECT COUNT(*) FROM customers JOIN bands ON region >= low AND region < high",
        2,
    ),
    Query("sort by number", "SELECT id, price FROM orders ORDER BY price, id", 2),
    Query("sort by text", "SELECT id, note FROM orders ORDER BY note, id", 2),
    Query("top-N", "SELECT id, price FROM orders ORDER BY price DESC, id LIMIT 100", 2),
    Query("point look-ups", "SELECT quantity, note FROM orders WHERE id = $1", 1, runs=200_000),
    Query(
        "range look-ups",
        "SELECT SUM(quantity) FROM orders WHERE id >= $1 AND id < $1 + 100",
        1,
        runs=20_000,
    ),
]


def write_tables(orders: int, folder: Path) -> None:
    """Writes a file for each table. There is a customer for every ten orders."""
    draw = random.Random(orders)
    customers = orders // 10
    statuses = ("new", "packed", "sent", "late", "returned")
    rows = {
        "customers": (f"{n}|{draw.randrange(100)}|customer {n}" for n in range(customers)),
        "orders": (
            f"{n}|{draw.randrange(customers)}|{draw.randrange(50)}|{draw.randrange(10**6) / 100}|"
            f"{draw.choice(statuses)}|{' '.join(draw.choices(_WORDS, k=3))} {draw.randrange(1000)}"
            for n in range(orders)
        ),
        "bands": (f"{2 * n}|{2 * n + 7}" for n in range(50)),
    }
    for table, lines in rows.items():
        with (folder / f"{table}.tbl").open("w") as file:
            file.writelines(f"{line}\n" for line in lines)


def load_tables(engine: Worker, folder: Path) -> float:
    """Loads what write_tables wrote into an empty database, and returns the seconds for that."""
    engine.script(";".join(f"CREATE TABLE {table} ({SCHEMA[table]})" for table in SCHEMA))
    seconds = sum(engine.load(table, folder / f"{table}.tbl") for table in SCHEMA)
    engine.script("ANALYZE")
    return seconds
