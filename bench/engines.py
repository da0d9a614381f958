"""The databases that are measured: Tuff and SQLite in a worker process, and their common face."""

import contextlib
import os
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Protocol

from tuff_course.errors import CourseError

Rows = list[list[str]]

CACHE_MEGABYTES = 2048
END_OF_CELL = "\x1f"
END_OF_ROW = "\x1e"


class Engine(Protocol):
    """Whatever returns a float returns the seconds that the engine took."""

    name: str

    def script(self, sql: str) -> float: ...

    def load(self, table: str, file: Path) -> float: ...

    def time(self, sql: str) -> float: ...

    def rows(self, sql: str) -> Rows: ...


class Worker:
    """Tuff or SQLite. bench/worker/main.cpp describes the requests."""

    def __init__(self, name: str, process: subprocess.Popen[bytes]) -> None:
        self.name = name
        self._process = process

    def script(self, sql: str) -> float:
        return self._ask("script", sql, "")[0]

    def load(self, table: str, file: Path) -> float:
        return self._ask("load", table, str(file))[0]

    def time(self, sql: str, keys: Sequence[int] = ()) -> float:
        """Prepares `sql`, and runs it once or with each key."""
        return self._ask("query", sql, " ".join(map(str, keys)))[0]

    def rows(self, sql: str, keys: Sequence[int] = ()) -> Rows:
        text = self._ask("rows", sql, " ".join(map(str, keys)))[1]
        return [row.split(END_OF_CELL)[:-1] for row in text.split(END_OF_ROW)[:-1]]

    def peak_bytes(self) -> int:
        status = Path(f"/proc/{self._process.pid}/status").read_text()
        return int(status.partition("VmHWM:")[2].split()[0]) * 1024

    def _ask(self, *fields: str) -> tuple[float, str]:
        assert self._process.stdin and self._process.stdout
        self._process.stdin.writelines(f"{field}\0".encode() for field in fields)
        self._process.stdin.flush()
        pieces, ends = [], 0
        while ends < 2:
            if not (piece := os.read(self._process.stdout.fileno(), 1 << 20)):
                raise CourseError(f"{self.name} failed on: {fields[1]}")
            pieces.append(piece)
            ends += piece.count(0)
        seconds, rows, _ = b"".join(pieces).decode().split("\0")
        return float(seconds), rows


@contextlib.contextmanager
def open_worker(
    program: Path, name: str, folder: Path, megabytes: int = CACHE_MEGABYTES
) -> Iterator[Worker]:
    command: list[str | Path] = [program, name, folder / name, str(megabytes)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        yield Worker(name, process)
