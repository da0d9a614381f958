"""Runs tests under Valgrind, and turns its XML into leaks and memory errors."""

import contextlib
import re
import signal
from collections.abc import Mapping, Sequence
from pathlib import Path
from xml.etree import ElementTree

from .. import files, text
from ..assignment import Task
from . import faults, health, stack
from .builder import Builder
from .orders import Orders
from .process import Job, Limits, Outcome, run_untrusted
from .program import Program, describe_end, replay_command
from .results import GradedTest, Problem, TaskResult, Verdict
from .scoreboard import Findings

_VALGRIND_MEMORY_MB = 4096  # Address space that Valgrind needs on top of the program's.
_LIGHT_RUN = {"TUFF_LIGHT": "1", "TUFF_NO_ORACLE": "1"}
# Valgrind then translates a third less code. It misses no error, but may see a false one in
# optimised code, so no verdict rests on such a run.
_QUICK_OPTIONS = ("--vex-guest-chase=no",)
_MOST_PROBLEMS = 5
_LARGEST_REPORT = 8 << 20
_FINISHED = "<state>FINISHED</state>"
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


def check_memory_together(earning: Sequence[tuple[Program, TaskResult]]) -> Findings:
    """Checks the public tests that each task has passed.

    Most of Valgrind's time goes on the supplied code, anew in each process. So the tasks first
    run in one program, which can only clear them. Whatever it casts doubt on is run alone.
    """
    tests = {result.task: [t for t in result.passed if not t.hidden] for _, result in earning}
    programs = {result.task: program for program, result in earning}
    needed = {name for task in programs for name in task.needs}
    failing = {result.task for _, result in earning if len(result.passed) < len(result.attempts)}
    alone = {task for task in failing if task.name in needed}  # It could fail the others' tests.
    while len(group := [programs[task] for task in tests if tests[task] and task not in alone]) > 1:
        if not (suspects := _suspects_among(group, tests)):
            break
        alone |= suspects
    else:
        alone |= {program.task for program in group}
    return {
        task: check_memory(program, tests[task]) if task in alone and tests[task] else ()
        for task, program in programs.items()
    }


def check_memory(
    program: Program, tests: Sequence[GradedTest], case: str = ""
) -> tuple[Problem, ...]:
    """Runs `tests`, which are known to pass, on light inputs in one Valgrind process."""
    orders = Orders(tests, {**program.settings(case), **_LIGHT_RUN})
    outcome, errors = _valgrind(program.builder, program.path, orders)

    problems: dict[tuple[Verdict, str], Problem] = {}
    found = filter(None, (_describe(error, program, tests, case) for error in errors))
    order = {test.name: position for position, test in enumerate(tests)}
    for problem in sorted(found, key=lambda problem: order.get(problem.test, len(order))):
        problems.setdefault((problem.verdict, problem.location), problem)
    if not all(problem.file for problem in problems.values()):
        _require_valgrind(program.builder)  # It may be finding fault with the system's libraries.
    if not errors and not orders.all_ran(outcome):
        verdict = Verdict.TIMEOUT if outcome.timed_out else Verdict.CRASH
        seconds = program.builder.kit.handout.assignment.valgrind_seconds
        summary = "under Valgrind: " + describe_end(outcome, seconds)
        return (Problem(verdict, summary, replay=_check_again(program)),)
    return tuple(problems.values())[:_MOST_PROBLEMS]


def _suspects_among(
    group: Sequence[Program], tests: Mapping[Task, Sequence[GradedTest]]
) -> set[Task]:
    """Runs the group as one program. Returns no task only if all is well."""
    first, tasks = group[0], [program.task for program in group]
    units = {task: unit for program in group for task, unit in program.units.items()}
    suites = [first.builder.kit.suites_of(task)[False] for task in tasks]
    all_tests = [test for task in tasks for test in tests[task]]
    orders = Orders(all_tests, {**first.settings(), **_LIGHT_RUN})
    with files.scratch() as folder:
        program = folder / "all_tests"
        if not first.builder.link(program, suites, units, targets_first=True).succeeded:
            return set(tasks)
        outcome, errors = _valgrind(first.builder, program, orders, _QUICK_OPTIONS)
    if not errors and orders.all_passed(outcome):
        return set()
    frames = [_frame(element) for error in errors for element in error.iter("frame")]
    return {task for task in tasks if stack.frames_in([task], frames)} or set(tasks)


def _valgrind(
    builder: Builder, program: Path, orders: Orders, options: Sequence[str] = ()
) -> tuple[Outcome, list[ElementTree.Element]]:
    outcome, report = _run_valgrind(builder, program, orders, options)
    if _FINISHED not in report and not _read_errors(report):
        _require_valgrind(builder)
        if not outcome.timed_out:
            outcome, report = _run_valgrind(builder, program, orders)  # The fault may have passed.
    if outcome.status == -signal.SIGKILL and not outcome.timed_out:
        faults.require_fair_failure("Valgrind", outcome.status, "")
    return outcome, _read_errors(report)


def _require_valgrind(builder: Builder) -> None:
    def run(control: Path) -> tuple[Outcome, bool]:
        outcome, report = _run_valgrind(builder, control, Orders([], {}))
        return outcome, _FINISHED in report

    health.require_valgrind(builder, run)


def _run_valgrind(
    builder: Builder, program: Path, orders: Orders, options: Sequence[str] = ()
) -> tuple[Outcome, str]:
    assignment = builder.kit.handout.assignment
    limits = Limits(assignment.valgrind_seconds, assignment.memory_mb + _VALGRIND_MEMORY_MB)
    with files.scratch() as folder:
        command: list[str | Path] = [
            *("valgrind", "--command-line-only=yes", "--child-silent-after-fork=yes", "--vgdb=no"),
            *("--xml=yes", "--xml-file=memcheck.xml", "--num-callers=50", "--read-inline-info=no"),
            *("--show-leak-kinds=definite", "--errors-for-leak-kinds=definite"),
            "--error-exitcode=99",  # In case the program does away with the report.
            f"--suppressions={builder.compiler.shared / 'build_support/valgrind.supp'}",
            *options,
            program,
        ]
        job = Job(command, folder, limits, [program], orders.variables, orders.encode())
        outcome = run_untrusted(job, builder.sandbox)
        report = files.read_start(folder / "memcheck.xml", _LARGEST_REPORT)
        return outcome, report.decode(errors="replace")


def _read_errors(xml: str) -> list[ElementTree.Element]:
    """Returns the complete errors, even from a report that breaks off or was tampered with."""
    errors = []
    for piece in xml.split("<error>")[1:]:
        with contextlib.suppress(ElementTree.ParseError):
            errors.append(ElementTree.fromstring(f"<error>{piece.split('</error>')[0]}</error>"))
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
    if not own and stack.frames_in(list(program.units), frames):
        return None

    kind = error.findtext("kind", "")
    follows_null = _NEAR_NULL.match(error.findtext("auxwhat", ""))
    verdict = Verdict.LEAK if kind.startswith("Leak_") else Verdict.MEMORY_ERROR
    running = {".".join(found) for frame in frames for found in _TEST_BODY.findall(frame.function)}
    test = next((test.name for test in tests if test.name in running), "")
    return Problem(
        verdict,
        text.head(lines[0] if lines else kind, 1),
        own[0].file if own else "",
        own[0].line if own else 0,
        details=text.head("\n".join(filter(None, lines[1:])), 40),
        hint_id=verdict.value,
        hint=_NULL if follows_null else _HINTS_BY_KIND.get(kind, _DANGLING),
        test=test,
        replay=f"{replay_command(test, case)} VALGRIND=1" if test else _check_again(program),
    )


def _check_again(program: Program) -> str:
    return f"make check-valgrind TASK={program.task.name}"


def _frame(element: ElementTree.Element) -> stack.Frame:
    file = f"{element.findtext('dir', '')}/{element.findtext('file', '')}"
    line = re.fullmatch("[0-9]{1,9}", element.findtext("line", ""))
    return stack.Frame(element.findtext("fn", "?"), file, int(line[0]) if line else 0)
