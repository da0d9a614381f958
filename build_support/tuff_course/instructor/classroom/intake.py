"""Adds a download, and the platform's own gradebook, to what an output folder holds."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ... import archive, files
from ...console import Style, paint, say
from ...errors import CourseError, unknown_name
from ...solution import Solution
from ...submission import read_entries
from ...text import counted
from .. import received
from ..course import Course
from ..policy import PLATFORMS
from . import store
from .export import KEPT_EXPORT, Export, read_export
from .roster import Roster, Submission, read_roster
from .sheet import plain
from .store import TEAMS, UNCONFIRMED_MOODLE, Receipt, StoredSubmission
from .student import Student
from .term import Term

_MOST_FILES_OF_A_CLASS = 5_000_000
_SUBMITTED = "Last modified (submission)"


def take_in(
    course: Course, output: Path, source: Path | None, platform: str, gradebook: Path | None
) -> None:
    if platform and platform not in PLATFORMS:
        raise CourseError(unknown_name("PLATFORM", platform, PLATFORMS))
    export = read_export(gradebook, course) if gradebook else None
    times = _times_in(export, course) if export else {}
    output.mkdir(mode=0o700, parents=True, exist_ok=True)
    with files.locked(output / ".lock"):
        held = store.list_submissions(output)
        for other in {one.receipt.assignment for one in held} - {course.assignment.name}:
            raise CourseError(f"{output} holds the results of {other}; give another OUTPUT")
        if gradebook:
            files.write(output / KEPT_EXPORT, gradebook.read_bytes())
        term = Term(course, output)
        if source:
            with archive.entries_at(source, _MOST_FILES_OF_A_CLASS) as entries:
                roster = _read(term, entries, platform)
                _Download(course, output, source, roster, held).store(times)
        for one in store.list_submissions(output):
            store.amend(one, _settled(one.receipt, term, platform, times))
        _set_aside_the_replaced(Term(course, output))


def _read(term: Term, entries: Iterable[archive.Entry], platform: str) -> Roster:
    # With the files of every assignment, those of the wrong one are recognised.
    wanted = [path for other in term.own.course.term for path in other.assignment.files]
    canvas_ids = {person.student().canvas_id for person in term.people.all if person.is_listed}
    usual = term.own.course.syllabus.policy.platform
    roster = read_roster(entries, wanted, platform or usual, canvas_ids)
    if ignored := roster.ignored:
        note = f"Ignoring {counted(len(ignored), 'file')} of nobody, such as {ignored[0]}"
        say(paint(note, Style.YELLOW))
    is_guess = roster.platform == "Moodle" and not (platform or usual)
    return replace(roster, platform=UNCONFIRMED_MOODLE) if is_guess else roster


class _Download:
    def __init__(
        self,
        course: Course,
        output: Path,
        source: Path,
        roster: Roster,
        held: Sequence[StoredSubmission],
    ) -> None:
        self._course = course
        self._output = output
        self._source = str(source.resolve())
        self._roster = roster
        self._held = {one.key: one for one in held}
        self._batch = 1 + max((one.receipt.batch for one in held), default=0)
        known = {one.receipt.platform for one in held} & {"Moodle", TEAMS}
        is_known = roster.platform == UNCONFIRMED_MOODLE and len(known) == 1
        self._platform = known.pop() if is_known else roster.platform

    def store(self, times: Mapping[str, str]) -> None:
        found = counted(len(self._roster.submissions), "submission")
        say(f"Found {found} from {self._platform}.")
        for submission in self._roster.submissions:
            solution = read_entries(submission.entries, self._course.assignment.files)
            receipt = self._receipt(submission, solution, times)
            self._store(submission.folder_name, receipt, solution)

    def _store(self, key: str, receipt: Receipt, solution: Solution) -> None:
        old = self._held.get(key)
        if old and old.receipt.serial == receipt.serial and _has_same_files(old, solution):
            kept = old.receipt
            time = receipt.time or kept.time
            receipt = replace(receipt, batch=kept.batch, source=kept.source, time=time)
        elif self._is_outdated(key, receipt, solution):
            note = f"Keeping the newer submission of {receipt.label}: this one has been replaced."
            say(paint(note, Style.YELLOW))
            return
        elif old:
            say(paint(f"{old.name} has a new submission; replaced/ keeps the old.", Style.FAINT))
            store.set_aside(old)
        store.put(self._output, key, receipt, solution)

    def _is_outdated(self, key: str, receipt: Receipt, solution: Solution) -> bool:
        """Tells whether an older download is being given again."""
        old = self._held.get(key)
        if old and old.receipt.serial and receipt.serial:
            return receipt.serial < old.receipt.serial
        is_edited_back = old is not None and old.receipt.source == receipt.source
        return not is_edited_back and store.was_set_aside(self._output, key, receipt, solution)

    def _receipt(
        self, submission: Submission, solution: Solution, times: Mapping[str, str]
    ) -> Receipt:
        calendar = self._course.syllabus.policy.calendar
        receipt = Receipt(
            self._course.assignment.name,
            submission.label,
            tuple(submission.students),
            self._platform,
            submission.late,
            time=submission.time and calendar.parse(submission.time).isoformat(),
            due=submission.due and calendar.parse(submission.due).isoformat(),
            serial=submission.serial,
            received=received.describe(self._course, solution, submission.entries),
            source=self._source,
            batch=self._batch,
        )
        return _as_from(receipt, receipt.platform, times)


def _has_same_files(old: StoredSubmission, new: Solution) -> bool:
    """Compares the files that both were searched for, since the assignment may have changed."""
    try:
        kept = old.solution()
    except CourseError:
        return old.digest == new.digest()
    paths = {*kept.texts, *kept.unusable} & {*new.texts, *new.unusable}
    return all(kept.texts.get(path) == new.texts.get(path) for path in paths)


def _times_in(export: Export, course: Course) -> dict[str, str]:
    """Returns the times of a Moodle worksheet, by participant number and by team."""
    calendar, times = course.syllabus.policy.calendar, {}
    for row, line in export.rows if calendar.zone else ():
        if (written := line.get(_SUBMITTED)).strip("-"):
            time = line.time(written, calendar).isoformat()
            times[row.student.moodle_participant] = times[f"team {plain(row.group)}"] = time
    return times


def _settled(receipt: Receipt, term: Term, stated: str, times: Mapping[str, str]) -> Receipt:
    """Adds what has been learnt since a submission from Moodle was stored."""
    platform, student = receipt.platform, receipt.students[0]
    if platform in ("Moodle", UNCONFIRMED_MOODLE):
        is_student = any(person.is_listed for person in term.people.called(student.name))
        is_team = not is_student and term.people.members(student.name, receipt.assignment)
        if is_team or stated == "moodle-teams":
            platform = TEAMS
        elif is_student or stated == "moodle":
            platform = "Moodle"
    # A newer worksheet may have the time of a newer upload than the one that is stored.
    return _as_from(receipt, platform, {} if receipt.time else times)


def _as_from(receipt: Receipt, platform: str, times: Mapping[str, str]) -> Receipt:
    """Returns the receipt with its Moodle number, and its time, as `platform` means them."""
    if platform not in ("Moodle", TEAMS, UNCONFIRMED_MOODLE):
        return receipt
    name = receipt.students[0].name
    number = receipt.students[0].moodle_participant or receipt.students[0].moodle_folder
    student = Student(name, moodle_folder=number)
    time = times.get(f"team {plain(name)}") if platform == TEAMS else None
    if platform == "Moodle":
        student, time = Student(name, moodle_participant=number), times.get(number)
    return replace(receipt, platform=platform, students=(student,), time=time or receipt.time)


def _set_aside_the_replaced(term: Term) -> None:
    """Removes each submission whose students have all handed in again under another name."""
    current = {one.key for one in term.latest[term.own.name].values()}
    for old in term.own.submissions:
        if old.key not in current:
            note = f"students/{old.key} gives way to a later submission; replaced/ keeps it."
            say(paint(note, Style.YELLOW))
            store.set_aside(old)
