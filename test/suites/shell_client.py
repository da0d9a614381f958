"""Runs SQL through the shell's JSON format."""

import json
import subprocess
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

Cell = str | int | bool | Decimal | None


class SuiteFailure(Exception):
    """Tuff did not do what a suite expects."""


@dataclass(frozen=True)
class Result:
    columns: list[str]
    rows: list[list[Cell]]


@dataclass(frozen=True)
class ShellClient:
    program: Path
    database: Path

    def run(self, sql: str) -> Result:
        """Returns the result of the last statement."""
        command: list[str | Path] = [self.program, self.database, "--format", "json"]
        finished = subprocess.run(command, input=sql.encode(), capture_output=True, timeout=600)
        last_line = b"".join(finished.stdout.splitlines()[-1:])
        if finished.returncode != 0:
            said = (last_line[-500:] + finished.stderr).decode(errors="replace")
            raise SuiteFailure(f"the shell ended with status {finished.returncode}: {said}")
        reply = json.loads(last_line, parse_float=Decimal)
        return Result(reply.get("columns", []), reply.get("rows", []))


def quote(text: object, mark: str = "'") -> str:
    return mark + str(text).replace(mark, mark * 2) + mark
