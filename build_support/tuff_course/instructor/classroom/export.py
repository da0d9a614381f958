"""The gradebook that Canvas exports, or the grading worksheet that Moodle does."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from ...errors import CourseError
from ..course import Course
from .enrolment import Enrolled, enrolled_in
from .sheet import Line, Sheet, plain, read_sheet

KEPT_EXPORT = "platform-export.csv"  # In the output folder.
MOODLE_MODIFIED = "Last modified (grade)"

_CANVAS = ("Student", "ID", "SIS User ID", "SIS Login ID", "Integration ID", "Section")
_MOODLE = ("Identifier", "Grade", "Maximum Grade", MOODLE_MODIFIED)


@dataclass(frozen=True)
class Export:
    platform: str  # "canvas" or "moodle"
    headings: Sequence[str]  # Those that go back to the platform.
    column: str  # The one that takes the grades.
    maximum: Fraction | None
    rows: Sequence[tuple[Enrolled, Line]]

    def excuses(self, line: Line) -> bool:
        return line.get(self.column).upper() == "EX"


def read_export(path: Path, course: Course) -> Export:
    expected = (
        "Canvas's 'Student', 'ID' and 'Section', or with Moodle's "
        f"{', '.join(map(repr, _MOODLE))}. Export it in English, and graded in points"
    )
    layouts = ({"student", "id", "section"}, set(map(plain, _MOODLE)))
    sheet = read_sheet(path, lambda row: any(layout <= row for layout in layouts), expected)
    is_canvas = not sheet.has("Identifier")
    rows = [(one, line) for line in sheet.lines if (one := enrolled_in(line, is_canvas=is_canvas))]
    if not rows:
        raise CourseError(f"{path} lists no student")
    if not is_canvas:
        first = rows[0][1]
        # Moodle would take the comments back too, and they may have been changed since.
        kept = {"Full name", "Email address", "ID number", "Group", *_MOODLE}
        headings = [name for name in sheet.headings if name in kept]
        return Export("moodle", headings, "Grade", first.number(first.get("Maximum Grade")), rows)

    column = _canvas_column(path, sheet, course)
    maxima = (line for line in sheet.lines if line.get("Student") == "Points Possible")
    maximum = next((line.number(line.get(column)) for line in maxima if line.get(column)), None)
    # The other assignments are left out: their cells would overwrite newer grades.
    headings = [*(name for name in _CANVAS if sheet.has(name)), column]
    return Export("canvas", headings, column, maximum or None, rows)


def _canvas_column(path: Path, sheet: Sheet, course: Course) -> str:
    columns = [name for name in sheet.headings if re.search(r"\(\d+\)$", name)]
    wanted = plain(course.canvas_column)
    found = [name for name in columns if wanted in (plain(name), plain(name.rpartition("(")[0]))]
    if len(found) != 1:
        raise CourseError(
            f"{path} has {len(found) or 'no'} columns for '{course.canvas_column}'; set "
            f"canvas_column in assignment.toml to one of: {', '.join(columns) or '(none)'}"
        )
    return found[0]
