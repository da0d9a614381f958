"""Remembers how each task did when it was last tested, for `make submit` to report."""

import json
from pathlib import Path
from typing import Any

from .. import files
from ..assignment import Task
from ..grading.results import Grade
from .workspace import Workspace

_LARGEST_HISTORY = 1 << 20


def remember(workspace: Workspace, grade: Grade) -> None:
    history = _read(workspace)
    for result in grade.results:
        code, earlier = _code_of(workspace, result.task), history.get(result.task.name, {})
        findings = [deduction.check for deduction in result.deductions if deduction.problems]
        if not result.deductions and earlier.get("code") == code:
            findings = earlier.get("findings", [])  # This run made no checks, so they stand.
        history[result.task.name] = {
            "code": code,
            "version": workspace.handout.listing.version,
            "passed": len(result.passed),
            "tests": len(result.attempts),
            "findings": findings,
        }
    files.write(_path(workspace), json.dumps(history))


def last_outcome(workspace: Workspace, task: Task) -> tuple[str, bool]:
    """Says how the task last did, and whether that shows that its present code is right."""
    if not (last := _read(workspace).get(task.name)):
        return "not tested yet", False
    outcome = f"passed {last['passed']} of {last['tests']} tests"
    if last["findings"]:
        outcome += f", with findings of {' and '.join(last['findings'])}"
    if last["code"] != _code_of(workspace, task):
        return f"{outcome}, but you have changed it since", False
    if last["version"] != workspace.handout.listing.version:
        return f"{outcome}, but in an older version of the handout", False
    return outcome, last["passed"] == last["tests"] and not last["findings"]


def _code_of(workspace: Workspace, task: Task) -> str:
    return workspace.solution.part_for(task).digest()


def _path(workspace: Workspace) -> Path:
    return workspace.build_folder / "history" / f"{workspace.assignment.name}.json"


def _read(workspace: Workspace) -> dict[str, Any]:
    try:
        return dict(json.loads(files.read_start(_path(workspace), _LARGEST_HISTORY)))
    except (ValueError, TypeError):
        return {}
