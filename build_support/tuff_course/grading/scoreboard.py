"""What is known so far about a solution that is being graded."""

import threading
from collections.abc import Callable, Mapping, Sequence

from ..assignment import Task
from .results import Attempt, Deduction, Grade, GradedTest, Problem, TaskResult, Verdict

Findings = Mapping[Task, tuple[Problem, ...]]

MOST_TIMEOUTS = 3  # In one task. Its later tests are not run.
_GIVEN_UP = Problem(Verdict.NOT_RUN, f"{MOST_TIMEOUTS} earlier tests of this task ran out of time")
_NOT_YET = Problem(Verdict.NOT_RUN, "grading stopped before this")


class Scoreboard:
    """Collects results from many threads. What has not been run counts against the solution."""

    def __init__(
        self,
        tests: Mapping[Task, Sequence[GradedTest]],
        percentages: Mapping[str, int],
        on_progress: Callable[[Grade], None] | None,
    ) -> None:
        self._tests = tests
        self._percentages = percentages  # What each check can cost.
        self._on_progress = on_progress
        self._lock = threading.RLock()
        self._attempts: dict[tuple[Task, GradedTest], Attempt] = {}
        self._notes: dict[Task, tuple[str, ...]] = {}
        self._findings: dict[str, Findings] = {}

    def tests_in_turns(self) -> list[tuple[Task, GradedTest]]:
        """Returns each task's first test, then each one's second, so that none starves another."""
        jobs = [(task, test) for task, tests in self._tests.items() for test in tests]
        return sorted(jobs, key=lambda job: self._tests[job[0]].index(job[1]))

    def is_wanted(self, task: Task, test: GradedTest) -> bool:
        with self._lock:
            return Attempt(test, _GIVEN_UP) not in self._attempts_of(task)

    def add_attempt(self, task: Task, attempt: Attempt, notes: tuple[str, ...] = ()) -> None:
        with self._lock:
            self._attempts[task, attempt.test] = attempt
            self._notes[task] = notes
            self._announce()

    def add_findings(self, check: str, findings: Findings) -> None:
        with self._lock:
            self._findings[check] = findings
            self._announce()

    def grade(self) -> Grade:
        with self._lock:
            return Grade(tuple(map(self._result_of, self._tests)))

    def _announce(self) -> None:
        if self._on_progress:
            self._on_progress(self.grade())

    def _attempts_of(self, task: Task) -> tuple[Attempt, ...]:
        """A test after too many timeouts is given up even if it has run: cores change no score."""
        attempts, timeouts = [], 0
        for test in self._tests[task]:
            attempt = self._attempts.get((task, test), Attempt(test, _NOT_YET))
            attempts.append(attempt if timeouts < MOST_TIMEOUTS else Attempt(test, _GIVEN_UP))
            timeouts += bool(attempt.problem and attempt.problem.verdict is Verdict.TIMEOUT)
        return tuple(attempts)

    def _result_of(self, task: Task) -> TaskResult:
        attempts = self._attempts_of(task)
        deductions = [
            Deduction(check, percent, self._findings.get(check, {}).get(task, (_NOT_YET,)))
            for check, percent in self._percentages.items()
            if any(attempt.problem is None for attempt in attempts)
        ]
        return TaskResult(task, attempts, tuple(deductions), self._notes.get(task, ()))
