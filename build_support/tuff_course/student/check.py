"""`make`, `make check-tests`, `make check-valgrind` and `make check-clang-tidy`."""

from dataclasses import replace

from ..console import Style, paint, say
from ..grading import report, results_file, traces
from ..grading.grader import TESTS_ONLY, Checks, Grader
from ..grading.results import Grade, Problem, TaskResult, Verdict
from ..text import counted
from . import history
from .workspace import Workspace


def build(workspace: Workspace) -> bool:
    """Builds every task's test program."""
    folder = workspace.build_folder / "tasks"
    folder.mkdir(parents=True, exist_ok=True)
    programs = workspace.grader().build(workspace.assignment.tasks, workspace.solution, folder)
    for task, program in programs.items():
        if isinstance(program, Problem):
            say(f"{task.name}:\n{report.explain(program)}\n")
        else:
            for warning in program.units[task].warnings:
                say(paint(warning, Style.YELLOW))
    built = not any(isinstance(program, Problem) for program in programs.values())
    if built:
        say(f"Built the test programs in build/tasks/. Next: {workspace.command('check-tests')}")
    return built


def check_tests(workspace: Workspace, task_name: str) -> bool:
    """Grades everything, or runs the tests of one task. Succeeds only at full marks."""
    tasks = workspace.tasks(task_name)
    results = workspace.build_folder / "results.json"
    with results_file.guaranteed(results):
        grader = workspace.grader(TESTS_ONLY if task_name else Checks())
        grader.makes_traces = True
        grade = traces.save_all(grader.grade(workspace.solution, tasks), workspace.trace_folder)
        grade = Grade(tuple(_note_suspects(result, grader, workspace) for result in grade.results))
        results_file.write(results, grade)
    history.remember(workspace, grade)
    say(f"\n{paint(workspace.heading, Style.BOLD)}\n\n{report.render(grade)}\n")
    for warning in workspace.warnings():
        say(paint(warning, Style.YELLOW))
    say(paint("Next: ", Style.BOLD) + _next_step(workspace, grade, whole=not task_name))
    return grade.is_full


def check_only(workspace: Workspace, task_name: str, checks: Checks) -> bool:
    """Shows every finding of Valgrind or clang-tidy. Failed tests are not its concern."""
    grade = workspace.grader(checks).grade(workspace.solution, workspace.tasks(task_name))
    clean = True
    for result in grade.results:
        problems = [problem for deduction in result.deductions for problem in deduction.problems]
        if not result.deductions:
            reason = "it costs no points" if result.passed else "none of its tests passes yet"
            say(f"{result.task.name}: not checked, since {reason}")
        else:
            say(f"{result.task.name}: {counted(len(problems), 'finding')}")
        for problem in problems:
            say(f"\n{report.explain(problem)}\n")
            clean = False
    return clean


def _note_suspects(result: TaskResult, grader: Grader, workspace: Workspace) -> TaskResult:
    """If a task fails, names each task that it needs and that fails tests of its own."""
    fails = any(problem.verdict.stops_a_test for problem in result.problems)
    waits = any(problem.verdict is Verdict.WAITING for problem in result.problems)
    if not result.task.needs or not (fails or waits):
        return result
    grader.shows_progress = grader.makes_traces = False
    needs = [workspace.assignment.task(name) for name in result.task.needs]
    notes = [
        f"{result.task.name} runs on your {needed.task.name}, which fails its own tests "
        f"({needed.problems[0].verdict.label}). That may be the cause: "
        f"make check-tests TASK={needed.task.name}"
        for needed in grader.grade(workspace.solution, needs).results
        if len(needed.passed) < len(needed.attempts) and (fails or needed.problems[0].is_mistake)
    ]
    return replace(result, notes=(*result.notes, *notes))


def _next_step(workspace: Workspace, grade: Grade, *, whole: bool) -> str:
    check_all = workspace.command("check-tests")
    if (result := grade.first_to_fix) is None or grade.is_full:
        if whole:
            return f"full marks. `{workspace.command('submit')}` packs your files."
        return f"these tests pass. `{check_all}` grades every task, with Valgrind and lint."
    problem, name = result.problems[0], result.task.name
    if problem.verdict is Verdict.WAITING:
        return f"{name} {problem.summary}. Finish that task first."
    if problem.verdict is Verdict.NOT_IMPLEMENTED:
        page = next(path for path in workspace.handout.listing.paths if "ASSIGNMENT.md" in path)
        return (
            f"read about {name} in {page}, write the code at\n"
            f"      {paint(problem.location, Style.BOLD)}, then run: make check-tests TASK={name}"
        )
    if len(result.passed) == len(result.attempts):
        return f"mend the first problem above, then run: {check_all}"
    return f"mend the first problem above, then run: make check-tests TASK={name}"
