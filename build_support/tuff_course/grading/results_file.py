"""Writes results.json, in the format that Gradescope reads."""

import contextlib
import json
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

from .. import files
from ..errors import CourseError, NothingToGrade
from ..text import printable
from . import report
from .results import Grade, Problem, TaskResult, rounded


@contextlib.contextmanager
def guaranteed(path: Path) -> Iterator[None]:
    """Sees to it that `path` holds this run's outcome. A run that fails leaves no score in it."""
    path.unlink(missing_ok=True)  # On a full disk, an earlier score could not be overwritten.
    _dump(path, "Grading did not finish.")
    try:
        yield
    except (CourseError, OSError) as error:
        path.unlink(missing_ok=True)
        score = {"score": 0, "tests": []} if isinstance(error, NothingToGrade) else {}
        with contextlib.suppress(OSError):
            _dump(path, printable(f"Grading did not finish: {error}"), **score)
        raise


@contextlib.contextmanager
def only_if_finished(path: Path) -> Iterator[None]:
    """Removes `path` if the run fails. Gradescope then reports an error, and gives no score."""
    path.unlink(missing_ok=True)
    try:
        yield
    except NothingToGrade as error:
        _dump(path, printable(f"There is nothing to grade: {error}"), score=0, tests=[])
    except Exception:
        path.unlink(missing_ok=True)
        raise


def write(path: Path, grade: Grade, warning: str = "") -> None:
    notes = [printable(note) for result in grade.results for note in result.notes]
    notes += [f"Leaderboard: {line}" for line in report.standing_lines(grade.standing)]
    output = "\n".join(filter(None, [warning, report.score_table(grade, report.plain), *notes]))
    entries = [entry for result in grade.results for entry in _entries(result)]
    ranks = [{"name": name, "value": n, "order": "asc"} for name, n in grade.standing.counts]
    leaderboard = {"leaderboard": ranks} if ranks else {}
    _dump(path, output, score=rounded(grade.score), tests=entries, **leaderboard)


def _entries(result: TaskResult) -> Iterator[dict[str, Any]]:
    """Yields an entry for each test, and one with a score of zero or less for each check."""
    for attempt in result.attempts:
        problems = [attempt.problem] if attempt.problem else []
        score = Fraction(0) if problems else result.worth(attempt.test)
        most = Fraction(0) if result.task.extra_credit else result.worth(attempt.test)
        yield _entry(result, attempt.test.name, score, most, problems)
    for deduction in result.deductions:
        name = f"{result.task.name}: {deduction.check}"
        yield _entry(result, name, -result.cost(deduction), Fraction(0), deduction.problems)


def _entry(
    result: TaskResult, name: str, score: Fraction, worth: Fraction, problems: Sequence[Problem]
) -> dict[str, Any]:
    facts: dict[str, str | int] = {"verdict": "passed"}
    if problems:
        first = problems[0]
        facts = {
            "verdict": first.verdict.value,
            "file": printable(first.file),
            "line": first.line,
            "hint_id": printable(first.hint_id),
        }
    return {
        "name": name,
        "score": round(float(score), 4),
        "max_score": round(float(worth), 4),
        "status": "failed" if problems else "passed",
        "output": "\n\n".join(report.explain(problem, report.plain) for problem in problems),
        "tags": [result.task.name, *(["extra credit"] if result.task.extra_credit else [])],
        "extra_data": facts,
    }


def _dump(path: Path, output: str, **fields: Any) -> None:
    # The default format of the top-level output would render a submission's text as HTML.
    results = {"output": output, "output_format": "text", **fields}
    files.write(path, json.dumps(results, indent=2) + "\n")
