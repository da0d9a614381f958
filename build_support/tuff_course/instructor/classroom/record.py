"""What is kept of grading one submission, so that a run can resume and reports can be merged."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field

from ... import files
from ...grading import report, results_file, traces
from ...grading.results import Grade, rounded
from ...handout import parse_hints
from ...layout import MANIFEST
from ...manifest import Manifest
from ...text import printable
from ..course import Course, affects_scores
from ..grade import private_handout
from ..repository import read_text
from .store import StoredSubmission

# The grader's own words. Feedback is made from them, and from what the instructor has decided.
REPORT = "grader/report.txt"
RESULTS = "grader/results.json"

_RECORD = "record.json"


@dataclass(frozen=True)
class Record:
    course_key: str
    digest: str  # Of the files that were graded.
    score: float  # Before lateness and adjustments. Extra credit can take it past the total.
    possible: float
    task_scores: dict[str, float]
    passed: dict[str, bool]  # By test.
    mistakes: dict[str, list[str]]  # For each task that has one: its first verdict and hint id.
    hints: dict[str, str]  # The course's hints that the report quotes, as they were worded.
    status: str
    counts: dict[str, int] = field(default_factory=dict)  # For the leaderboard.

    @staticmethod
    def of(key: str, digest: str, grade: Grade, hints: Mapping[str, str]) -> "Record":
        faulty = (result for result in grade.results if result.problems)
        leads = {result.task.name: result.problems[0] for result in faulty}
        missing = [lead.summary for lead in leads.values() if lead.hint_id == "missing_file"]
        quoted = {problem.hint_id for result in grade.results for problem in result.problems}
        return Record(
            key,
            digest,
            rounded(grade.score),
            float(grade.possible),
            {result.task.name: rounded(result.score) for result in grade.results},
            {a.test.name: not a.problem for result in grade.results for a in result.attempts},
            {task: [lead.verdict.value, printable(lead.hint_id)] for task, lead in leads.items()},
            {name: hint for name, hint in hints.items() if name in quoted},
            printable(f"graded; {missing[0]}") if missing else "graded",
            dict(grade.standing.counts),
        )

    @staticmethod
    def load(submission: StoredSubmission, key: str | None = None) -> "Record | None":
        """Returns the record if it is whole, is of these files, and has any course key given."""
        folder = submission.folder
        try:
            record = Record(**json.loads((folder / _RECORD).read_bytes()))
        except (OSError, ValueError, TypeError):
            return None
        is_whole = (folder / REPORT).exists() and (folder / RESULTS).exists()
        is_current = record.digest == submission.digest and key in (None, record.course_key)
        return record if is_whole and is_current else None


def save(submission: StoredSubmission, key: str, grade: Grade, hints: Mapping[str, str]) -> None:
    """Writes the grader's report, and then the record that vouches for it."""
    folder = submission.folder
    (folder / _RECORD).unlink(missing_ok=True)
    grade = traces.save_all(grade, folder / "traces", lambda page: f"traces/{page.name}")
    results_file.write(folder / RESULTS, grade)
    files.write(folder / REPORT, report.render(grade, report.plain) + "\n")
    record = Record.of(key, submission.digest, grade, hints)
    files.write(folder / _RECORD, json.dumps(asdict(record)))


def course_key(course: Course) -> str:
    """Names all of the course that decides a score, and none of the text that only explains."""
    contents = private_handout(course)
    listings = Manifest.parse(contents[MANIFEST]).listings
    code = (files.digest(path, contents[path]) for path in sorted(contents) if affects_scores(path))
    starters = {listing.name: listing.starter for listing in listings}
    references = (other.reference().digest() for other in course.term)
    described = json.dumps([course.scoring_settings, starters], sort_keys=True)
    return files.digest(course.seed, described, *references, *code)


def hints_of(course: Course) -> dict[str, str]:
    pages = [course.root / "course/common/hints.md", course.folder / "hints.md"]
    texts = (read_text(course.root, str(page)) for page in pages if page.exists())
    return parse_hints("\n".join(texts))
