"""Finds code that compiles in the student's folder only because of a file that is not submitted."""

import json
import os
import re
from collections.abc import Collection, Iterator
from pathlib import Path

from ..assignment import Task
from ..handout import Handout
from ..layout import ORIGINAL_HEADERS
from ..solution import Solution, includes
from .results import Problem, Verdict

HINT_ID = "not_submitted"
HINT = (
    "Only the files that README.md lists are submitted. They are graded with the supplied headers "
    "as those were handed out. Move your helpers into the task's own files."
)


def dependencies(rule: str, folder: Path) -> Iterator[str]:
    """Yields the paths in the rule that the compiler's -MD wrote while it ran in `folder`."""
    for word in re.findall(r"(?:\\[ #]|\S)+", rule.replace("\\\n", " "))[1:]:
        yield os.path.normpath(folder / re.sub(r"\\([ #])|\$(\$)", r"\1\2", word))


def stray_header(
    task: Task, part: Solution, read: Collection[str], root: Path, supplied: Collection[str]
) -> Problem | None:
    """Returns a problem if a file that the compiler has `read` will not be there for grading."""
    spelt = {name for text in part.texts.values() for name in includes(text)}
    for path in sorted(read):
        in_folder = path.removeprefix(f"{root}/")
        is_stray = in_folder != path and in_folder not in supplied
        if is_stray or path in spelt and not path.startswith("/usr/"):
            summary = f"it includes {in_folder}, which is not submitted"
            return problem(summary, *_line_that_includes(task, part, os.path.basename(path)))
    return None


def work_of_other_assignments(handout: Handout, task: Task, read: Collection[str]) -> list[str]:
    """Lists the student's own files among those `read` that belong to another assignment."""
    if task not in handout.assignment.tasks:
        return []
    others = handout.task_files.difference(handout.assignment.files)
    return sorted(path for path in others if f"{handout.root}/{path}" in read
                  and handout.is_changed(path))


def problem(summary: str, file: str, line: int, details: str = "") -> Problem:
    return Problem(Verdict.COMPILE_ERROR, summary, file, line, details, HINT_ID, HINT)


def original_headers(handout: Handout) -> Solution:
    return Solution(json.loads((handout.root / ORIGINAL_HEADERS).read_bytes()))


def _line_that_includes(task: Task, part: Solution, name: str) -> tuple[str, int]:
    for path, text in part.texts.items():
        for number, line in enumerate(text.split("\n"), 1):
            if any(os.path.basename(header) == name for header in includes(line)):
                return path, number
    return task.sources[0], 0
