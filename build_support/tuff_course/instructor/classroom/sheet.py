"""Reads tables as spreadsheets save them, and writes tables that are safe to open in one."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction
from pathlib import Path
from typing import NoReturn

from ... import files, text
from ...errors import CourseError
from ..times import Calendar

_LARGEST = 32 << 20
_DELIMITERS = ",;\t|"
_MOST_TITLE_ROWS = 20


@dataclass(frozen=True)
class Line:
    """One row. Its cells are found by their headings, whatever their case and punctuation."""

    where: str
    cells: Mapping[str, str]  # By the `plain` form of the heading.

    def get(self, *headings: str) -> str:
        """Returns the first cell that is not empty below any of the headings."""
        return next(filter(None, (self.cells.get(plain(name)) for name in headings)), "")

    def fail(self, message: str) -> NoReturn:
        raise CourseError(f"{self.where}: {message}")

    def identifier(self, *headings: str) -> str:
        written = self.get(*headings)
        if re.fullmatch(r"\d[.,]\d+[eE]\+\d+", written):
            self.fail(f"a spreadsheet has shortened an ID to {written}; format its column as text")
        if re.fullmatch(r"\d{1,3}([,.' ]\d{3})+", written):
            return re.sub(r"\D", "", written)
        return re.sub(r"^(\d+)[.,]00?$", r"\1", written)

    def number(self, written: str) -> Fraction:
        digits = written.replace("\u2212", "-").replace("\u2013", "-").replace(" ", "")
        digits = re.sub(r"^\((.*)\)$|^(.*)-$", r"-\1\2", digits)  # As accountants write a loss.
        if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", digits):
            self.fail(f"'{written}' can be read in two ways; write it without a comma")
        if not re.fullmatch(r"[+-]?(\d{1,9}([.,]\d{0,20})?|[.,]\d{1,20})", digits):
            self.fail(f"'{written}' is not a number")
        return Fraction(digits.replace(",", "."))

    def time(self, written: str, calendar: Calendar, *, is_due_date: bool = False) -> datetime:
        try:
            return calendar.parse(written, is_due_date=is_due_date)
        except CourseError as error:
            self.fail(str(error))


@dataclass(frozen=True)
class Sheet:
    headings: Sequence[str]  # As they are written.
    lines: Sequence[Line]

    def has(self, heading: str) -> bool:
        return plain(heading) in map(plain, self.headings)


def plain(words: str) -> str:
    """Keeps only the letters and digits, in lower case and without accents."""
    letters = unicodedata.normalize("NFKD", words.casefold())
    return "".join(letter for letter in letters if letter.isalnum())


def read_sheet(path: Path, is_header: Callable[[set[str]], bool], expected: str) -> Sheet:
    """`is_header` is given the plain forms of a row's cells. `expected` says what it looks for."""
    source = _read(path)
    if not source.strip():
        return Sheet([], [])
    found = []
    for delimiter in _DELIMITERS:
        for count, (number, row) in enumerate(_rows(path, source, delimiter, strict=False)):
            if is_header(set(map(plain, row)) - {""}):
                found.append((len(list(filter(None, row))), delimiter, number, row))
            if count == _MOST_TITLE_ROWS:
                break
    if not found:
        raise CourseError(f"{path}: there is no row of headings with {expected}")
    _, delimiter, start, headings = max(found, key=lambda header: header[0])
    keys = list(map(plain, headings))
    rows = (one for one in _rows(path, source, delimiter, strict=True) if one[0] > start)
    lines = (_line(f"{path}:{n}", keys, row) for n, row in rows if list(map(plain, row)) != keys)
    return Sheet(headings, list(lines))


def write_table(path: Path, rows: Iterable[Sequence[str]], *, for_excel: bool = True) -> None:
    """Excel needs a byte-order mark to take a file for UTF-8."""
    buffer = io.StringIO()
    buffer.write("\ufeff" if for_excel else "")
    # Quoted throughout, so that a spreadsheet that splits at semicolons cannot start a formula.
    csv.writer(buffer, quoting=csv.QUOTE_ALL).writerows(map(_as_text, row) for row in rows)
    files.write(path, buffer.getvalue())


def _as_text(content: str) -> str:
    """Keeps a spreadsheet from taking a name for a formula."""
    content = text.printable(content)
    return f"'{content}" if content.lstrip().startswith(("=", "+", "-", "@")) else content


def _line(where: str, keys: Sequence[str], row: Sequence[str]) -> Line:
    line = Line(where, cells := dict[str, str]())
    if any(row[len(keys):]):
        line.fail("this row has more cells than headings; put quotes round a text with a comma")
    for key, cell in zip(keys, row):
        if key and cell and cells.setdefault(key, cell) != cell:
            line.fail(f"two columns have the heading '{key}'")
    return line


def _read(path: Path) -> str:
    if not path.is_file():
        raise CourseError(f"there is no file at '{path}'")
    if path.stat().st_size > _LARGEST:
        raise CourseError(f"{path} is larger than {_LARGEST >> 20} MiB")
    if files.read_start(path, 4) in (b"PK\3\4", b"\xd0\xcf\x11\xe0"):
        raise CourseError(f"{path} is a workbook or a zip; save the table as CSV")
    data = path.read_bytes()
    try:
        return text.decode(data, strict=True)
    except UnicodeError:
        # Excel's plain "CSV" is in the system's code page. Only a Mac ends lines with CR alone.
        page = "mac-roman" if b"\r" in data and b"\n" not in data else "cp1252"
        return text.decode(data.decode(page, errors="replace").encode())


def _rows(path: Path, source: str, delimiter: str, strict: bool) -> Iterator[tuple[int, list[str]]]:
    """Yields each row that has a letter or a digit, with the number of its first line."""
    reader = csv.reader(io.StringIO(source), delimiter=delimiter, skipinitialspace=True)
    if strict and source.count('"') % 2 and re.search(rf'(?m)(^|[{delimiter}]) *"[^"]*\Z', source):
        raise CourseError(f"{path}: a quotation mark is opened and never closed")
    number = 1
    try:
        for row in reader:
            if any(map(plain, cells := list(map(_cell, row)))):
                yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise CourseError(f"{path}:{number}: {error}") from error


def _cell(written: str) -> str:
    """Undoes the ways of keeping a cell as text: ="007" and '007."""
    cell = " ".join(re.sub("[\u200b\ufeff]", "", unicodedata.normalize("NFC", written)).split())
    return re.sub(r'''^="(.*)"$|^'(?=[-+=@\d])''', r"\1", cell)
