"""Runs each spilling operator on ten times its memory limit, and checks its rows and its memory."""

import argparse
import itertools
import os
import subprocess
import sys
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

from tuff_course import files
from tuff_course.console import say
from tuff_course.errors import exit_status

_NOTE_BYTES = 200
_SCRAMBLE = 2654435761  # A prime, so multiplying by it shuffles the ids.
_HEAVY = 1


class Input:
    """A table t (id, k, note). The ids are shuffled; an even one has the heavy key, and an odd one
    a key of its own. Notes sort as ids do. So every answer follows from the count of rows."""

    def __init__(self, size: int) -> None:
        self.count = size // _NOTE_BYTES // 2 * 2

    def lines(self) -> Iterator[str]:
        return (self.line(n * _SCRAMBLE % self.count) + "\n" for n in range(self.count))

    def line(self, n: int) -> str:
        return f"{n},{self.key(n)},{self.note(n)}"

    @staticmethod
    def key(n: int) -> int:
        return n + 2 if n % 2 else _HEAVY

    @staticmethod
    def note(n: int) -> str:
        return f"n{n:09}".ljust(_NOTE_BYTES, "x")

    def cases(self) -> dict[str, tuple[str, Iterable[str]]]:
        """Returns each query with the lines that it must give."""
        count, half = self.count, self.count // 2
        evens, odds = range(0, count, 2), range(1, count, 2)
        summary = "SELECT COUNT(*), SUM(n), MAX(note) FROM ({}) AS result"
        last = self.note(count - 1)
        return {
            "sort": ("SELECT * FROM t ORDER BY note", map(self.line, range(count))),
            "sort, heavy key": (
                "SELECT * FROM t ORDER BY k, id",
                map(self.line, itertools.chain(evens, odds)),
            ),
            "hash join": (
                summary.format("SELECT a.id - b.id AS n, b.note FROM t a JOIN t b USING (note)"),
                [f"{count},0,{last}"],
            ),
            "hash join, heavy key": (
                summary.format("SELECT b.id AS n, b.note FROM t a LEFT JOIN t b ON a.id = b.k"),
                [f"{half + count - 1},{sum(range(count - 1))},{self.note(count - 2)}"],
            ),
            "aggregation": (
                summary.format("SELECT SUM(id) AS n, note FROM t GROUP BY note"),
                [f"{count},{sum(range(count))},{last}"],
            ),
            "aggregation, heavy key": (
                summary.format("SELECT COUNT(DISTINCT note) n, MAX(note) note FROM t GROUP BY k"),
                [f"{half + 1},{count},{last}"],
            ),
            "distinct": (
                summary.format("SELECT DISTINCT id AS n, note FROM t"),
                [f"{count},{sum(range(count))},{last}"],
            ),
            "distinct, heavy key": (
                summary.format(
                    "SELECT DISTINCT k AS n, CASE WHEN k > 1 THEN note ELSE '' END AS note FROM t"
                ),
                [f"{half + 1},{_HEAVY + sum(map(self.key, odds))},{last}"],
            ),
        }


def run_case(command: list[str], expected: Iterable[str]) -> tuple[bool, int]:
    """Returns whether the lines after the heading are right, and the peak resident bytes."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as shell:
        assert shell.stdout
        shell.stdout.readline()
        pairs = itertools.zip_longest((line.rstrip("\r\n") for line in shell.stdout), expected)
        wrong = sum(line != wanted for line, wanted in pairs)
        _, status, usage = os.wait4(shell.pid, 0)
    return wrong == 0 and status == 0, usage.ru_maxrss * 1024


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shell")
    parser.add_argument("--megabytes", type=int, default=64)
    options = parser.parse_args()
    limit = options.megabytes << 20
    table = Input(10 * limit)

    all_met = True
    with files.scratch() as folder:
        shell = [options.shell, str(Path(folder, "db")), f"--memory-limit={options.megabytes}MB"]
        load = "CREATE TABLE t (id INT, k INT, note TEXT); COPY t FROM '/dev/stdin'; ANALYZE"
        with subprocess.Popen([*shell, "--no-sync", "-c", load], stdin=subprocess.PIPE) as loader:
            assert loader.stdin
            loader.stdin.writelines(line.encode() for line in table.lines())
        say(f"{table.count:,} rows, {10 * options.megabytes} MB, under {options.megabytes} MB.")
        for name, (sql, expected) in table.cases().items():
            start = time.monotonic()
            right, peak = run_case([*shell, "--format=csv", "-c", sql], expected)
            verdict = "WRONG" if not right else "right" if peak < 2 * limit else "right, but MISSED"
            say(f"{name:<24}{time.monotonic() - start:6.1f} s  peak {peak >> 20:4} MB  {verdict}")
            all_met = all_met and verdict == "right"
    return all_met


if __name__ == "__main__":
    sys.exit(exit_status(main))
