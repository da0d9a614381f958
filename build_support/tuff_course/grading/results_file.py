"""Writes results.json, in the format that Gradescope reads."""

import contextlib
import json
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

from .. import files
from ..errors import CourseError
from ..text import printable
from . import report
from .results import Grade, Problem, TaskResult, rounded


@contextlib.contextmanager
def guaranteed(path: Path) -> Iterator[None]:
    """Sees to it that `path` holds this run's outcome, even if it never gets to `write`."""
    _dump(path, 0, "Grading did not finish.", [])
    try:
        yield
    except (CourseError, OSError) as error:
        _dump(path, 0, printable(f"Grading did not finish: {error}"), [])
        raise


def write(path: Path, grade: Grade, warning: str = "") -> None:
    notes = [printable(note) for result in grade.results for note in result.notes]
    output = "\n".join(filter(None, [warning, report.score_table(grade, report.plain), *notes]))
    entries = [entry for result in grade.results for entry in _entries(result)]
    _dump(path, rounded(grade.score), output, entries)


def _entries(result: TaskResult) -> Iterator[dict[str, Any]]:
    """Yields an entry for each test, and one with a score of zero or less for each check."""
    worth = result.points_per_test
    for attempt in result.attempts:
        problems = [attempt.problem] if attempt.problem else []
        score = Fraction(0) if problems else worth
        yield _entry(result, attempt.test.name, score, worth, problems)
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
        "tags": [result.task.name],
        "extra_data": facts,
    }


def _dump(path: Path, score: float, output: str, tests: list[dict[str, Any]]) -> None:
    # The default format of the top-level output would render a submission's text as HTML.
    results = {"score": score, "output": output, "output_format": "text", "tests": tests}
    files.write(path, json.dumps(results, indent=2) + "\n")
