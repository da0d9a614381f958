"""What goes back to each student: feedback.txt, results.json, and the platforms' archives."""

import collections
import contextlib
import re
import shutil
import zipfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path

from ... import files
from ...grading import report
from ...grading.results import Problem, Verdict
from ...text import counted
from .. import cover
from ..course import Course
from ..policy import exact, shown
from .decisions import Kind
from .marks import Mark, total_of
from .record import REPORT, RESULTS, Record
from .roster import safe_name
from .store import TEAMS, StoredSubmission

_ABSENT = "absent"  # The folder for students who have handed in nothing.
_MEMBERS = "members"  # The folder for what only one member of a group may read.
_LABELS = {Kind.EXTENSION: "Extension", Kind.POINTS: "By hand", Kind.OVERRIDE: "Override"}


def path_of(mark: Mark) -> str:
    """Returns where a student's feedback is, within the output folder."""
    if mark.submission and not mark.is_shared:
        return f"students/{mark.submission.key}/feedback.txt"
    label = " ".join(filter(None, [mark.student.name, mark.student.known_as]))
    return f"{_MEMBERS if mark.submission else _ABSENT}/{safe_name(label)}.txt"


class FeedbackWriter:
    def __init__(self, course: Course, output: Path, hints: Mapping[str, str]) -> None:
        self._course = course
        self._output = output
        self._hints = hints

    def write(self, marks: Sequence[Mark]) -> None:
        for folder in (_ABSENT, _MEMBERS):
            shutil.rmtree(self._output / folder, ignore_errors=True)
        for path, group in _grouped(marks, path_of).items():
            files.write(self._output / path, self._text(group))
        for group in _grouped(marks, _submission_key).values():
            if submission := group[0].submission:
                files.write(submission.folder / "feedback.txt", self._text(group))
                self._write_results(submission, group)
        self._write_archive("feedback-canvas.zip", _grouped(marks, _canvas_prefix))
        by_team = any(one.submission.receipt.platform == TEAMS for one in marks if one.submission)
        for_moodle = _grouped(marks, lambda mark: _moodle_prefix(mark, by_team=by_team))
        self._write_archive("feedback-moodle.zip", for_moodle)

    def _text(self, group: Sequence[Mark]) -> str:
        submission, record = group[0].submission, group[0].record
        if not submission or not record:
            return f"{self._cover(group)}\n"
        body = (submission.folder / REPORT).read_bytes().decode()
        return f"{self._cover(group)}\n\n{self._reworded(body, record)}"

    def _write_results(self, submission: StoredSubmission, group: Sequence[Mark]) -> None:
        """The members of a group may have different grades, and it then has the tests' score."""
        path, record = submission.folder / "results.json", group[0].record
        scores = {mark.score for mark in group}
        if not record or scores == {None}:
            path.unlink(missing_ok=True)
            return
        results = cover.read_results(submission.folder / RESULTS)
        for test in results["tests"]:
            test["output"] = self._reworded(test["output"], record)
        if len(scores) == 1 and (score := scores.pop()) is not None:
            results["score"] = float(shown(score))
        cover.write_results(path, results, self._cover(group))

    def _write_archive(self, name: str, groups: Mapping[str, Sequence[Mark]]) -> None:
        ready = {
            prefix: group
            for prefix, group in groups.items()
            if any(mark.score is not None for mark in group)
        }
        if not ready:
            (self._output / name).unlink(missing_ok=True)
            return
        with _new_zip(self._output / name) as archive:
            for prefix, group in ready.items():
                text, submission = self._text(group), group[0].submission
                pages = submission.folder.glob("traces/*.html") if submission else ()
                for page in sorted(page for page in pages if f"traces/{page.name}" in text):
                    text = text.replace(f"traces/{page.name}", page.name)
                    archive.writestr(prefix + page.name, page.read_bytes())
                archive.writestr(f"{prefix}feedback.txt", text)

    def _cover(self, group: Sequence[Mark]) -> str:
        """Everyone in `group` reads it, so it says only what holds for all of them."""
        first, *others = (list(self._lines(mark)) for mark in group)
        common = [line for line in first if all(line in lines for lines in others)]
        if others and not any(label == "Grade" for label, _ in common):
            common.append(("Grade", "given to each member separately"))
        return cover.cover(self._course, [*(("Student", _named(mark)) for mark in group), *common])

    def _lines(self, mark: Mark) -> Iterator[tuple[str, str]]:
        policy, total = self._course.syllabus.policy, shown(total_of(self._course))
        lateness = mark.lateness
        yield "Received", mark.submission.receipt.received if mark.submission else "nothing"
        if mark.submission:
            unknown = "late" if mark.is_late else "not marked as late" if lateness.due else ""
            yield "Handed in", policy.describe(lateness) or unknown
        if mark.record:
            yield "Tests", f"{shown(exact(mark.record.score))} / {mark.record.possible:g}"
        for one in mark.decisions.adjustments:
            yield _LABELS[one.kind], f"{one.summary}. Reason: {one.reason}"
        if lateness.slip_days:
            yield "Slip days", f"{lateness.slip_days} used, {mark.slip_days_left} left"
        if mark.penalty:
            days = counted(lateness.days - lateness.slip_days, "day")
            yield "Penalty", f"{shown(mark.penalty)}% of the points earned, for {days}"
        yield "Grade", "not known yet" if mark.score is None else f"{shown(mark.score)} / {total}"

    def _reworded(self, text: str, record: Record) -> str:
        for name, old in record.hints.items():
            if (new := self._hints.get(name, old)) != old:
                text = text.replace(_as_reported(old), _as_reported(new))
        return text


def _grouped(marks: Sequence[Mark], name_of: Callable[[Mark], str]) -> dict[str, list[Mark]]:
    """Gathers those who share a file. A mark for which there is no name is left out."""
    groups = collections.defaultdict(list)
    for mark in marks:
        groups[name_of(mark)].append(mark)
    return {name: group for name, group in groups.items() if name}


def _submission_key(mark: Mark) -> str:
    return mark.submission.key if mark.submission else ""


def _named(mark: Mark) -> str:
    """A student's ID is left out of a group's feedback."""
    student = mark.student
    known_as = "" if mark.is_shared else student.student_id or student.email
    return f"{student.name} ({known_as})" if known_as else student.name


def _as_reported(hint: str) -> str:
    explained = report.explain(Problem(Verdict.WRONG_RESULT, "", hint=hint), report.plain)
    return explained[explained.find("Hint:"):]


def _canvas_prefix(mark: Mark) -> str:
    """Canvas takes the first two numbers in a name for those of the user and of their file."""
    if not mark.submission or not (receipt := mark.submission.receipt).serial:
        return ""
    owner = receipt.students[0]
    if not owner.canvas_id:
        return f"{receipt.label}_{receipt.serial}_"  # The download is anonymous.
    name = re.sub(r"[\W\d_]", "", owner.name) or "student"
    return f"{name}_{owner.canvas_id}_{receipt.serial}_"


def _moodle_prefix(mark: Mark, *, by_team: bool) -> str:
    """Where teams hand in, Moodle takes every number for a team's, and gives each member a copy."""
    owner = mark.submission.receipt.students[0] if mark.submission else mark.student
    name, number = owner.name, owner.moodle_folder
    if not number and not by_team:
        name, number = mark.student.name, mark.student.moodle_participant
    name = re.sub(r"[\W_]+", " ", name).strip()
    return number and f"{name}_{number}_assignsubmission_file_"


@contextlib.contextmanager
def _new_zip(path: Path) -> Iterator[zipfile.ZipFile]:
    """Writes a zip piece by piece, and then puts it in place."""
    draft = files.draft_of(path)
    try:
        with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as archive:
            yield archive
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
