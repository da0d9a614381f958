"""Counts the work that a right solution does on the assignment's fixed workload.

test/grading/leaderboards/workload.h is the other end. Callgrind counts every instruction that the
measured part runs, in the students' code, the supplied code and the libraries alike.
"""

import re
import signal
from pathlib import Path

from .. import files, text
from ..assignment import Assignment, Task
from ..errors import CourseError
from ..solution import Solution
from . import diagnostics, faults, health
from .builder import Builder, Unit
from .process import Job, Limits, Outcome, run_untrusted
from .program import describe_end
from .results import Grade, Standing

TARGET = "leaderboard"  # Of the kit.

_INSTRUCTIONS = "instructions"  # Any other count is reported by the workload itself.
_VALGRIND_MEMORY_MB = 4096
_VERIFIED = re.compile(r"^verified((?:\t[^\t\n]+=\d{1,18})*)\n\Z", re.MULTILINE)
_TOTAL = re.compile(r"^totals: (\d+)$", re.MULTILINE)
# How code on x86-64 and on ARM begins a request to Valgrind, such as one to stop counting.
_REQUESTS = (bytes.fromhex("48c1c70348c1c70d"), bytes.fromhex("8c0dcc938c35cc93"))


def measure(builder: Builder, solution: Solution, grade: Grade, cache: Path | None) -> Standing:
    """`grade` is that of `solution`, and `cache` is where its tasks were compiled."""
    assignment = builder.kit.handout.assignment
    tasks = [r.task for r in grade.results if len(r.passed) == len(r.attempts)]
    for task in assignment.tasks:
        if task not in tasks and task.points and not task.extra_credit:
            return Standing(why_not=f"{task.name} does not pass all its tests yet")
    builder.prepare([TARGET])
    units: dict[Task, Unit] = {}
    for task in tasks:
        if not isinstance(unit := builder.compile(task, solution, cache), Unit):
            return Standing(why_not=f"{task.name} does not compile: {unit.summary}")
        if any(map(unit.object_file.read_bytes().__contains__, _REQUESTS)):
            return Standing(why_not=f"{task.name} gives orders to Valgrind")
        units[task] = unit

    with files.scratch() as folder:
        if not (linked := builder.link(folder / "workload", [TARGET], units)).succeeded:
            said = diagnostics.link_error(tasks[0], linked, builder.kit.handout.root).summary
            return Standing(why_not=f"the tasks do not link into one program: {said}")
        outcome, total = _run(builder, folder / "workload")
    if outcome.status == -signal.SIGKILL and not outcome.timed_out:
        faults.require_fair_failure("Valgrind", outcome.status, "")
    if total is None and not outcome.timed_out:
        builder.prepare(["harness"])
        health.require_valgrind(builder, lambda control: _control(builder, control))
    if not (outcome.succeeded and total is not None and (end := _VERIFIED.search(outcome.output))):
        return Standing(why_not=_why_it_failed(outcome, assignment))

    reported = (field.rpartition("=") for field in end[1].split("\t")[1:])
    counts = {name: int(number) for name, _, number in reported}
    counts |= {_INSTRUCTIONS: total} if total else {}
    for name in (name for name in assignment.leaderboard if name not in counts):
        mend = "; install Valgrind's headers, and run make clean" if name == _INSTRUCTIONS else ""
        raise CourseError(f"the leaderboard's workload gives no count of {name}{mend}")
    return Standing(tuple((name, counts[name]) for name in assignment.leaderboard))


def _run(builder: Builder, program: Path) -> tuple[Outcome, int | None]:
    """Runs a program in its own folder. Returns too the instructions, if Callgrind reported."""
    assignment = builder.kit.handout.assignment
    command = [
        *("valgrind", "--command-line-only=yes", "--tool=callgrind", "--quiet", "--vgdb=no"),
        *("--instr-atstart=no", "--read-inline-info=no", "--dump-line=no"),
        *("--callgrind-out-file=counts", f"./{program.name}"),
    ]
    # No path that the program sees may vary, since its length would move what is allocated later.
    variables = {"TMPDIR": ".", "LD_BIND_NOW": "1"}
    limits = Limits(assignment.test_seconds * 4, assignment.memory_mb + _VALGRIND_MEMORY_MB)
    outcome = run_untrusted(Job(command, program.parent, limits, (), variables), builder.sandbox)
    total = _TOTAL.search(files.read_start(program.with_name("counts"), 64 << 20).decode("latin-1"))
    return outcome, int(total[1]) if total else None


def _control(builder: Builder, program: Path) -> tuple[Outcome, bool]:
    outcome, total = _run(builder, program)
    return outcome, total is not None


def _why_it_failed(outcome: Outcome, assignment: Assignment) -> str:
    if outcome.status == 1 and not outcome.timed_out:
        return "on the workload, " + text.head(outcome.output.strip().rpartition("\n")[2], 1)
    return "on the workload: " + describe_end(outcome, assignment.test_seconds * 4)
