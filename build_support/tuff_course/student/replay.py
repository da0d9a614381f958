"""`make replay`: runs one test or one case of it, by itself, under gdb or under Valgrind."""

import os
from typing import NoReturn

from ..assignment import Task
from ..console import Style, paint, say
from ..errors import CourseError, unknown_name
from ..grading import report, traces
from ..grading.memcheck import check_memory
from ..grading.program import Program
from ..grading.results import GradedTest, Problem
from ..text import printable
from .workspace import Workspace

_OUTPUT_LINES = 500


def replay(workspace: Workspace, name: str, case: str, *, gdb: bool, valgrind: bool) -> bool:
    task, test = _find_test(workspace, name)
    folder = workspace.build_folder / "tasks"
    folder.mkdir(parents=True, exist_ok=True)
    program = workspace.grader().build([task], workspace.solution, folder)[task]
    if isinstance(program, Problem):
        problems = [program]
    elif gdb:
        _debug(program, test, case)
    elif valgrind:
        problems = list(check_memory(program, [test], case))
    else:
        attempt = program.traced(program.run(test, case, _OUTPUT_LINES))
        problems = [traces.save(attempt.problem, workspace.trace_folder)] if attempt.problem else []
        if attempt.printed:
            say(printable(attempt.printed))

    for problem in problems:
        say(f"\n{report.explain(problem)}")
    if not problems:
        say(paint(f"{name}: {'Valgrind found nothing' if valgrind else 'passed'}", Style.GREEN))
    return not problems


def _find_test(workspace: Workspace, name: str) -> tuple[Task, GradedTest]:
    suite, dot, _ = name.partition(".")
    if not dot:
        raise CourseError("name a test as the report does: make replay TEST=Suite.Name")
    tasks = {task.suite: task for task in workspace.assignment.tasks}
    if suite not in tasks:
        raise CourseError(unknown_name("suite", suite, tasks))
    (listed,) = workspace.grader().prepare([tasks[suite]]).values()
    tests = {test.name: test for test in listed}
    if name not in tests:
        raise CourseError(unknown_name("test", name, tests))
    return tasks[suite], tests[name]


def _debug(program: Program, test: GradedTest, case: str) -> NoReturn:
    """Becomes gdb, stopped at the first call of any function in the task's sources."""
    commands = [*(f"rbreak {source}:." for source in program.task.sources), "run"]
    arguments = [argument for command in commands for argument in ("-ex", command)]
    arguments += ["--args", str(program.path), f"--gtest_filter={test.name}"]
    os.execvpe("gdb", ["gdb", "--quiet", *arguments], {**os.environ, **program.settings(case)})
