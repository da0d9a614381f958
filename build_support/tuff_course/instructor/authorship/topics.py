"""Reads talk.toml, which says what the sheets of an assignment may ask about."""

import random
import re
from dataclasses import dataclass

from ...assignment import Task
from ...errors import CourseError, unknown_name
from ...grading.results import GradedTest
from ...settings import Settings
from ..course import Course
from ..repository import read_toml
from .questions import Question


@dataclass(frozen=True)
class Cases:
    """The inputs on which a sheet may show a run."""

    test: GradedTest
    checks: range  # The numbers of the test's checks that will do.
    rows: tuple[tuple[int, int], ...]  # For each table: how many rows to keep, and of how many.

    def draw_case(self, rng: random.Random) -> str:
        """Returns the token of a check, on some of its rows."""
        kept = (sorted(rng.sample(range(total), count)) for count, total in self.rows)
        return "_".join([str(rng.choice(self.checks)), *map(_rows_token, kept)])

    def whole_cases(self) -> list[str]:
        """Returns tokens that name every row that `draw_case` can."""
        rows = [_rows_token(list(range(total))) for _, total in self.rows]
        return ["_".join([str(check), *rows]) for check in self.checks]


@dataclass(frozen=True)
class Topic:
    task: Task
    kind: str  # A sheet has at most one topic of a kind. Earlier kinds are preferred.
    question: Question
    cases: Cases | None  # Without any, the sheet asks about the code alone.


def read_topics(course: Course) -> list[Topic]:
    path = f"course/{course.assignment.name}/talk.toml"
    if not (course.root / path).exists():
        raise CourseError(f"there is no {path}; docs/authorship.md says how to write one")
    settings = read_toml(course.root, path)
    settings.allow_only("topic")
    return [_parse_topic(course, entry) for entry in settings.tables("topic")]


def _parse_topic(course: Course, entry: Settings) -> Topic:
    entry.allow_only("task", "kind", "test", "checks", "rows", "question", "answer")
    tasks = {task.name: task for task in course.assignment.tasks}
    if (task := tasks.get(entry.text("task"))) is None:
        entry.fail(f"in 'task': {unknown_name('task', entry.text('task'), tasks)}")
    has_run = not {"test", "checks", "rows"}.isdisjoint(entry.values)
    cases = _parse_cases(task, entry) if has_run else None
    question = Question(entry.word("question", ".{1,220}"), entry.text("answer"))
    return Topic(task, entry.text("kind"), question, cases)


def _parse_cases(task: Task, entry: Settings) -> Cases:
    if not task.executor:
        entry.fail("a sheet shows runs only of executors, so leave out 'test', 'checks' and 'rows'")
    rows = []
    for written in entry.texts("rows"):
        match = re.fullmatch(r"([1-9]) of ([0-9]{1,4})", written)
        if not match or int(match[1]) > int(match[2]):
            entry.fail(f"'rows' must hold texts from '1 of 1' to '9 of 9999', but has '{written}'")
        rows.append((int(match[1]), int(match[2])))
    checks = list(map(int, entry.word("checks", "[1-9][0-9]?(-[1-9][0-9]?)?", "1").split("-")))
    test = GradedTest(f"{task.suite}.{entry.word('test', '[A-Za-z0-9_]+')}")
    return Cases(test, range(min(checks), max(checks) + 1), tuple(rows))


def _rows_token(rows: list[int]) -> str:
    """The harness takes only the shortest spelling, in which a run is a range."""
    starts = [row for row in rows if row - 1 not in rows]
    ends = [row for row in rows if row + 1 not in rows]
    return "r" + ".".join(f"{a}-{b}" if a < b else str(a) for a, b in zip(starts, ends))
