"""Runs tests under Valgrind, and turns its XML into leaks and memory errors."""

import contextlib
import re
from collections.abc import Sequence
from pathlib import Path
from xml.etree import ElementTree

from .. import files
from . import stack
from .process import Limits, run_untrusted
from .program import Program, describe_end, replay_command
from .results import GradedTest, Problem, Verdict

_VALGRIND_MEMORY_MB = 4096  # Address space that Valgrind needs on top of the program's.
_MOST_PROBLEMS = 5
_TEST_BODY = re.compile(r"(\w+?Test)_(\w+)_Test::TestBody")
_DANGLING = (
    "The memory has been freed, or lies outside its block. Look for a pointer, reference, "
    "iterator or view that is kept after its owner has grown, moved on or been destroyed."
)
_UNINITIALISED = (
    "A value is used before anything was stored in it. Give every member and local variable an "
    "initial value, and make sure that Init sets all the state that Next reads."
)
_NULL = (
    "A null pointer is followed. Look for an absent predicate, a look-up that found nothing, or a "
    "member that Init never set."
)
_NEAR_NULL = re.compile(r"Address 0x[0-9a-f]{1,3} is not stack'd")
_FREED_WRONGLY = (
    "Memory is freed twice, or not in the way it was allocated. Give each object one owner, such "
    "as a std::unique_ptr or a container, and let the owner free it."
)
_HINTS_BY_KIND = {
    "Leak_DefinitelyLost": (
        "Memory allocated here is never freed. Hold it by value or in a std::unique_ptr, and "
        "remember that Init may run many times and that any call may throw."
    ),
    "InvalidRead": _DANGLING,
    "InvalidWrite": _DANGLING,
    "UninitCondition": _UNINITIALISED,
    "UninitValue": _UNINITIALISED,
    "SyscallParam": _UNINITIALISED,
    "InvalidFree": _FREED_WRONGLY,
    "MismatchedFree": _FREED_WRONGLY,
}


def check_memory(
    program: Program, tests: Sequence[GradedTest], root: Path, case: str = ""
) -> tuple[Problem, ...]:
    """Runs `tests`, which are known to pass, on light inputs in one Valgrind process."""
    assignment = program.assignment
    limits = Limits(assignment.valgrind_seconds, assignment.memory_mb + _VALGRIND_MEMORY_MB)
    with files.scratch() as folder:
        command: list[str | Path] = [
            *("valgrind", "--command-line-only=yes", "--child-silent-after-fork=yes", "--vgdb=no"),
            *("--xml=yes", "--xml-file=memcheck.xml", "--num-callers=50", "--read-inline-info=no"),
            "--show-leak-kinds=definite",
            f"--suppressions={root / 'build_support' / 'valgrind.supp'}",
            program.path,
            "--gtest_filter=" + ":".join(test.name for test in tests),
        ]
        variables = {**program.variables(case), "TUFF_LIGHT": "1"}
        outcome = run_untrusted(command, folder, limits, variables)
        errors = _read_errors(folder / "memcheck.xml")

    problems: dict[tuple[Verdict, str], Problem] = {}
    found = filter(None, (_describe(error, program, tests, case) for error in errors))
    order = {test.name: position for position, test in enumerate(tests)}
    for problem in sorted(found, key=lambda problem: order.get(problem.test, len(order))):
        problems.setdefault((problem.verdict, problem.location), problem)
    if not errors and (outcome.timed_out or outcome.status not in (0, 1)):
        verdict = Verdict.TIMEOUT if outcome.timed_out else Verdict.CRASH
        summary = "under Valgrind: " + describe_end(outcome, assignment.valgrind_seconds)
        return (Problem(verdict, summary, replay="make check-valgrind"),)
    return tuple(problems.values())[:_MOST_PROBLEMS]


def _read_errors(report: Path) -> list[ElementTree.Element]:
    """Returns the complete errors, even from a report that breaks off."""
    errors = []
    with contextlib.suppress(ElementTree.ParseError, FileNotFoundError):
        for _, element in ElementTree.iterparse(report):
            if element.tag == "error":
                errors.append(element)
    return errors


def _describe(
    error: ElementTree.Element, program: Program, tests: Sequence[GradedTest], case: str
) -> Problem | None:
    """Returns None for an error that belongs to a companion, whose own run is charged for it."""
    lines: list[str] = []
    frames: list[stack.Frame] = []
    for part in error:
        if part.tag in ("what", "xwhat", "auxwhat"):
            said = part.findtext("text") or part.text or ""
            lines.append(re.sub(" in loss record.*| 0x[0-9a-f]+", "", said))
        elif part.tag == "stack":
            called = [_frame(element) for element in part]
            lines.append(stack.describe(stack.frames_in([program.task], called)))
            frames += called
    own = stack.frames_in([program.task], frames)
    if not own and stack.frames_in(program.companions, frames):
        return None

    kind = error.findtext("kind", "")
    follows_null = _NEAR_NULL.match(error.findtext("auxwhat", ""))
    verdict = Verdict.LEAK if kind.startswith("Leak_") else Verdict.MEMORY_ERROR
    running = {".".join(found) for frame in frames for found in _TEST_BODY.findall(frame.function)}
    test = next((test.name for test in tests if test.name in running and not test.hidden), "")
    return Problem(
        verdict,
        lines[0] if lines else kind,
        own[0].file if own else "",
        own[0].line if own else 0,
        details="\n".join(filter(None, lines[1:])),
        hint_id=verdict.value,
        hint=_NULL if follows_null else _HINTS_BY_KIND.get(kind, _DANGLING),
        test=test,
        replay=f"{replay_command(test, case)} VALGRIND=1" if test else "make check-valgrind",
    )


def _frame(element: ElementTree.Element) -> stack.Frame:
    file = f"{element.findtext('dir', '')}/{element.findtext('file', '')}"
    return stack.Frame(element.findtext("fn", "?"), file, int(element.findtext("line", "0")))
