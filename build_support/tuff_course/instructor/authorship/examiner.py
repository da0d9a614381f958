"""Builds and runs a few tasks of one student's code, in the sandbox, for the parts of a sheet."""

import random
from collections.abc import Sequence
from pathlib import Path

from ... import files
from ...assignment import Task
from ...errors import CourseError
from ...grading.grader import Grader
from ...grading.program import Program
from ...grading.results import GradedTest, Problem
from ...grading.traces import Recording
from ...solution import Solution
from ...text import head
from .questions import Question, Run, about_code, about_failure, about_success
from .sheets import Part, Sheet, fits
from .steps import Step, has_ended, passes, rows_of, steps_of
from .topics import Cases, Topic

_PARTS = 2
_MOST_BUILDS = 4
_MOST_FAILED_TESTS = 2  # That are tried, since the input of one may be too large to show.
_MOST_DRAWS = 6  # Of an input that gives enough rows.
_SECONDS = 1  # A small case takes a few hundredths of this.
_TWO_EXECUTORS = "static_state"  # The hint of a case whose recording mixes the calls of two.


def prove_topics(grader: Grader, reference: Solution, topics: Sequence[Topic]) -> None:
    """Runs the topics on the reference, so that a fault in one is not laid on a student."""
    runs = [(topic.task, topic.cases) for topic in topics if topic.cases]
    with files.scratch() as folder:
        programs = grader.build(list(dict(runs)), reference, folder)
        for task, cases in runs:
            try:
                _prove(grader, programs[task], cases)
            except CourseError as error:
                raise CourseError(f"talk.toml, topic of {task.name}: {error}") from error


def _prove(grader: Grader, program: Program | Problem, cases: Cases) -> None:
    if isinstance(program, Problem):
        raise CourseError(f"the reference does not build: {program.summary}")
    if cases.test not in grader.builder.tests_of(program.task):
        raise CourseError(f"there is no visible test {cases.test.name}")
    for case in cases.whole_cases():
        if problem := program.run(cases.test, case).problem:
            raise CourseError(f"the reference fails: {problem.summary}")
    recording, steps = _record(program, cases.test, cases.draw_case(random.Random(0)))
    if not steps or not fits(recording.setting):
        raise CourseError("its case has no trace of that executor, or is too large for a sheet")


class Examiner:
    """Makes the sheets of one solution. It needs a `folder` of its own, for the programs."""

    def __init__(self, grader: Grader, solution: Solution, folder: Path) -> None:
        self._grader = grader
        self._solution = solution
        self._folder = folder
        self._programs: dict[Task, Program | Problem] = {}
        self._notes: dict[Task, str] = {}

    def sheet(
        self, name: str, rng: random.Random, topics: Sequence[Topic], failed: Sequence[str]
    ) -> Sheet:
        """Asks about one of the `failed` tests, if there is one, and then about the topics."""
        runs = self._failure(failed, rng)
        kinds = list(dict.fromkeys(topic.kind for topic in topics))
        shuffled = rng.sample(list(topics), len(topics))
        for topic in sorted(shuffled, key=lambda topic: kinds.index(topic.kind)):
            is_covered = any(other.task in runs for other in topics if other.kind == topic.kind)
            if len(runs) < _PARTS and not is_covered:
                # One question about a restart is enough.
                restart = not any(run.asks_about_restart for run in runs.values())
                if run := self._about(topic, rng, restart):
                    runs[topic.task] = run
        for task in [*(topic.task for topic in topics), *self._grader.assignment.tasks]:
            is_shown = any(task.sources[0] == other.sources[0] for other in runs)
            if len(runs) < _PARTS and not is_shown and self._is_written(task):
                runs[task] = self._without_a_run(task)
        parts = [Part(t.name, t.sources[0], self._source(t), run) for t, run in runs.items()]
        passed_over = (task for task in self._notes if task not in runs)
        return Sheet(name, parts, [f"No run of {t.name}: {self._notes[t]}" for t in passed_over])

    def _failure(self, failed: Sequence[str], rng: random.Random) -> dict[Task, Run]:
        """Tries each task's first failed test, which is the first to fix, before any second."""
        tests_of = self._grader.builder.tests_of
        tasks = [task for task in self._grader.assignment.tasks if task.executor]
        turns = [
            (turn, task, test)
            for task in rng.sample(tasks, len(tasks))
            for turn, test in enumerate(test for test in tests_of(task) if test.name in failed)
        ]
        for _, task, test in sorted(turns, key=lambda each: each[0])[:_MOST_FAILED_TESTS]:
            program = self._program(task)
            problem = program.run(test, seconds=_SECONDS).problem if program else None
            if program and problem and problem.case:  # A hidden test's problem has no case.
                if run := _explain(*_record(program, test, problem.case), problem):
                    return {task: run}
        return {}

    def _about(self, topic: Topic, rng: random.Random, restart: bool) -> Run | None:
        if not (cases := topic.cases):
            return about_code(topic.question) if self._is_written(topic.task) else None
        if not (program := self._program(topic.task)):
            return None
        for _ in range(_MOST_DRAWS):
            case = cases.draw_case(rng)
            recording, steps = _record(program, cases.test, case)
            first, *_ = passes(steps) or [[]]
            if not has_ended(first) or len(rows_of(first)) > 1:
                break
        if problem := program.run(cases.test, case, seconds=_SECONDS).problem:
            self._notes[topic.task] = head(problem.summary, 1)
            return _explain(recording, steps, problem)
        return about_success(recording.setting, steps, topic.question, rng, restart=restart)

    def _without_a_run(self, task: Task) -> Run:
        text = "Explain what this code should do, line by line. What is left to write or to mend?"
        answer = self._notes.get(task, "It was not run. Judge by the assignment's text.")
        return Run("", [], [Question(text, answer)])

    def _program(self, task: Task) -> Program | None:
        if task not in self._programs:
            if len(self._programs) == _MOST_BUILDS or not self._is_written(task):
                return None
            self._programs |= self._grader.build([task], self._solution, self._folder)
        if isinstance(program := self._programs[task], Program):
            return program
        said = program.verdict.label, program.location, program.summary
        self._notes[task] = head(": ".join(filter(None, said)), 1)
        return None

    def _is_written(self, task: Task) -> bool:
        starter = self._grader.builder.kit.handout.starter.texts[task.sources[0]]
        return self._source(task).split() not in ([], starter.split())

    def _source(self, task: Task) -> str:
        return self._solution.texts.get(task.sources[0], "")


def _record(program: Program, test: GradedTest, case: str) -> tuple[Recording, list[Step]]:
    with files.scratch() as folder:
        recording = Recording.read(program.record(test, case, _SECONDS, folder))
    name = program.task.executor.removesuffix("Executor")
    return recording, steps_of(name, recording.operators, recording.steps)


def _explain(recording: Recording, steps: Sequence[Step], problem: Problem) -> Run | None:
    is_plain = problem.verdict.stops_a_test and problem.hint_id != _TWO_EXECUTORS
    if not is_plain or not fits(recording.setting):
        return None
    wrong = recording.first_wrong_step(problem.hint_id)
    return about_failure(recording.setting, steps, wrong, problem)
