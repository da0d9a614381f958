"""Tells a broken tool from a broken solution.

When a tool fails in a way that either could cause, it is given the supplied code alone. If it fails
on that too, grading stops with a MachineFault. Work that compiles and runs pays nothing for this.
"""

import re
from collections.abc import Callable
from pathlib import Path

from .. import files
from ..assignment import Task
from ..solution import Solution
from .builder import Builder
from .faults import MachineFault
from .process import Outcome
from .results import Problem, Verdict

_REINSTALL = "Install it again; build_support/packages.sh lists the packages."
_NO_SUCH_HEADER = re.compile("No such file or directory|file not found")
_WANTS_DEBUG_SYMBOLS = re.compile("function redirection|must-be-redirected|debuginfo package")


def require_compiler(builder: Builder, task: Task, problem: Problem) -> None:
    """Call this when `task` did not compile. An error at one of its own lines needs no control."""
    is_explained = problem.line and not _NO_SUCH_HEADER.search(problem.summary)
    if is_explained or problem.verdict is not Verdict.COMPILE_ERROR or problem.hint_id == "refused":
        return
    texts = builder.kit.handout.starter.texts
    uncached = Solution({path: f"{text}\n// A control.\n" for path, text in texts.items()})
    with files.scratch() as folder:
        failure = builder.compile(task, uncached, folder)
    if isinstance(failure, Problem):
        cause = f"the compiler fails even on the starter of {task.name}"
        remedy = f"Restore any supplied file that was changed, or mend the compiler. {_REINSTALL}"
        raise MachineFault(cause, remedy, failure.details or failure.summary)


def require_linker(builder: Builder, program: Path) -> None:
    """Links a test program that has no tests and none of the student's code."""
    if not (outcome := builder.link(program, ["harness"], {})).succeeded:
        cause = "the linker fails even on the supplied code"
        raise MachineFault(cause, _REINSTALL, outcome.output)


def require_valgrind(builder: Builder, run: Callable[[Path], tuple[Outcome, bool]]) -> None:
    """`run` runs a program under Valgrind, and tells too whether that wrote its report."""
    with files.scratch() as folder:
        require_linker(builder, folder / "control")
        outcome, has_report = run(folder / "control")
    if outcome.succeeded and has_report:
        return
    remedy = f"It may be too old for the compiler or the C library. {_REINSTALL}"
    if _WANTS_DEBUG_SYMBOLS.search(outcome.output):
        remedy = (
            "Valgrind needs the debug symbols of the C library on the disk, since the grader does "
            "not pass DEBUGINFOD_URLS on. Install libc6-dbg on Debian or Ubuntu, glibc-debuginfo "
            "on Fedora, or glibc-debug on Arch."
        )
    end = f"it ended with status {outcome.status}" if outcome.status else "it wrote no report"
    raise MachineFault(f"Valgrind fails even on the supplied code: {end}", remedy, outcome.output)


def clang_tidy_fault(control: Outcome) -> MachineFault:
    """Explains a run of clang-tidy on the supplied code that failed, or found nothing."""
    if control.succeeded:
        return MachineFault("clang-tidy misses a planted finding", _REINSTALL, control.output)
    remedy = "It may be much older than the compiler, or .clang-tidy may have a mistake."
    if _NO_SUCH_HEADER.search(control.output):
        remedy = (
            "It does not find the C++ library's headers. Install libstdc++-N-dev for the newest N "
            "in /usr/lib/gcc/*/, or a clang-tidy from the same source as the compiler."
        )
    return MachineFault("clang-tidy cannot read the supplied code", remedy, control.output)
