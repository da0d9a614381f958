"""Reads the messages of compiler, linker and clang-tidy."""

import re
from dataclasses import dataclass
from pathlib import Path

from .. import text
from ..assignment import Task
from . import unsubmitted
from .process import Outcome
from .results import Problem, Verdict

_DIAGNOSTIC = re.compile(r"^(.+?):(\d+):\d+: (?:fatal )?(error|warning): (.*)$", re.MULTILINE)
_LINKER_COMPLAINT = re.compile(r"(undefined (reference|symbol)|multiple def|duplicate symbol).*")
_NO_SUCH_HEADER = re.compile("No such file or directory|file not found")
_SHOWN_LINES = 30


@dataclass(frozen=True)
class Diagnostic:
    path: str
    line: int
    severity: str
    message: str


def parse(output: str) -> list[Diagnostic]:
    found = _DIAGNOSTIC.findall(output)
    return [Diagnostic(path, int(line), severity, said) for path, line, severity, said in found]


def warnings(task: Task, output: str) -> tuple[str, ...]:
    """Returns a line for each of the first few warnings in the task's files."""
    return tuple(
        f"{file}:{warning.line}: compiler warning: {warning.message}"
        for warning in parse(output)
        if (file := task.file_at(warning.path))
    )[:3]


def compile_error(task: Task, outcome: Outcome, root: Path) -> Problem:
    """Describes the first error, at the place in the task's files that led to it."""
    output = outcome.output.replace(f"{root}/", "")
    error = next((found for found in parse(output) if found.severity == "error"), None)
    if error is None:
        summary = "the compiler ran out of time" if outcome.timed_out else "the compiler failed"
        file, line = _first_mention(task, output)
    elif own := task.file_at(error.path):
        summary, file, line = error.message, own, error.line
    else:
        summary = error.message
        file, line = _first_mention(task, output)
    hint = "Mend the first error: later ones often follow from it."
    if _NO_SUCH_HEADER.search(summary):
        hint = f"Check the spelling of this #include. {unsubmitted.HINT}"
    return _problem(summary, file, line, output, hint)


def link_error(task: Task, outcome: Outcome, root: Path) -> Problem:
    output = outcome.output.replace(f"{root}/", "")
    complaint = _LINKER_COMPLAINT.search(output)
    hint = (
        "Every function that is declared and used needs exactly one definition. Keep helpers in "
        "an unnamed namespace; a task cannot call a function defined in another task's .cpp file."
    )
    summary = complaint.group() if complaint else "the linker failed"
    return _problem(summary, *_first_mention(task, output), output, hint)


def _first_mention(task: Task, output: str) -> tuple[str, int]:
    """Finds the line that instantiated a template, or else any line of the task's files."""
    place = "(" + "|".join(map(re.escape, task.files)) + r"):(\d+)"
    match = re.search(place + r":\d+: ", output) or re.search(place, output)
    return (match.group(1), int(match.group(2))) if match else (task.sources[0], 0)


def _problem(summary: str, file: str, line: int, output: str, hint: str) -> Problem:
    shown = re.sub(r"^.* from (\./)?unit\.cpp:\d+[:,]\n", "", output, flags=re.MULTILINE)
    return Problem(
        Verdict.COMPILE_ERROR,
        text.head(summary, 1),
        file,
        line,
        details=text.head(shown, _SHOWN_LINES),
        hint_id="compile_error",
        hint=hint,
    )
