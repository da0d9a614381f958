"""Checks the names in assignment.toml against the code, which takes no compiler."""

import re
from collections.abc import Iterable

from ..assignment import Task
from ..errors import CourseError, unknown_name
from .course import Course
from .repository import matching, read_text

_CLASS = re.compile(r"\b(?:class|struct)\s+(\w+)|\b(\w+)::\w+\(")
_TEST = re.compile(r"\bTEST\w*\(\s*\w+\s*,\s*(\w+)")


def check_names(course: Course) -> None:
    """Refuses an executor, a weighted test or a leaderboard that the code does not have."""
    for owner in course.term:  # A handout has glue for the executors of every assignment.
        for task in (task for task in owner.assignment.tasks if task.executor):
            _require_among(owner, task, "executor", "class", task.executor, _classes(owner, task))
    name = course.assignment.name
    for task in course.assignment.tasks:
        folders = ("test/grading", f"course/{name}/hidden")
        suites = matching(course.root, (f"{folder}/{task.name}_test.cpp" for folder in folders))
        tests = [test for path in suites for test in _TEST.findall(read_text(course.root, path))]
        for test, _ in task.weights:
            _require_among(course, task, "weights", "test", test, tests)
    if course.assignment.leaderboard and not (course.root / course.workload).is_file():
        raise CourseError(f"course/{name}/assignment.toml: 'leaderboard' needs {course.workload}")


def _classes(course: Course, task: Task) -> list[str]:
    """Lists the classes that the task's files declare, or whose functions they name."""
    code = "\n".join(course.reference(task.files).texts.values())
    return sorted({"".join(match) for match in _CLASS.findall(code)})


def _require_among(
    course: Course, task: Task, key: str, kind: str, name: str, known: Iterable[str]
) -> None:
    if name not in known:
        where = f"course/{course.assignment.name}/assignment.toml, task {task.name}"
        raise CourseError(f"{where}: in '{key}': {unknown_name(kind, name, known)}")
