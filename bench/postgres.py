"""A PostgreSQL server of the benchmark's own, on a socket in a private folder."""

import contextlib
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from engines import CACHE_MEGABYTES, END_OF_CELL, END_OF_ROW, Rows
from tuff_course.errors import CourseError

_SETTINGS = f"""
listen_addresses = ''
shared_buffers = {CACHE_MEGABYTES}MB
work_mem = 256MB
random_page_cost = 1.1  # Everything is in memory.
jit = off  # At this size it costs more than it saves.
max_parallel_workers_per_gather = 0
max_parallel_maintenance_workers = 0
autovacuum = off
"""
_TIMING = re.compile(r"(?m)^Time: ([\d.]+) ms.*\n")
_END_OF_REPLY = "end of the reply"


class Postgres:
    """One session of psql, whose own clock times each statement."""

    name = "PostgreSQL"

    def __init__(self, psql: subprocess.Popen[str]) -> None:
        self._psql = psql
        self._ask("\\timing on")

    def script(self, sql: str) -> float:
        return sum(map(float, _TIMING.findall(self._ask(f"{sql}\n;")))) / 1000

    def load(self, table: str, file: Path) -> float:
        name, path = table.replace('"', '""'), str(file).replace("'", "''")
        copy = f"\\copy \"{name}\" FROM '{path}' (FORMAT csv, DELIMITER '|')"
        return self.script(f'{copy}\nVACUUM "{name}"')

    def time(self, sql: str) -> float:
        return self.script(sql)

    def rows(self, sql: str) -> Rows:
        text = _TIMING.sub("", self._ask(f"{sql}\n;")).removesuffix("\n")
        return [row.split(END_OF_CELL) for row in text.split(END_OF_ROW)] if text else []

    def _ask(self, commands: str) -> str:
        assert self._psql.stdin and self._psql.stdout
        print(f"{commands}\n\\echo {_END_OF_REPLY}", file=self._psql.stdin, flush=True)
        lines = []
        while (line := self._psql.stdout.readline()) != f"{_END_OF_REPLY}\n":
            if not line:
                raise CourseError(f"PostgreSQL failed on: {commands}")
            lines.append(line)
        return "".join(lines)


def find_programs() -> Path | None:
    """Returns the folder of the server's programs, which Debian keeps off the PATH."""
    of_debian = Path("/usr/lib/postgresql").glob("*/bin/initdb")
    found = shutil.which("initdb") or max(of_debian, default="")
    return Path(found).resolve().parent if found else None


@contextlib.contextmanager
def open_postgres(programs: Path) -> Iterator[Postgres]:
    user = "nobody" if os.geteuid() == 0 else None  # The server refuses to run as root.
    environment = {"LC_ALL": "C", "PGCLIENTENCODING": "UTF8"}
    with tempfile.TemporaryDirectory() as folder:

        def run(name: str, *arguments: str) -> None:
            command = [str(programs / name), "--pgdata=data", *arguments]
            finished = subprocess.run(
                command, cwd=folder, env=environment, user=user, capture_output=True, text=True
            )
            if finished.returncode != 0:
                raise CourseError(f"{name} failed: {finished.stderr}")

        if user:
            shutil.chown(folder, user)
        run("initdb", "--username=bench", "--auth=trust", "--encoding=UTF8", "--no-sync")
        with open(f"{folder}/data/postgresql.conf", "a") as settings:
            settings.write(f"{_SETTINGS}unix_socket_directories = '{folder}'\n")
        run("pg_ctl", "start", "--log=log")
        try:
            command = [str(programs / "psql"), "-XqAt", "-F", END_OF_CELL, "-R", END_OF_ROW]
            command += ["--set=ON_ERROR_STOP=1", "-h", folder, "-U", "bench", "postgres"]
            with subprocess.Popen(
                command, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
            ) as psql:
                yield Postgres(psql)
        finally:
            run("pg_ctl", "stop", "--mode=immediate")
