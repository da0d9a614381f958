"""The grading pipeline: compile, link, test, then Valgrind and clang-tidy."""

import functools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from .. import files
from ..assignment import Task
from ..solution import Solution
from . import diagnostics, health, leaderboard
from .builder import Builder, Unit
from .lint import check_lint
from .memcheck import check_memory_together
from .parallel import core_count, run_all
from .program import Program
from .results import Attempt, Grade, GradedTest, Problem, TaskResult
from .scoreboard import Findings, Scoreboard


@dataclass(frozen=True)
class Checks:
    """Which checks follow the tests."""

    memory: bool = True
    lint: bool = True


TESTS_ONLY = Checks(memory=False, lint=False)


class Grader:
    """Grades solutions of one assignment. A task that it has seen before is not run again.

    With `isolated`, each task is linked with the fallback of every other, so nothing but its own
    code decides its score. That takes a fallback that works: the reference. Otherwise a task is
    linked with the solution's own version of the tasks it needs.
    """

    def __init__(
        self, builder: Builder, *, isolated: bool, seed: str | None, checks: Checks = Checks()
    ) -> None:
        self.builder = builder
        self.assignment = builder.kit.handout.assignment
        self.shows_progress = True
        self.makes_traces = False
        self.workers = core_count()
        self.is_isolated = isolated
        self._seed = seed
        self._checks = checks
        self._seen: dict[tuple[str, ...], TaskResult] = {}

    def prepare(self, tasks: Sequence[Task]) -> dict[Task, list[GradedTest]]:
        """Does all that depends on no solution, and returns the tests of each task."""
        suites = (target for task in tasks for target in self.builder.kit.suites_of(task).values())
        ranks = self.is_isolated and self.assignment.leaderboard
        self.builder.prepare(["harness", *suites, *([leaderboard.TARGET] if ranks else [])])
        return dict(zip(tasks, run_all(self.builder.tests_of, tasks, workers=self.workers)))

    def grade(
        self,
        solution: Solution,
        tasks: Sequence[Task] | None = None,
        on_progress: Callable[[Grade], None] | None = None,
    ) -> Grade:
        """Grades `tasks`, or else the whole assignment.

        `on_progress` gets, again and again, the grade that stands if grading stops there.
        """
        keys = {task: self._key(task, solution) for task in tasks or self.assignment.tasks}
        with files.scratch() as folder:
            if unseen := [task for task, key in keys.items() if key not in self._seen]:
                board = Scoreboard(self.prepare(unseen), self._percentages(), on_progress)
                programs = self.build(unseen, solution, folder)
                self._run_tests(programs, board)
                self._run_checks(programs, solution, board)
                self._seen.update((keys[result.task], result) for result in board.grade().results)
            grade = Grade(tuple(self._seen[key] for key in keys.values()))
            if tasks or not (self.is_isolated and self.assignment.leaderboard):
                return grade
            return Grade(grade.results, leaderboard.measure(self.builder, solution, grade, folder))

    def build(
        self, tasks: Sequence[Task], solution: Solution, folder: Path
    ) -> dict[Task, Program | Problem]:
        """Makes the test program of each task in `folder`, or says why there can be none."""
        self.prepare(tasks)
        involved = list(dict.fromkeys(own for task in tasks for own in [task, *self._needs(task)]))
        cache = folder if self.is_isolated else None  # A class's objects are not worth keeping.
        compile_task = functools.partial(self.builder.compile, solution=solution, cache=cache)
        compiled = run_all(compile_task, involved, self._label("Compiling"), self.workers)
        link = functools.partial(self._link, solution, dict(zip(involved, compiled)), folder)
        return dict(zip(tasks, run_all(link, tasks, workers=self.workers)))

    def _link(
        self, solution: Solution, compiled: Mapping[Task, Unit | Problem], folder: Path, task: Task
    ) -> Program | Problem:
        if isinstance(unit := compiled[task], Problem):
            health.require_compiler(self.builder, task, unit)
            return unit
        needed = {
            other: other_unit
            for other in self._needs(task)
            if isinstance(other_unit := compiled[other], Unit)
        }
        # A needed task that does not compile or link gives way to its starter, and is waited for.
        choices: list[dict[Task, Unit]] = [needed, {}] if needed else [{}]
        for companions in choices:
            path, units = folder / f"{task.name}_test", {**companions, task: unit}
            program = Program(self.builder, path, task, units, self._seed, solution)
            if (outcome := program.link()).succeeded:
                return program
        health.require_linker(self.builder, folder / f"{task.name}_control")
        return diagnostics.link_error(task, outcome, self.builder.kit.handout.root)

    def _run_tests(self, programs: Mapping[Task, Program | Problem], board: Scoreboard) -> None:
        def attempt(job: tuple[Task, GradedTest]) -> None:
            task, test = job
            if isinstance(program := programs[task], Problem):
                board.add_attempt(task, Attempt(test, program))
            elif board.is_wanted(task, test):
                made = program.run(test)
                made = program.traced(made) if self.makes_traces else made
                board.add_attempt(task, made, program.units[task].warnings)

        run_all(attempt, board.tests_in_turns(), self._label("Running the tests"), self.workers)

    def _run_checks(
        self, programs: Mapping[Task, Program | Problem], solution: Solution, board: Scoreboard
    ) -> None:
        """A task that has earned nothing has nothing to lose, and is not checked."""
        earning = [
            (program, result)
            for result in board.grade().results
            if result.passed and isinstance(program := programs[result.task], Program)
        ]
        tasks = [result.task for _, result in earning]
        checks: dict[str, Callable[[], Findings]] = {
            "Valgrind": lambda: check_memory_together(earning),
            "clang-tidy": lambda: check_lint(self.builder, tasks, solution),
        }
        names = list(self._percentages()) if earning else []
        label = self._label("Running " + " and ".join(names))
        run_all(lambda name: board.add_findings(name, checks[name]()), names, label, self.workers)

    def _percentages(self) -> dict[str, int]:
        percentages = {
            "Valgrind": self.assignment.memory_percent if self._checks.memory else 0,
            "clang-tidy": self.assignment.lint_percent if self._checks.lint else 0,
        }
        return {check: percent for check, percent in percentages.items() if percent}

    def _needs(self, task: Task) -> list[Task]:
        return [] if self.is_isolated else [self.assignment.task(name) for name in task.needs]

    def _key(self, task: Task, solution: Solution) -> tuple[str, ...]:
        return task.name, *(solution.part_for(own).digest() for own in [task, *self._needs(task)])

    def _label(self, step: str) -> str | None:
        return step if self.shows_progress else None
