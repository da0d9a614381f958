"""The gradebooks that Canvas and Moodle import.

A student without a grade gets no row, because a blank cell erases the grade that the platform has.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from fractions import Fraction

from ...text import counted
from ..policy import shown
from .export import MOODLE_MODIFIED, Export
from .marks import Mark, total_of
from .people import Person
from .sheet import Line, plain, write_table
from .store import UNCONFIRMED_MOODLE, StoredSubmission
from .term import Results

_LIKE_A_TEAM = re.compile(r"^\S+$|\d|\b(?:team|gr[ou]+p|[ée]quip|the\b)", re.IGNORECASE)


class Uploads:
    def __init__(self, results: Results, marks: Sequence[Mark], now: datetime) -> None:
        course = results.course
        self.warnings: list[str] = []
        self._results = results
        self._marks = [mark for mark in marks if mark.score is not None]
        self._total = total_of(course)
        self._out_of = course.syllabus.policy.rules(results.name).out_of or self._total
        # Moodle skips a grade that it has changed since the time in the worksheet.
        self._now = now.isoformat(timespec="seconds")

    def write(self) -> None:
        tables = {"canvas": list(self._canvas()), "moodle": list(self._moodle())}
        if export := self._results.export:
            self.warnings.clear()
            tables[export.platform] = list(self._filled(export))
        for platform, rows in tables.items():
            write_table(self._results.output / f"gradebook-{platform}.csv", rows, for_excel=False)

    def _canvas(self) -> Iterator[Sequence[str]]:
        column = self._results.course.canvas_column
        yield ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", column]
        yield ["Points Possible", "", "", "", "", shown(self._out_of)]
        for mark in filter(_has_work, self._marks):
            who, grade = mark.student, shown(self._scaled(mark, self._out_of))
            yield [who.name, who.canvas_id, who.student_id, who.email, "", grade]

    def _moodle(self) -> Iterator[Sequence[str]]:
        yield ["Identifier", "Full name", "ID number", "Email address", "Grade", MOODLE_MODIFIED]
        guessed = guessed_participants(self._results.submissions)
        for mark in filter(_has_work, self._marks):
            who, grade = mark.student, self._moodle_grade(mark, self._out_of)
            number = who.moodle_participant or mark.submission and guessed.get(mark.submission.key)
            participant = f"Participant {number}" if number else ""
            yield [participant, who.name, who.student_id, who.email, grade, self._now]

    def _filled(self, export: Export) -> Iterator[Sequence[str]]:
        maximum = export.maximum or self._out_of
        lines = dict(zip(self._results.exported, (line for _, line in export.rows)))
        gives_zeros = self._results.has_fresh_export and self._knows_every_owner(lines)
        yield export.headings
        if export.platform == "canvas":
            yield ["Points Possible", *[""] * (len(export.headings) - 2), shown(maximum)]
        for mark in self._marks:
            if (line := lines.get(mark.person)) and _may_fill(mark, line, export, gives_zeros):
                changes = {export.column: shown(self._scaled(mark, maximum))}
                if export.platform == "moodle":
                    changes = {"Grade": self._moodle_grade(mark, maximum)}
                    changes[MOODLE_MODIFIED] = self._now
                yield [changes.get(name) or line.get(name) for name in export.headings]
        if strangers := [m for m in self._marks if m.submission and m.person not in lines]:
            self.warnings.append(
                f"gradebook-{export.platform}.csv leaves out {counted(len(strangers), 'student')} "
                f"whom the platform's export does not list, such as {strangers[0].student.name}."
            )

    def _knows_every_owner(self, lines: Mapping[Person, Line]) -> bool:
        """Work under an unknown name, such as a group's, may be that of an absent student."""
        if all(mark.submission for mark in self._marks):
            return True
        for mark in self._marks:
            if mark.submission and not _is_own_name(mark, mark.submission, lines.get(mark.person)):
                self.warnings.append(
                    "Those who handed in nothing get no 0 on the platform, since the work of "
                    f"{mark.submission.name} may be theirs. The roster can have a column 'Group'."
                )
                return False
        return True

    def _scaled(self, mark: Mark, maximum: Fraction) -> Fraction:
        return (mark.score or Fraction(0)) * maximum / self._total

    def _moodle_grade(self, mark: Mark, maximum: Fraction) -> str:
        if (grade := self._scaled(mark, maximum)) > maximum and mark.student.moodle_participant:
            self.warnings.append(
                f"Moodle takes no grade above its maximum, so {mark.student.name} gets "
                f"{shown(maximum)} there instead of {shown(grade)}."
            )
        return shown(min(grade, maximum))


def guessed_participants(submissions: Sequence[StoredSubmission]) -> dict[str, str]:
    """Returns the numbers in Moodle's unconfirmed folders by key, if all are named like people."""
    owners = {
        one.key: one.receipt.students[0]
        for one in submissions
        if one.receipt.platform == UNCONFIRMED_MOODLE
    }
    if any(_LIKE_A_TEAM.search(owner.name) for owner in owners.values()):
        return {}
    return {key: owner.moodle_folder for key, owner in owners.items()}


def _has_work(mark: Mark) -> bool:
    return bool(mark.submission) or mark.decisions.gives_points


def _is_own_name(mark: Mark, submission: StoredSubmission, line: Line | None) -> bool:
    """Canvas files a group's work under the group's name and the id of just one member."""
    if not line or submission.receipt.platform != "Canvas":
        return line is not None
    names = (line.get("Student"), *mark.person.groups.values())
    return plain(submission.receipt.students[0].name) in map(plain, names)


def _may_fill(mark: Mark, line: Line, export: Export, gives_zeros: bool) -> bool:
    """A 0 for sending nothing goes only into a cell that is known to be empty."""
    if export.excuses(line):
        return False
    return _has_work(mark) or gives_zeros and not line.get(export.column).strip("-")
