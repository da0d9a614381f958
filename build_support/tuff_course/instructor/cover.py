"""The lines that head a student's feedback: whose it is, what came in and when, and the grade."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from .. import files
from ..text import printable
from .course import Course


def cover(course: Course, lines: Iterable[tuple[str, str]]) -> str:
    """Lays out labelled lines below the assignment's name. Those without a text are left out."""
    title = f"{course.syllabus.title}: {course.assignment.title} ({course.assignment.name})"
    rows = (f"{label + ':':<11} {' '.join(text.split())}" for label, text in lines if text)
    return printable("\n".join([title, *rows]))


def read_results(path: Path) -> dict[str, Any]:
    results: dict[str, Any] = json.loads(path.read_bytes())
    return results


def write_results(path: Path, results: dict[str, Any], heading: str) -> None:
    """Writes a results.json with `heading` above its output."""
    output = f"{heading}\n\n{results.get('output', '')}"
    files.write(path, json.dumps({**results, "output": output}, indent=2) + "\n")
