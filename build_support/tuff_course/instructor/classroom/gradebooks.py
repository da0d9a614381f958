"""The gradebooks for a spreadsheet: one for each assignment, and one for the term."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path

from ..course import Course
from ..policy import exact, shown
from . import feedback
from .marks import Mark, total_of
from .people import Person
from .sheet import write_table
from .term import Term

TERM_GRADEBOOK = "gradebook-term.csv"


def write_gradebook(course: Course, output: Path, marks: Sequence[Mark]) -> None:
    tasks = [task.name for task in course.assignment.tasks]
    details = ["Out of", "Tests", "Days late", "Slip days", "Penalty %", "Adjustments"]
    rows = [["Name", "ID", "Email", "Score", "Late", "Status", "Feedback", *tasks, *details]]
    for mark in marks:
        who, record, lateness = mark.student, mark.record, mark.lateness
        known_as = who.student_id or who.canvas_id or who.moodle_participant
        scores = record.task_scores if record else {}
        decided = (f"{a.kind.value} {a.summary}: {a.reason}" for a in mark.decisions.adjustments)
        rows.append(
            [
                *(who.name, known_as, who.email, cell(mark.score), "late" if mark.is_late else ""),
                *(mark.status, feedback.path_of(mark)),
                *(shown(exact(scores[task])) if task in scores else "" for task in tasks),
                *(shown(total_of(course)), shown(exact(record.score)) if record else ""),
                *(str(lateness.days), str(lateness.slip_days), shown(mark.penalty)),
                "; ".join(decided),
            ]
        )
    write_table(output / "gradebook.csv", rows)


def write_term_gradebook(term: Term, marks: Mapping[str, Sequence[Mark]]) -> None:
    """The percentage is the weighted mean over the assignments that have results."""
    policy = term.own.course.syllabus.policy
    totals = {results.name: total_of(results.course) for results in term.results}
    weights = {name: policy.rules(name).weight for name in totals}
    by_person: dict[Person, dict[str, Mark]] = {}
    for name in totals:
        for mark in marks[name]:
            by_person.setdefault(mark.person, {})[name] = mark

    rows = [["Name", "ID", "Email", *totals, "Total", "Out of", "Percent", "Slip days used"]]
    for person, own in sorted(by_person.items(), key=lambda item: item[0].name.casefold()):
        scores = {name: own[name].score if name in own else Fraction(0) for name in totals}
        known = {name: score for name, score in scores.items() if score is not None}
        total = percent = None
        if len(known) == len(scores):
            total = sum(known.values(), Fraction(0))
            shares = sum(weights[name] * known[name] / totals[name] for name in totals)
            percent = Fraction(100 * shares) / (sum(weights.values()) or 1)
        who = person.student()
        figures = [*scores.values(), total, sum(totals.values(), Fraction(0)), percent]
        used = sum(mark.lateness.slip_days for mark in own.values())
        identity = [who.name, who.student_id or who.canvas_id, who.email]
        rows.append([*identity, *map(cell, figures), str(used)])
    write_table(term.folder / TERM_GRADEBOOK, rows)
    (term.folder / TERM_GRADEBOOK).chmod(0o600)  # It may lie outside the private output folders.


def cell(points: Fraction | None) -> str:
    return "" if points is None else shown(points)
