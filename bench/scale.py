"""Checks that ten times the rows take at most 13 times as long, and streaming no more memory."""

import argparse
import statistics
import sys
from pathlib import Path

import workload
from comparison import REPEATS
from engines import open_worker
from tuff_course import files
from tuff_course.console import say
from tuff_course.errors import exit_status

_MOST_GROWTH = 13
_STREAMING_MEGABYTES = 4  # Less than the smaller tables, so the pool is full at both sizes.
_MEMORY_SLACK = 1.1


def measure(program: Path, orders: int) -> tuple[dict[str, float], dict[str, int]]:
    """Returns the seconds for each query, and the peak memory for each that streams."""
    queries = [query for query in workload.QUERIES if not query.runs]
    seconds, peaks = {}, {}
    with files.scratch() as folder:
        workload.write_tables(orders, folder)
        with open_worker(program, "Tuff", folder) as worker:
            seconds["bulk load"] = workload.load_tables(worker, folder)
            for query in queries:
                times = [worker.time(query.sql) for _ in range(REPEATS)]
                seconds[query.name] = statistics.median(times)
        for query in (query for query in queries if query.streams):
            with open_worker(program, "Tuff", folder, _STREAMING_MEGABYTES) as worker:
                worker.time(query.sql)
                peaks[query.name] = worker.peak_bytes()
    return seconds, peaks


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("worker", type=Path)
    parser.add_argument("--orders", type=int, default=300_000, help="the smaller size")
    options = parser.parse_args()
    small_seconds, small_peaks = measure(options.worker, options.orders)
    large_seconds, large_peaks = measure(options.worker, 10 * options.orders)

    all_met = True
    for name, small in small_seconds.items():
        growth = large_seconds[name] / small
        line = f"{name:<20}{1000 * small:8.1f} ms, then {growth:4.1f} times that"
        met = growth <= _MOST_GROWTH
        if name in small_peaks:
            line += f"; {small_peaks[name] / 2**20:.1f} MiB, then {large_peaks[name] / 2**20:.1f}"
            met = met and large_peaks[name] <= _MEMORY_SLACK * small_peaks[name]
        say(line if met else f"{line}  MISSED")
        all_met = all_met and met
    return all_met


if __name__ == "__main__":
    sys.exit(exit_status(main))
