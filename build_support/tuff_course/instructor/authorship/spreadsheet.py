"""Writes a table in which a spreadsheet takes no cell for a formula."""

import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path

from ... import files
from ...text import printable


def write_table(path: Path, rows: Iterable[Sequence[str]]) -> None:
    buffer = io.StringIO()
    writer = csv.writer(buffer, quoting=csv.QUOTE_ALL)
    for row in rows:
        cells = map(printable, row)
        writer.writerow("'" * cell.lstrip().startswith(tuple("=+-@")) + cell for cell in cells)
    files.write(path, "\ufeff" + buffer.getvalue())  # Excel needs the mark.
