"""course/adjustments.csv and course/times.csv: what the instructor says about single students."""

import collections
import enum
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from fractions import Fraction

from ...errors import unknown_name
from ..course import Course
from ..policy import shown
from ..syllabus import assignment_names
from .people import People, Person
from .sheet import Line, plain, read_sheet

ADJUSTMENTS = "course/adjustments.csv"
TIMES = "course/times.csv"

_MOST_DAYS = 366


class Kind(enum.Enum):
    EXTENSION = "extension"  # Some days, or a new due date.
    OVERRIDE = "override"  # The final score.
    POINTS = "points"  # Marked by hand, and added to the tests' score.


@dataclass(frozen=True)
class Adjustment:
    kind: Kind
    amount: Fraction
    due: datetime | None
    reason: str
    summary: str  # The value in words.


@dataclass
class Decisions:
    """What was decided for one student in one assignment."""

    adjustments: list[Adjustment] = field(default_factory=list)
    time: datetime | None = None

    def of(self, kind: Kind) -> list[Adjustment]:
        return [one for one in self.adjustments if one.kind is kind]

    @property
    def gives_points(self) -> bool:
        return any(one.kind is not Kind.EXTENSION for one in self.adjustments)


class DecisionBook:
    """Both files, read for the assignments that have results."""

    def __init__(self, course: Course, people: People, assignments: Sequence[str]) -> None:
        self.warnings: list[str] = []
        self._course = course
        self._calendar = course.syllabus.policy.calendar
        self._people = people
        self._assignments = assignments
        self._book: dict[tuple[Person, str], Decisions] = collections.defaultdict(Decisions)
        for line, assignment in self._lines(ADJUSTMENTS, "Kind", "Value", "Reason"):
            adjustment = self._adjustment(line, assignment)
            decisions = self._decisions(line, assignment, adjustment.kind is Kind.EXTENSION)
            if adjustment.kind is not Kind.POINTS and decisions.of(adjustment.kind):
                line.fail(f"this student already has an {adjustment.kind.value}; keep only one")
            if adjustment in decisions.adjustments:
                line.fail("this row repeats an earlier one")
            decisions.adjustments.append(adjustment)
        for line, assignment in self._lines(TIMES, "Time"):
            time = line.time(line.get("Time"), self._calendar)
            decisions = self._decisions(line, assignment, may_be_absent=True)
            if decisions.time not in (None, time):
                line.fail("this student already has another time; keep that of the graded files")
            decisions.time = time

    def about(self, person: Person, assignment: str) -> Decisions:
        return self._book[person, assignment]

    def _lines(self, path: str, *more: str) -> Iterator[tuple[Line, str]]:
        if not (file := self._course.root / path).exists():
            return
        headings = ("Student", "Assignment", *more)
        known = {plain(name): name for name in assignment_names(self._course.root)}
        sheet = read_sheet(file, set(map(plain, headings)).issubset, ", ".join(headings))
        for line in sheet.lines:
            for heading in headings:
                if not line.get(heading):
                    line.fail(f"'{heading}' is empty")
            if not (assignment := known.get(plain(line.get("Assignment")))):
                line.fail(unknown_name("assignment", line.get("Assignment"), known.values()))
            yield line, assignment

    def _decisions(self, line: Line, assignment: str, may_be_absent: bool) -> Decisions:
        if assignment not in self._assignments:
            return Decisions()
        name = line.identifier("Student")
        found = self._people.called(name)
        if len(found) > 1:
            line.fail(f"'{name}' fits {len(found)} students; write an ID or an email")
        if found:
            return self.about(found[0], assignment)
        if may_be_absent and not self._people.has_list:
            self.warnings.append(f"{line.where} is not used: '{name}' has handed in nothing.")
            return Decisions()
        line.fail(f"'{name}' is neither in the roster nor among the submissions")

    def _adjustment(self, line: Line, assignment: str) -> Adjustment:
        kinds = {kind.value: kind for kind in Kind}
        if not (kind := kinds.get(plain(line.get("Kind")))):
            line.fail(unknown_name("kind", line.get("Kind"), kinds))
        value, reason = line.get("Value"), line.get("Reason")
        if kind is not Kind.EXTENSION:
            points = line.number(value)
            if kind is Kind.OVERRIDE and points < 0:
                line.fail("an override is the final score, and cannot be negative")
            sign = "+" if kind is Kind.POINTS and points >= 0 else ""
            return Adjustment(kind, points, None, reason, sign + shown(points))
        if match := re.fullmatch(r"(?i)([+-]?\d+(?:[.,]\d+)?) *(?:days?)?", value):
            if not 0 < (days := line.number(match[1])) <= _MOST_DAYS:
                line.fail(f"an extension is a date or up to {_MOST_DAYS} days, but is '{value}'")
            summary = f"{shown(days)} day" + "s" * (days != 1)
            return Adjustment(kind, days, None, reason, summary)
        due = line.time(value, self._calendar, is_due_date=True)
        if (usual := self._course.syllabus.policy.rules(assignment).due) and due < usual:
            line.fail(f"'{value}' is before the due date, {self._calendar.show(usual)}")
        return Adjustment(kind, Fraction(0), due, reason, f"until {self._calendar.show(due)}")
