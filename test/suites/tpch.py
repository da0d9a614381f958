"""TPC-H: its queries must give PostgreSQL's answers, by plans that scale."""

import csv
import lzma
import math
import re
import shutil
from decimal import Decimal
from pathlib import Path

from shell_client import Cell, ShellClient, SuiteFailure, quote

TOLERANCE = 1e-9
QUERY_COUNT = 22


def load(shell: ShellClient, suite: Path) -> None:
    shell.run((suite / "schema.sql").read_text())
    unpacked = shell.database.with_name("table.tbl")
    for packed in sorted((suite / "data").glob("*.tbl.xz")):
        with lzma.open(packed) as source, unpacked.open("wb") as target:
            shutil.copyfileobj(source, target)
        table = packed.name.removesuffix(".tbl.xz")
        shell.run(f"COPY {table} FROM {quote(unpacked)} (FORMAT csv, DELIMITER '|')")
    shell.run((suite / "indexes.sql").read_text())


def check_query(shell: ShellClient, suite: Path, name: str) -> None:
    sql = (suite / "queries" / f"{name}.sql").read_text()
    plan = [str(row[0]) for row in shell.run("EXPLAIN " + sql).rows]
    if fault := find_plan_fault(plan):
        raise SuiteFailure("\n".join([f"the plan has {fault}:", *plan]))

    with (suite / "answers" / f"{name}.csv").open(newline="") as answers:
        columns, *rows = csv.reader(answers)
    result = shell.run(sql)
    if result.columns != columns:
        raise SuiteFailure(f"expected the columns {columns}, but got {result.columns}")
    if len(result.rows) != len(rows):
        raise SuiteFailure(f"expected {len(rows)} rows, but got {len(result.rows)}")
    for number, (actual, expected) in enumerate(zip(result.rows, rows), start=1):
        if not all(map(matches, actual, expected)):
            raise SuiteFailure(f"row {number} should be {expected}, but is {actual}")


def matches(actual: Cell, expected: str) -> bool:
    if actual is None or expected == "":
        return actual is None and expected == ""
    if isinstance(actual, Decimal):
        return math.isclose(actual, float(expected), rel_tol=TOLERANCE)
    return actual == (expected if isinstance(actual, str) else Decimal(expected))


def find_plan_fault(plan: list[str]) -> str | None:
    """Looks in the lines of EXPLAIN for work that grows with the product of two tables."""
    rescanned_below: int | None = None  # The indent of the correlated subquery that we are in.
    for line in plan:
        node = line.lstrip(" │├└─")
        indent = len(line) - len(node)
        if rescanned_below is not None and indent <= rescanned_below:
            rescanned_below = None
        if re.match(r"(Block)?NestedLoopJoin", node) and " ON " not in node:
            return "a cross product"
        if rescanned_below is not None and node.startswith("SeqScan"):
            return "a subquery that scans a whole table for each row"
        if rescanned_below is None and re.match(r"Subquery \d+, for each", node):
            rescanned_below = indent
    return None
