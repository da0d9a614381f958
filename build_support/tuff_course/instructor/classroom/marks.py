"""From the tests' score to a student's grade: manual points, then lateness, then an override."""

from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction

from ..course import Course
from ..policy import Lateness, exact
from .decisions import TIMES, Decisions, Kind
from .people import Person
from .record import Record
from .store import StoredSubmission
from .student import Student


@dataclass(frozen=True)
class Mark:
    """One student's grade for one assignment."""

    person: Person
    student: Student
    submission: StoredSubmission | None
    record: Record | None
    decisions: Decisions
    lateness: Lateness
    slip_days_left: int
    score: Fraction | None  # None if it cannot be told yet.
    doubt: str  # What the instructor must supply before there can be a score.
    is_shared: bool = False  # Whether the submission is also another student's.

    @property
    def is_late(self) -> bool:
        if self.lateness.time and self.lateness.due:
            return self.lateness.days > 0
        return bool(self.submission and self.submission.receipt.late)

    @property
    def has_unknown_slip_days(self) -> bool:
        """It is late, but nobody has said by how much."""
        is_untimed = self.is_late and self.lateness.due and not self.lateness.time
        return bool(is_untimed) and not self.decisions.of(Kind.OVERRIDE)

    @property
    def penalty(self) -> Fraction:
        """The percentage that lateness has cost. An override is final, and is not reduced."""
        return Fraction(0) if self.decisions.of(Kind.OVERRIDE) else self.lateness.percent

    @property
    def status(self) -> str:
        if self.doubt:
            return f"not graded: {self.doubt}"
        if not self.submission:
            return "nothing handed in"
        if not self.record:
            return "not graded"
        received = f"; received {self.submission.receipt.received}"
        return self.record.status + (received if self.submission.unusable else "")


def total_of(course: Course) -> Fraction:
    """Returns what the assignment is out of."""
    manual = course.syllabus.policy.rules(course.assignment.name).manual_points
    return course.assignment.total + manual


def mark(
    course: Course,
    person: Person,
    submission: StoredSubmission | None,
    record: Record | None,
    decisions: Decisions,
    slip_days: int,
    doubt: str = "",
) -> Mark:
    """Grades a student who has `slip_days` left."""
    policy = course.syllabus.policy
    receipt = submission.receipt if submission else None
    time = datetime.fromisoformat(receipt.time) if receipt and receipt.time else decisions.time
    due = _due(course, receipt.due if receipt else "", decisions)
    overrides = decisions.of(Kind.OVERRIDE)
    lateness = policy.lateness(time if receipt else None, due, 0 if overrides else slip_days)
    if receipt and receipt.late and due and not time and policy.percent_per_day:
        doubt = f"it is late, and {TIMES} does not say when it came"

    score = None
    if overrides:
        score, doubt = overrides[0].amount, ""
    elif not doubt and (record or not submission):
        earned = exact(record.score) if record else Fraction(0)
        earned += sum(one.amount for one in decisions.of(Kind.POINTS))
        score = lateness.charged(max(earned, Fraction(0)))
    student, left = person.student(course.assignment.name), slip_days - lateness.slip_days
    return Mark(person, student, submission, record, decisions, lateness, left, score, doubt)


def _due(course: Course, own_due: str, decisions: Decisions) -> datetime | None:
    """An extension never takes away one that the platform has given."""
    policy = course.syllabus.policy
    due = policy.rules(course.assignment.name).due
    own = datetime.fromisoformat(own_due) if own_due else None
    for extension in decisions.of(Kind.EXTENSION):
        start = due or own
        end = extension.due or start and policy.calendar.days_after(start, float(extension.amount))
        return max(filter(None, (end, own)), default=None)
    return own or due
