"""The term so far: the results of each assignment, who they belong to, and everyone's grades."""

import collections
import functools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..course import Course
from . import store
from .decisions import TIMES, DecisionBook
from .enrolment import Enrolled, read_enrolment
from .export import KEPT_EXPORT, Export, read_export
from .marks import Mark, mark
from .people import People, Person
from .record import Record, course_key
from .store import TEAMS, StoredSubmission


@dataclass
class Results:
    """The output folder of one assignment."""

    course: Course
    output: Path
    exported: Sequence[Person] = ()  # For each row of the export.
    has_fresh_export: bool = False  # Whether this run was given it.
    failures: dict[str, str] = field(default_factory=dict)  # Of this run, by submission.

    @property
    def name(self) -> str:
        return self.course.assignment.name

    @functools.cached_property
    def submissions(self) -> list[StoredSubmission]:
        return store.list_submissions(self.output)

    @functools.cached_property
    def export(self) -> Export | None:
        path = self.output / KEPT_EXPORT
        return read_export(path, self.course) if path.exists() else None

    @property
    def excused(self) -> set[Person]:
        if not (export := self.export):
            return set()
        rows = zip(self.exported, export.rows)
        return {person for person, (_, line) in rows if export.excuses(line)}

    @functools.cached_property
    def course_key(self) -> str:
        return course_key(self.course)


class Term:
    """Other assignments are found if the output folders lie side by side, each under its name."""

    def __init__(self, course: Course, output: Path) -> None:
        self.own = Results(course, output)
        is_shared = output.name == course.assignment.name
        self.folder = output.parent if is_shared else output
        self.results = [
            self.own if other is course else Results(other, self.folder / other.assignment.name)
            for other in course.term
            if other is course or is_shared and (self.folder / other.assignment.name).is_dir()
        ]
        self.results = [one for one in self.results if one is self.own or one.submissions]
        self.people = People()
        self._enrol(read_enrolment(course.root), "")
        for one in self.results:
            if one.export:
                one.exported = self._enrol([row for row, _ in one.export.rows], one.name)
        # Each person's latest submission, by assignment.
        self.latest = {one.name: dict(self._owners(one)) for one in self.results}

    @functools.cached_property
    def decisions(self) -> DecisionBook:
        return DecisionBook(self.own.course, self.people, [one.name for one in self.results])

    def marks(self) -> Mapping[str, Sequence[Mark]]:
        """Returns the marks by assignment. Slip days are spent in the order of the due dates."""
        policy = self.own.course.syllabus.policy
        slip_days = collections.defaultdict[Person, int](lambda: policy.slip_days)
        marks: dict[str, list[Mark]] = {}
        untimed: dict[Person, str] = {}  # An assignment in which they have used unknown slip days.
        for results in sorted(self.results, key=self._due_at):
            marks[results.name] = []
            for one in self._marks_in(results, slip_days):
                if one.person in untimed and one.lateness.slip_days and policy.percent_per_day:
                    doubt = f"slip days are needed, and {TIMES} lacks the time of "
                    one = replace(one, score=None, doubt=doubt + untimed[one.person])
                if one.has_unknown_slip_days:
                    untimed[one.person] = results.name
                slip_days[one.person] = one.slip_days_left
                marks[results.name].append(one)
        return marks

    def names_in(self, submission: StoredSubmission) -> list[str]:
        """Lists the students of a submission, even if the platform names only their team."""
        latest = self.latest[self.own.name]
        names = [person.name for person, own in latest.items() if own.key == submission.key]
        return names if len(names) > 1 else [submission.name]

    def earlier_without_results(self) -> list[str]:
        """Lists the assignments that were due before this one, and that were not found."""
        policy = self.own.course.syllabus.policy
        return [
            name
            for name in self.own.course.syllabus.assignments
            if name not in self.latest and (due := policy.rules(name).due)
            if due.timestamp() < self._due_at(self.own)
        ]

    def _due_at(self, results: Results) -> float:
        due = results.course.syllabus.policy.rules(results.name).due
        return due.timestamp() if due else 0

    def _marks_in(self, results: Results, slip_days: Mapping[Person, int]) -> Iterator[Mark]:
        latest = self.latest[results.name]
        maybe_sent = {namesake for person in latest for namesake in person.could_be}
        strays = store.without_files(results.output)
        owners = collections.Counter(submission.key for submission in latest.values())
        for person in sorted(self.people.all, key=lambda one: one.name.casefold()):
            decisions = self.decisions.about(person, results.name)
            submission, record, doubt = latest.get(person), None, ""
            if submission:
                # A change to the course since an earlier assignment does not undo its grades.
                key = results.course_key if results is self.own else None
                record = Record.load(submission, key)
                doubt = results.failures.get(submission.key, "")
            elif not person.is_listed and not decisions.adjustments:
                continue
            elif person in maybe_sent:
                doubt = "a submission fits this student and a namesake; name it by an ID"
            elif strays:
                doubt = f"students/{strays[0]} may be theirs; give its download again, or remove it"
            left = slip_days[person]
            own = mark(results.course, person, submission, record, decisions, left, doubt)
            yield replace(own, is_shared=bool(submission and owners[submission.key] > 1))

    def _enrol(self, rows: Sequence[Enrolled], assignment: str) -> list[Person]:
        people = self.people.add([row.student for row in rows], assignment, listed=True)
        for person, row in zip(people, rows):
            if row.group:
                person.groups[assignment] = row.group
        return people

    def _owners(self, results: Results) -> Iterator[tuple[Person, StoredSubmission]]:
        """Yields who handed in each submission, from the first download to the last."""
        batches = collections.defaultdict(list)
        for submission in results.submissions:
            batches[submission.receipt.batch].append(submission)
        for _, batch in sorted(batches.items()):
            named = []
            for submission in batch:
                platform, students = submission.receipt.platform, submission.receipt.students
                may_be_team = platform in (TEAMS, "Canvas")  # These name only the team.
                team = may_be_team and self.people.members(students[0].name, results.name)
                yield from ((member, submission) for member in team or ())
                named += [] if team else [(student, submission) for student in students]
            people = self.people.add([student for student, _ in named], results.name, listed=False)
            yield from zip(people, (submission for _, submission in named))
