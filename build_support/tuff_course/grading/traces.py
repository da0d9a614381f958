"""Turns the recording of a failed case into a page of the trace viewer.

The recording comes from a process that ran a student's code. So the page is our own, and takes
from it only data that has been rebuilt field by field. docs/tracing.md has the format.
"""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from .. import files
from .events import Event, parse_event
from .results import Attempt, Grade, Problem

VIEWER = "src/execution/tracing/trace_viewer.html"
_LARGEST_RECORDING = 512 << 10
_STEPS = ("Init", "Next", "Close", "done", "row", "end", "error")

Record = dict[str, Any]


@dataclass(frozen=True)
class Recording:
    columns: list[str]
    operators: list[Record]
    steps: list[Record]
    setting: str  # The tables and the plan, as a report shows them.
    wrong_row: int | None
    is_cut: bool

    @staticmethod
    def read(path: Path) -> "Recording":
        recorded = files.read_start(path, _LARGEST_RECORDING)
        first, *events = map(parse_event, recorded.decode(errors="replace").split("\n"))
        operators = _operators(first)
        places = range(len(operators))
        steps = [
            {key: event.fields.get(key) for key in ("event", "operator")}
            | {"text": event.text("text"), "values": event.texts("values")}
            for event in events
            if event.text("event") in _STEPS and event.position("operator") in places
        ]
        kinds = {event.text("event"): event for event in events}
        return Recording(
            first.texts("columns"),
            operators,
            steps,
            setting=kinds.get("setting", Event({})).text("text"),
            wrong_row=kinds.get("wrong_row", Event({})).position("position"),
            is_cut="cut" in kinds or len(recorded) == _LARGEST_RECORDING,
        )

    def first_wrong_step(self, hint_id: str) -> int:
        return _first_wrong_step(self.steps, self.wrong_row, hint_id)


def make_page(viewer: Path, path: Path, problem: Problem) -> str:
    """Returns a page that opens at the first wrong step, or nothing if no executor was called."""
    recording = Recording.read(path)
    if not recording.steps:
        return ""
    plan: Record = {
        "event": "plan",
        "title": problem.test,
        "columns": recording.columns,
        "operators": recording.operators,
    }
    wrong_step = recording.first_wrong_step(problem.hint_id)
    return fill_in(viewer, [plan, *recording.steps], problem, wrong_step, recording.is_cut)


def fill_in(
    viewer: Path, records: Sequence[Record], problem: Problem, wrong_step: int, is_cut: bool
) -> str:
    """Returns the page `viewer`, with the records and the verdict as its data."""
    wrong: Record = {
        "event": "wrong",
        "step": wrong_step,
        "text": f"{problem.verdict.label}: {problem.summary}",
        "location": problem.location,
        "hint": problem.hint,
        "details": problem.details,
    }
    data = "\n".join(map(json.dumps, [*records, wrong, *[{"event": "cut"}] * is_cut]))
    return viewer.read_text("utf-8").replace("@DATA@", data.replace("<", "\\u003c"))


def save(problem: Problem, folder: Path, link: Callable[[Path], str] = Path.as_uri) -> Problem:
    """Writes the problem's page, if it has one, and returns the problem with a link to that."""
    if not problem.trace_page:
        return problem
    path = folder / f"{problem.test.replace('/', '-')}.html"
    files.write(path, problem.trace_page)
    return replace(problem, trace_link=link(path))


def save_all(grade: Grade, folder: Path, link: Callable[[Path], str] = Path.as_uri) -> Grade:
    """The same for each failed test. The pages of an earlier run of these tasks are removed."""

    def saved(attempt: Attempt) -> Attempt:
        return replace(attempt, problem=attempt.problem and save(attempt.problem, folder, link))

    for result in grade.results:
        for stale in folder.glob(f"{result.task.suite}.*.html"):
            stale.unlink()
    results = (replace(r, attempts=tuple(map(saved, r.attempts))) for r in grade.results)
    return replace(grade, results=tuple(results))


def _operators(plan: Event) -> list[Record]:
    """Returns a tree: the root first, and each of the others after its parent."""
    operators: list[Record] = []
    for operator in plan.events("operators"):
        parent = operator.position("parent")
        if parent not in (range(len(operators)) or [None]):
            return []
        texts = {key: operator.text(key) for key in ("name", "detail", "heading")}
        operators.append({**texts, "parent": parent})
    return operators


def _first_wrong_step(steps: Sequence[Record], wrong_row: int | None, hint_id: str) -> int:
    """Counts from 1. Where nothing else is known, as after a crash, it is the last step."""
    numbered = list(enumerate(steps, 1))
    if wrong_row is not None:
        of_root = [(number, step["event"]) for number, step in numbered if step["operator"] == 0]
        start = max((number for number, event in of_root if event == "Init"), default=0)
        answers = [n for n, event in of_root if n > start and event in ("row", "end")]
        return answers[wrong_row] if wrong_row < len(answers) else len(steps)
    errors = [number for number, step in numbered if step["event"] == "error"]
    if errors and hint_id == "error_swallowed":
        return min(errors[0] + 1, len(steps))
    number = len(steps)
    while number in errors and number - 1 in errors:
        number -= 1  # Back to where the exception was thrown.
    return number
