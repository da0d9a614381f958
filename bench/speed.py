"""Times Tuff beside SQLite on generated data or, with PostgreSQL too, on an outside suite."""

import argparse
import contextlib
import csv
import lzma
import shutil
import statistics
import sys
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

import postgres
import workload
from comparison import REPEATS, Timing, chart, medians, require_same_rows
from engines import Engine, Worker, open_worker
from tuff_course import files
from tuff_course.console import say
from tuff_course.errors import CourseError, exit_status

_COMMITS = 1000
_WRITE_TARGETS = {"bulk load": 1.3, "index build": 1.0, "durable commits": 1.2}
_SUITE_TARGETS = {"SQLite": 2.5, "PostgreSQL": 2.0}


def time_queries(workers: Sequence[Worker], orders: int, only: str) -> Iterator[Timing]:
    for query in (query for query in workload.QUERIES if only in query.name):
        keys = query.keys(orders)
        results = [worker.rows(query.sql, keys) for worker in workers]
        for rows in results if "ORDER BY" not in query.sql else ():
            rows.sort()
        require_same_rows(query.name, *results)
        runs = {worker.name: partial(worker.time, query.sql, keys) for worker in workers}
        yield Timing(query.name, medians(runs), query.target)


def time_writes(program: Path, tables: Path) -> Iterator[Timing]:
    """Each round starts on a new file."""
    taken: dict[str, dict[str, list[float]]] = {}
    summary = "SELECT COUNT(*), SUM(id) FROM orders WHERE customer BETWEEN 0 AND 99"
    for _ in range(REPEATS):
        results = []
        for name in ("Tuff", "SQLite"):
            with files.scratch() as folder, open_worker(program, name, folder) as worker:
                insert = "INSERT INTO customers VALUES (-1 - $1, 0, 'a new customer')"
                steps = {
                    "bulk load": workload.load_tables(worker, tables),
                    "index build": worker.script("CREATE INDEX by_customer ON orders (customer)"),
                    "durable commits": worker.time(insert, range(_COMMITS)),
                }
                results.append(worker.rows(summary) + worker.rows("SELECT SUM(id) FROM customers"))
            for step, seconds in steps.items():
                taken.setdefault(step, {}).setdefault(name, []).append(seconds)
        require_same_rows("writes", *results)
    for step, rounds in taken.items():
        times = {name: statistics.median(rounds[name]) for name in rounds}
        yield Timing(step, times, _WRITE_TARGETS[step])


def time_generated(program: Path, orders: int, only: str) -> Iterator[Timing]:
    with files.scratch() as folder:
        workload.write_tables(orders, folder)
        with open_worker(program, "Tuff", folder) as tuff:
            with open_worker(program, "SQLite", folder) as sqlite:
                for worker in (tuff, sqlite):
                    workload.load_tables(worker, folder)
                yield from time_queries([tuff, sqlite], orders, only)
        if only in "writes":
            yield from time_writes(program, folder)


def load_suite(engines: Sequence[Engine], suite: Path, folder: Path) -> None:
    for engine in engines:
        engine.script((suite / "schema.sql").read_text())
    for packed in sorted((suite / "data").glob("*.tbl*")):
        opened = lzma.open(packed) if packed.suffix == ".xz" else packed.open("rb")
        with opened as source, (folder / "table").open("wb") as target:
            shutil.copyfileobj(source, target)
        for engine in engines:
            engine.load(packed.name.partition(".")[0], folder / "table")
    for engine in engines:
        engine.script((suite / "indexes.sql").read_text() + "\n;ANALYZE")


def time_suite(program: Path, suite: Path, only: str) -> Iterator[Timing]:
    if not (queries := [path for path in sorted(suite.glob("queries/*.sql")) if only in path.stem]):
        raise CourseError(f"{suite} has no queries/{only or '*'}.sql")
    with files.scratch() as folder, contextlib.ExitStack() as stack:
        engines: list[Engine] = [
            stack.enter_context(open_worker(program, name, folder)) for name in ("Tuff", "SQLite")
        ]
        if programs := postgres.find_programs():
            engines.append(stack.enter_context(postgres.open_postgres(programs)))
        else:
            say("PostgreSQL is not installed, so it is left out.")
        load_suite(engines, suite, folder)
        for query in queries:
            with (suite / "answers" / f"{query.stem}.csv").open(newline="") as answers:
                expected = list(csv.reader(answers))[1:]
            runs = {}
            for engine in engines:
                respelt = suite / f"queries-{engine.name.lower()}" / query.name
                sql = (respelt if respelt.exists() else query).read_text()
                require_same_rows(f"{query.stem} on {engine.name}", engine.rows(sql), expected)
                runs[engine.name] = partial(engine.time, sql)
            yield Timing(query.stem, medians(runs), 0.5)


def geometric_mean(timings: Sequence[Timing]) -> Timing:
    means = {
        name: statistics.geometric_mean(timing.seconds[name] for timing in timings)
        for name in timings[0].seconds
    }
    return Timing("geometric mean", means, 0)


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("worker", type=Path)
    parser.add_argument("--suite", default="")
    parser.add_argument("--only", default="", help="part of a query's name, or `writes`")
    parser.add_argument("--orders", type=int, default=1_000_000)
    parser.add_argument("--chart", type=Path, default=Path("build/bench.svg"))
    options = parser.parse_args()

    timings = []
    for timing in (
        time_suite(options.worker, Path(options.suite), options.only)
        if options.suite
        else time_generated(options.worker, options.orders, options.only)
    ):
        say(str(timing))
        timings.append(timing)
    if not timings:
        raise CourseError(f"no query's name has '{options.only}' in it")
    missed = [timing.name for timing in timings if not timing.is_met()]
    if options.suite:
        timings.append(mean := geometric_mean(timings))
        say(str(mean))
        for name, ratio in mean.speedups().items():
            if ratio < _SUITE_TARGETS[name]:
                missed.append(f"a mean of {_SUITE_TARGETS[name]:g}x {name}")
    files.write(options.chart, chart(timings))
    say(f"Every result was right. Targets missed: {', '.join(missed) or 'none'}.")
    say(f"The chart is {options.chart}.")
    return True


if __name__ == "__main__":
    sys.exit(exit_status(main))
