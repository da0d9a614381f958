"""The gradebooks: a plain table, and one each for Canvas and Moodle to import."""

import csv
import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ... import files
from ...assignment import FULL_MARKS, Assignment
from ...text import printable
from .student import Student


@dataclass(frozen=True)
class Row:
    student: Student
    folder: str
    late: bool
    score: float | None  # None if the submission is not graded. Importing it then changes nothing.
    task_scores: Sequence[float]
    status: str


def write_gradebooks(
    folder: Path, assignment: Assignment, canvas_column: str, rows: Sequence[Row]
) -> None:
    tasks = [task.name for task in assignment.tasks]
    plain = [["Name", "ID", "Email", "Score", "Late", "Status", "Feedback", *tasks]]
    canvas = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", canvas_column],
        ["Points Possible", "", "", "", "", str(FULL_MARKS)],
    ]
    moodle = [
        ["Identifier", "Full name", "ID number", "Email address", "Grade", "Last modified (grade)"]
    ]
    for row in rows:
        who, score = row.student, "" if row.score is None else f"{row.score:g}"
        known_as = who.student_id or who.canvas_id or who.moodle_participant
        details = ["late" if row.late else "", row.status, f"students/{row.folder}/feedback.txt"]
        task_scores = [f"{points:g}" for points in row.task_scores] or [""] * len(tasks)
        plain.append([who.name, known_as, who.email, score, *details, *task_scores])
        canvas.append([who.name, who.canvas_id, who.student_id, who.email, "", score])
        participant = who.moodle_participant and f"Participant {who.moodle_participant}"
        moodle.append([participant, who.name, who.student_id, who.email, score, ""])

    files.write(folder / "gradebook.csv", "\ufeff" + _csv(plain))  # Excel needs the mark.
    files.write(folder / "gradebook-canvas.csv", _csv(canvas))
    files.write(folder / "gradebook-moodle.csv", _csv(moodle))


def _csv(rows: Iterable[Sequence[str]]) -> str:
    buffer = io.StringIO()
    # Quoted throughout, so that a spreadsheet that splits at semicolons cannot start a formula.
    csv.writer(buffer, quoting=csv.QUOTE_ALL).writerows(map(_as_text, row) for row in rows)
    return buffer.getvalue()


def _as_text(cell: str) -> str:
    """Keeps a spreadsheet from taking a name for a formula."""
    cell = printable(cell)
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
