"""Judges Tuff by public suites, which are read where they are: `make check-suites`."""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import csv_spectrum
import tpch
from shell_client import ShellClient, SuiteFailure

# Its name, and a function that raises if it fails and may return a remark.
Check = tuple[str, Callable[[], str | None]]


def run_sqllogictest(runner: Path, file: Path) -> str:
    finished = subprocess.run([runner, file], capture_output=True, timeout=1800)
    lines = (finished.stdout + finished.stderr).decode(errors="replace").splitlines()
    if finished.returncode != 0:
        shown = lines if len(lines) <= 40 else [*lines[:38], "...", lines[-1]]
        raise SuiteFailure("\n".join([*shown, f"status {finished.returncode}"]))
    return lines[-1]


def files_of(suites: Path, pattern: str) -> list[Path]:
    if found := sorted(suites.glob(pattern)):
        return found
    sys.exit(f"error: {suites} has no {pattern}")


def list_checks(suites: Path, programs: Path, scratch: Path) -> Iterator[Check]:
    runner = programs / "sqllogictest"
    for file in files_of(suites, "sqllogictest/*.test") + files_of(suites, "cases/*.test"):
        yield f"sqllogictest {file.stem}", partial(run_sqllogictest, runner, file)

    shell = ShellClient(programs / "tuff", scratch / "suites.tuff")
    for file in files_of(suites, "csv-spectrum/csvs/*.csv"):
        yield f"csv-spectrum {file.stem}", partial(csv_spectrum.check_file, shell, file)

    yield "tpch load", partial(tpch.load, shell, suites / "tpch")
    for name in (f"q{number:02}" for number in range(1, tpch.QUERY_COUNT + 1)):
        yield f"tpch {name}", partial(tpch.check_query, shell, suites / "tpch", name)


def passes(name: str, check: Callable[[], str | None]) -> bool:
    start = time.monotonic()
    try:
        remark = check() or ""
    except (SuiteFailure, OSError, subprocess.TimeoutExpired) as failure:
        print(f"FAIL {name}\n{failure}", flush=True)
        return False
    print(f"ok   {name:36} {time.monotonic() - start:6.1f} s  {remark}".rstrip(), flush=True)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", type=Path, help="holds sqllogictest/, csv-spectrum/ and tpch/")
    parser.add_argument("programs", type=Path, help="holds tuff and sqllogictest")
    parser.add_argument("--only", default="", help="run the checks whose names start with this")
    given = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        checks = list(list_checks(given.suites, given.programs, Path(scratch)))
        outcomes = [passes(name, check) for name, check in checks if name.startswith(given.only)]
    print(f"{outcomes.count(True)} checks passed, {outcomes.count(False)} failed")
    return 0 if outcomes and all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
