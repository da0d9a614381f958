"""Finds and runs the programs that `make check-tests` has built."""

import json
import os
import subprocess
from pathlib import Path

from tiny import REPOSITORY

# Its first rows come at once, and its last never.
SLOW_QUERY = (
    "WITH d (n) AS (VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9)) "
    f"SELECT 'running' || d0.n FROM {', '.join(f'd d{i}' for i in range(12))};"
)


def program(name):
    path = Path(os.environ.get("TUFF_PROGRAMS", REPOSITORY / "build/debug/bin")) / name
    assert path.exists(), f"{path} is not built: run make check-tests, or set TUFF_PROGRAMS"
    return path


def tuff(*arguments, sql=b"", **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    sql = sql.encode() if isinstance(sql, str) else sql
    return subprocess.run([program("tuff"), *arguments], input=sql, timeout=300, **options)


def replies(finished):
    return [json.loads(line) for line in finished.stdout.splitlines()]
