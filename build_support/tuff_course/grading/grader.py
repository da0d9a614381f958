"""The grading pipeline: compile, link, test, then Valgrind and clang-tidy."""

import functools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from .. import files
from ..assignment import Task
from ..solution import Solution
from . import diagnostics
from .builder import Builder, Unit, suite_target
from .lint import check_lint
from .memcheck import check_memory
from .parallel import run_all
from .program import Program
from .results import Attempt, Deduction, Grade, GradedTest, Problem, TaskResult

Findings = Mapping[Task, tuple[Problem, ...]]


@dataclass(frozen=True)
class Checks:
    """Which checks follow the tests."""

    memory: bool = True
    lint: bool = True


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
        self._isolated = isolated
        self._seed = seed
        self._checks = checks
        self._seen: dict[tuple[str, ...], TaskResult] = {}

    def grade(self, solution: Solution, tasks: Sequence[Task] | None = None) -> Grade:
        """Grades `tasks`, or else the whole assignment."""
        keys = {task: self._key(task, solution) for task in tasks or self.assignment.tasks}
        if unseen := [task for task, key in keys.items() if key not in self._seen]:
            with files.scratch() as folder:
                programs = self.build(unseen, solution, folder)
                results = self._run_checks(self._run_tests(programs), programs, solution)
            self._seen.update((keys[result.task], result) for result in results)
        return Grade(tuple(self._seen[key] for key in keys.values()))

    def build(
        self, tasks: Sequence[Task], solution: Solution, folder: Path
    ) -> dict[Task, Program | Problem]:
        """Makes the test program of each task in `folder`, or says why there can be none."""
        self.builder.prepare(["harness", *map(suite_target, tasks)])
        involved = list(dict.fromkeys(own for task in tasks for own in [task, *self._needs(task)]))
        compile_task = functools.partial(self.builder.compile, solution=solution)
        units = dict(zip(involved, run_all(compile_task, involved, self._label("Compiling"))))
        return dict(zip(tasks, run_all(lambda task: self._link(task, units, folder), tasks)))

    def _link(
        self, task: Task, compiled: Mapping[Task, Unit | Problem], folder: Path
    ) -> Program | Problem:
        if isinstance(unit := compiled[task], Problem):
            return unit
        path = folder / f"{task.name}_test"
        needed = {
            other: other_unit
            for other in self._needs(task)
            if isinstance(other_unit := compiled[other], Unit)
        }
        # A needed task that does not compile or link gives way to its starter, and is waited for.
        choices: list[dict[Task, Unit]] = [needed, {}] if needed else [{}]
        for companions in choices:
            outcome = self.builder.link(path, suite_target(task), {**companions, task: unit})
            if outcome.succeeded:
                own = tuple(companions)
                return Program(path, self.assignment, task, own, self._seed, unit.warnings)
        return diagnostics.link_error(task, outcome, self.builder.kit.handout.root)

    def _run_tests(self, programs: Mapping[Task, Program | Problem]) -> list[TaskResult]:
        def attempt(job: tuple[Task, GradedTest]) -> Attempt:
            program, test = programs[job[0]], job[1]
            return Attempt(test, program) if isinstance(program, Problem) else program.run(test)

        tests = dict(zip(programs, run_all(self.builder.tests_of, list(programs))))
        jobs = [(task, test) for task in programs for test in tests[task]]
        attempts = dict(zip(jobs, run_all(attempt, jobs, self._label("Running the tests"))))
        return [
            TaskResult(
                task,
                tuple(attempts[task, test] for test in tests[task]),
                notes=program.warnings if isinstance(program, Program) else (),
            )
            for task, program in programs.items()
        ]

    def _run_checks(
        self,
        results: list[TaskResult],
        programs: Mapping[Task, Program | Problem],
        solution: Solution,
    ) -> list[TaskResult]:
        """Adds the deductions. A task that has earned nothing has nothing to lose."""

        def memory(result: TaskResult) -> Findings:
            program = programs[result.task]
            assert isinstance(program, Program)
            root = self.builder.kit.handout.root
            return {result.task: check_memory(program, result.passed, root)}

        earning = [result for result in results if result.passed]
        jobs: list[tuple[str, int, Callable[[], Findings]]] = []
        if earning and self._checks.lint and (percent := self.assignment.lint_percent):
            tasks = [result.task for result in earning]
            jobs.append(("clang-tidy", percent, lambda: check_lint(self.builder, tasks, solution)))
        if self._checks.memory and (percent := self.assignment.memory_percent):
            jobs += [("Valgrind", percent, functools.partial(memory, result)) for result in earning]

        label = self._label("Running " + " and ".join(dict.fromkeys(job[0] for job in jobs)))
        deductions: dict[Task, list[Deduction]] = {result.task: [] for result in results}
        for (check, percent, _), found in zip(jobs, run_all(lambda job: job[2](), jobs, label)):
            for task, problems in found.items():
                deductions[task].insert(0, Deduction(check, percent, problems))
        return [replace(result, deductions=tuple(deductions[result.task])) for result in results]

    def _needs(self, task: Task) -> list[Task]:
        return [] if self._isolated else [self.assignment.task(name) for name in task.needs]

    def _key(self, task: Task, solution: Solution) -> tuple[str, ...]:
        return task.name, *(solution.part_for(own).digest() for own in [task, *self._needs(task)])

    def _label(self, step: str) -> str | None:
        return step if self.shows_progress else None
