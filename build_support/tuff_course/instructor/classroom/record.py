"""What is kept of one graded submission, so that a run can resume and reports can be merged."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from ... import files
from ...grading import report, results_file, traces
from ...grading.results import Grade, rounded
from ...text import printable

_RECORD = "record.json"


@dataclass(frozen=True)
class Record:
    key: str  # Names the submission's files and all of the course that decides a score.
    score: float  # Before lateness and adjustments. Extra credit can take it past the total.
    possible: float
    task_scores: dict[str, float]
    passed: dict[str, bool]  # By test.
    mistakes: dict[str, list[str]]  # For each task that has one: its first verdict and hint id.
    status: str

    @staticmethod
    def of(key: str, grade: Grade) -> "Record":
        faulty = (result for result in grade.results if result.problems)
        leads = {result.task.name: result.problems[0] for result in faulty}
        missing = [lead.summary for lead in leads.values() if lead.hint_id == "missing_file"]
        return Record(
            key,
            rounded(grade.score),
            float(grade.possible),
            {result.task.name: rounded(result.score) for result in grade.results},
            {a.test.name: not a.problem for result in grade.results for a in result.attempts},
            {task: [lead.verdict.value, printable(lead.hint_id)] for task, lead in leads.items()},
            printable(f"graded; {missing[0]}") if missing else "graded",
        )

    @staticmethod
    def load(folder: Path, key: str) -> "Record | None":
        """Returns the record in `folder`, if it is whole and was made for this key."""
        try:
            record = Record(**json.loads((folder / _RECORD).read_bytes()))
        except (OSError, ValueError, TypeError):
            return None
        is_whole = (folder / "feedback.txt").exists() and (folder / "results.json").exists()
        return record if is_whole and record.key == key else None


def save(folder: Path, key: str, grade: Grade) -> Record:
    """Writes the feedback, and then the record that vouches for it."""
    (folder / _RECORD).unlink(missing_ok=True)
    grade = traces.save_all(grade, folder / "traces", lambda page: f"traces/{page.name}")
    results_file.write(folder / "results.json", grade)
    files.write(folder / "feedback.txt", report.render(grade, report.plain) + "\n")
    record = Record.of(key, grade)
    files.write(folder / _RECORD, json.dumps(asdict(record)))
    return record
