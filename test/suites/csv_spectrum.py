"""csv-spectrum: awkward CSV files, each with the rows that it holds."""

import json
from pathlib import Path

from shell_client import ShellClient, SuiteFailure, quote


def check_file(shell: ShellClient, file: Path) -> None:
    expected = json.loads((file.parent.parent / "json" / f"{file.stem}.json").read_bytes())
    columns = ", ".join(quote(name, '"') + " TEXT" for name in expected[0])
    result = shell.run(
        f"BEGIN; CREATE TABLE t ({columns});"
        f"COPY t FROM {quote(file)} (FORMAT csv, HEADER match); SELECT * FROM t;"
    )
    actual = [dict(zip(result.columns, row)) for row in result.rows]
    if actual != expected:
        raise SuiteFailure(f"expected {expected}, but got {actual}")
