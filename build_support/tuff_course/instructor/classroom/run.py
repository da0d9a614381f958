"""`make grade-class` and `make merge-class`."""

import contextlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from ... import archive, files
from ...console import Style, paint, say
from ...errors import CourseError
from ...grading.grader import Grader
from ...grading.parallel import run_all
from ...handout import parse_hints
from ...solution import Solution
from ...submission import read_entries
from ...text import counted, head
from ..course import Course
from ..grade import open_grader, private_handout, secret_files
from ..proof import prove
from ..sandbox import open_sandbox
from . import overview, record, store
from .gradebooks import Row, write_gradebooks
from .record import Record
from .roster import Roster, Submission, read_roster

_MOST_FILES_OF_A_CLASS = 5_000_000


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
    """One download, and the folder that its results go to."""

    def __init__(self, course: Course, source: Path, roster: Roster, output: Path) -> None:
        self._course = course
        self._source = source
        self._roster = roster
        self._output = output
        contents = private_handout(course)
        pages = (page.decode() for path, page in contents.items() if path.endswith("hints.md"))
        self._hints = parse_hints("\n".join(pages))
        parts = (files.digest(path, content) for path, content in sorted(contents.items()))
        references = (other.reference().digest() for other in course.term)
        self._course_key = files.digest(course.seed, *references, *parts)
        self._failures: dict[str, str] = {}

    def grade(self, shard: Shard, sandbox_choice: str, jobs: int) -> bool:
        """Grades what has no current record. Succeeds unless the machine failed on one."""
        chosen = self._roster.submissions[shard.number - 1::shard.count]
        for one in chosen:
            name, platform = self._course.assignment.name, self._roster.platform
            receipt = store.Receipt(name, one.label, tuple(one.students), platform, one.late)
            store.put(self._output, one.folder_name, receipt, self._solution_of(one))
        pending = [submission for submission in chosen if not self._record_of(submission)]
        found = f"{counted(len(chosen), 'submission')} from {self._roster.platform}"
        say(f"{found}: {len(pending)} to grade, {len(chosen) - len(pending)} up to date.")
        if ignored := self._roster.ignored:
            note = f"Ignoring {counted(len(ignored), 'file')} of nobody, such as {ignored[0]}"
            say(paint(note, Style.YELLOW))
        if pending:
            self._course.warn_of_default_seed()
            sandbox = open_sandbox(self._course.root, sandbox_choice, self._private_files())
            grader = open_grader(self._course, sandbox)
            prove(self._course, grader)
            run_all(lambda one: self._grade_one(grader, one), pending, "Grading", jobs)
        for label, failure in self._failures.items():
            say(paint(f"{label} is not graded: {failure}", Style.RED))
        return not self._failures

    def report(self) -> bool:
        """Writes the gradebooks and the page. Succeeds if every submission is graded."""
        tally, rows = overview.Tally(), []
        for submission in self._roster.submissions:
            if found := self._record_of(submission):
                tally.add(found, self._hints)
            rows += self._rows_of(submission, found)
        assignment = self._course.assignment
        write_gradebooks(self._output, assignment, self._course.canvas_column, rows)
        page = overview.render(assignment.title, tally, self._hints, rows)
        files.write(self._output / "class.html", page)

        say(f"Wrote class.html, the gradebooks and students/ in {self._output}.")
        if ungraded := len(self._roster.submissions) - len(tally.scores):
            note = f"No score yet for {counted(ungraded, 'submission')}: run make grade-class."
            say(paint(note, Style.RED))
        return not ungraded

    def _grade_one(self, shared: Grader, submission: Submission) -> None:
        # A grader remembers every task that it has seen, so each submission gets its own.
        grader = Grader(shared.builder, isolated=True, seed=self._course.seed)
        grader.shows_progress, grader.makes_traces, grader.workers = False, True, 1
        try:
            solution = self._solution_of(submission)
            record.save(self._folder_of(submission), self._key(solution), grader.grade(solution))
        except (CourseError, OSError) as error:
            self._failures[submission.label] = head(str(error), 1)

    def _rows_of(self, submission: Submission, found: Record | None) -> list[Row]:
        score = found.score if found else None
        task_scores = list(found.task_scores.values()) if found else []
        failure = self._failures.get(submission.label)
        status = found.status if found else f"not graded: {failure}" if failure else "not graded"
        return [
            Row(student, submission.folder_name, submission.late, score, task_scores, status)
            for student in submission.students
        ]

    def _private_files(self) -> Sequence[Path]:
        """A file each of the course, the download and the results, to try the sandbox on."""
        self._output.mkdir(mode=0o700, parents=True, exist_ok=True)
        files.write(note := self._output / "README.txt", "Written by make grade-class.\n")
        with archive.entries_at(self._source) as entries:
            download = self._source / next(entries).name if self._source.is_dir() else self._source
        return [*secret_files(self._course), download, note]

    def _solution_of(self, submission: Submission) -> Solution:
        return read_entries(submission.entries, self._course.assignment.files)

    def _record_of(self, submission: Submission) -> Record | None:
        return Record.load(self._folder_of(submission), self._key(self._solution_of(submission)))

    def _key(self, solution: Solution) -> str:
        return files.digest(self._course_key, solution.digest())

    def _folder_of(self, submission: Submission) -> Path:
        return self._output / "students" / submission.folder_name


@contextlib.contextmanager
def open_class(course: Course, submissions: str, output: str) -> Iterator[ClassRun]:
    if not submissions:
        raise CourseError("say what to grade: SUBMISSIONS=folder-or-zip")
    source = Path(submissions).expanduser()
    folder = store.output_folder(course, output)
    if source.resolve() in (folder.resolve(), *folder.resolve().parents):
        raise CourseError("OUTPUT must not be inside SUBMISSIONS")
    if source.is_file() and files.read_start(source, 2) != b"PK":
        raise CourseError(f"'{source}' is not a zip: unpack it, and give the folder")
    with archive.entries_at(source, _MOST_FILES_OF_A_CLASS) as entries:
        roster = read_roster(entries, course.assignment.files)
        yield ClassRun(course, source, roster, folder)
