"""`make grade-class` and `make merge-class`."""

import contextlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timezone
from pathlib import Path

from ... import archive, files
from ...console import Style, paint, say
from ...errors import CourseError
from ...grading.grader import Grader
from ...grading.lint import precompiled_prelude
from ...grading.parallel import run_all
from ...solution import Solution
from ...text import counted, head, printable
from ..course import Course
from ..grade import open_grader, secret_files
from ..proof import prove
from ..sandbox import open_sandbox
from . import record, store
from .intake import take_in
from .record import Record
from .reports import write_reports
from .store import StoredSubmission
from .term import Term


@dataclass(frozen=True)
class Shard:
    """Every `count`th submission, from the `number`th on."""

    number: int = 1
    count: int = 1

    @staticmethod
    def parse(given: str) -> "Shard":
        match = re.fullmatch(r"([0-9]{1,6})/([0-9]{1,6})", given or "1/1")
        if not match or not 1 <= int(match[1]) <= int(match[2]):
            raise CourseError(f"SHARD must be like 2/8, the second of eight, but is '{given}'")
        return Shard(int(match[1]), int(match[2]))


class ClassRun:
    """One run over all the submissions that an output folder holds."""

    def __init__(self, term: Term, source: Path | None) -> None:
        self._term = term
        self._results = term.own
        self._course = term.own.course
        self._source = source
        self._hints = record.hints_of(self._course)

    def grade(self, shard: Shard, sandbox_choice: str, jobs: int) -> bool:
        """Grades what has no current record. Succeeds unless the machine failed on one."""
        self._term.marks()  # A mistake in the instructor's files is better found before the wait.
        chosen = self._results.submissions[shard.number - 1::shard.count]
        pending = [one for one in chosen if not Record.load(one, self._results.course_key)]
        found = counted(len(chosen), "submission")
        say(f"{found}: {len(pending)} to grade, {len(chosen) - len(pending)} up to date.")
        if pending:
            self._course.warn_of_default_seed()
            sandbox = open_sandbox(self._course.root, sandbox_choice, self._private_files())
            grader = open_grader(self._course, sandbox)
            prove(self._course, grader)
            pays = len(pending) > 2 and self._course.assignment.lint_percent
            with precompiled_prelude(grader.builder) if pays else contextlib.nullcontext():
                faults = run_all(lambda one: self._grade_one(grader, one), pending, "Grading", jobs)
            if first := next(filter(None, faults), ""):
                say(printable(first))  # In full, with the tool's own message.
        for key, failure in self._results.failures.items():
            say(paint(f"{key} is not graded: {failure}", Style.RED))
        return not self._results.failures

    def report(self) -> bool:
        """Writes the feedback, the gradebooks and the pages. Succeeds if everyone has a grade."""
        return write_reports(self._term, datetime.now(timezone.utc))

    def _grade_one(self, shared: Grader, submission: StoredSubmission) -> str:
        """Returns what kept it from being graded, if anything did."""
        # A grader remembers every task that it has seen, so each submission gets its own.
        grader = Grader(shared.builder, isolated=True, seed=self._course.seed)
        grader.shows_progress, grader.makes_traces, grader.workers = False, True, 1
        try:
            grade = grader.grade(self._solution_of(submission))
            record.save(submission, self._results.course_key, grade, self._hints)
        except (CourseError, OSError) as error:
            self._results.failures[submission.key] = head(str(error).partition("\n")[0], 1)
            return str(error)
        return ""

    def _solution_of(self, submission: StoredSubmission) -> Solution:
        stored, wanted = submission.solution(), self._course.assignment.files
        for path in wanted:
            if path not in stored.texts and path not in stored.unusable:
                raise CourseError(f"{path} is new in the assignment; give the download again")
        return stored.over(Solution({}), wanted)

    def _private_files(self) -> Sequence[Path]:
        """A file each of the course, the download and the results, to try the sandbox on."""
        files.write(note := self._results.output / "README.txt", "Written by make grade-class.\n")
        private = [*secret_files(self._course), note]
        if source := self._source:
            with archive.entries_at(source) as entries:
                private.append(source / next(entries).name if source.is_dir() else source)
        return private


@contextlib.contextmanager
def open_class(
    course: Course, submissions: str, output: str, platform: str = "", gradebook: str = ""
) -> Iterator[ClassRun]:
    """Adds the submissions, if any are given, to those in the output folder."""
    source = Path(submissions).expanduser() if submissions else None
    folder = store.output_folder(course, output)
    if not source and not store.list_submissions(folder):
        raise CourseError("say what to grade: SUBMISSIONS=folder-or-zip")
    if source and source.resolve() in (folder.resolve(), *folder.resolve().parents):
        raise CourseError("OUTPUT must not be inside SUBMISSIONS")
    if source and source.is_file() and files.read_start(source, 2) != b"PK":
        raise CourseError(f"'{source}' is not a zip: unpack it, and give the folder")
    take_in(course, folder, source, platform, Path(gradebook).expanduser() if gradebook else None)
    term = Term(course, folder)
    term.own.has_fresh_export = bool(gradebook)
    yield ClassRun(term, source)
