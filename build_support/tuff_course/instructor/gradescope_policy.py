"""The course's policy within one run on Gradescope: lateness, and the limit on submissions."""

from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

from .. import files
from ..grading import results_file
from ..grading.results import Grade
from ..text import counted
from . import cover
from .course import Course
from .gradescope_metadata import read_metadata
from .policy import shown

_NOT_GRADED = "This submission was not graded"


class Answer:
    """The results.json for one submission."""

    def __init__(self, course: Course, metadata: Path, results: Path) -> None:
        self.received = ""
        self._course = course
        self._results = results
        self._policy = course.syllabus.policy
        self._rules = self._policy.rules(course.assignment.name)
        self._facts = read_metadata(metadata, self._policy.calendar)
        due = self._facts.own_due or self._rules.due or self._facts.due
        self._lateness = self._policy.lateness(self._facts.time, due, slip_days=0)

    @property
    def is_over_the_limit(self) -> bool:
        """A day runs from midnight to midnight, in the course's time zone."""
        if not (time := self._facts.time) or not self._rules.submissions_per_day:
            return False
        zone = self._policy.calendar.zone or time.tzinfo
        days = [earlier.time.astimezone(zone).date() for earlier in self._facts.earlier]
        return days.count(time.astimezone(zone).date()) >= self._rules.submissions_per_day

    def refuse(self) -> None:
        """Repeats the previous results, since Gradescope counts the newest submission."""
        previous = self._facts.earlier[-1]
        limit = counted(self._rules.submissions_per_day, "submission")
        notice = (
            f"{_NOT_GRADED}: the limit is {limit} a day. Your previous results stand, and are "
            "shown below. Submit again after midnight."
        )
        output = str(previous.results.get("output") or "")
        results = {
            **previous.results,
            "score": previous.score,
            "output": output.partition("\n\n")[2] if output.startswith(_NOT_GRADED) else output,
            "output_format": "text",
        }
        cover.write_results(self._results, results, notice)

    def write(self, grade: Grade, warning: str = "") -> None:
        """Replaces results.json in one step, so that it never lacks the penalty."""
        with files.scratch() as folder:
            results_file.write(plain := folder / "results.json", grade, warning)
            results = cover.read_results(plain)
        # One run cannot know of the slip days that other assignments have used.
        score = grade.score if self._policy.slip_days else self._lateness.charged(grade.score)
        results["score"] = float(shown(score))
        if own_due := self._facts.own_due:  # `make grade-class` finds it in Gradescope's export.
            results["extra_data"] = {"own_due_date": own_due.isoformat()}
        heading = cover.cover(self._course, self._lines(grade, score))
        cover.write_results(self._results, results, heading)

    def _lines(self, grade: Grade, score: Fraction) -> Iterator[tuple[str, str]]:
        yield "Student", ", ".join(self._facts.names)
        yield "Received", self.received
        yield "Handed in", self._policy.describe(self._lateness)
        if self._lateness.days and self._policy.slip_days:
            yield "Penalty", "not in this score. Your instructor applies it, after your slip days."
        elif self._lateness.percent:
            yield "Penalty", f"{shown(self._lateness.percent)}% of the points earned"
            yield "Grade", f"{shown(score)} / {grade.possible}"
