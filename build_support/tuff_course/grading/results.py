"""What grading finds, and the score that follows from it."""

import enum
import math
from dataclasses import dataclass, field
from fractions import Fraction

from ..assignment import Task


class Verdict(enum.Enum):
    """The ways to lose points."""

    NOT_IMPLEMENTED = "not_implemented"
    WAITING = "waiting"  # For another task, which is not implemented.
    MISSING_FILE = "missing_file"
    COMPILE_ERROR = "compile_error"
    WRONG_RESULT = "wrong_result"
    CRASH = "crash"
    TIMEOUT = "timeout"
    LEAK = "leak"
    MEMORY_ERROR = "memory_error"
    LINT = "lint"
    NOT_RUN = "not_run"  # For want of time.

    @property
    def label(self) -> str:
        return self.value.replace("_", " ")

    @property
    def stops_a_test(self) -> bool:
        """Tells whether this is one of the ways in which written code fails a running test."""
        return self in (Verdict.WRONG_RESULT, Verdict.CRASH, Verdict.TIMEOUT)


@dataclass(frozen=True)
class Problem:
    verdict: Verdict
    summary: str  # One line.
    file: str = ""
    line: int = 0
    details: str = ""
    hint_id: str = ""
    hint: str = ""
    test: str = ""  # The test that showed it, if one did.
    replay: str = ""  # The command that shows it again in the handout.
    case: str = ""  # The token of the case that showed it, if the test has cases.
    trace_page: str = field(default="", repr=False)  # HTML that steps through that case.
    trace_link: str = ""  # Where that has been saved.

    @property
    def location(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file

    @property
    def is_mistake(self) -> bool:
        """Tells code that is wrong from code that is not written yet."""
        return self.verdict not in (Verdict.NOT_IMPLEMENTED, Verdict.WAITING)


@dataclass(frozen=True)
class GradedTest:
    name: str  # Suite.Test
    hidden: bool = False


@dataclass(frozen=True)
class Attempt:
    """One test, as it went for one solution."""

    test: GradedTest
    problem: Problem | None  # None if it passed.
    printed: str = ""  # By a test that passed. A problem has it among its details.


@dataclass(frozen=True)
class Deduction:
    """A check that costs a share of what the task's tests earned, if it finds any problem."""

    check: str
    percent: int
    problems: tuple[Problem, ...]


@dataclass(frozen=True)
class TaskResult:
    task: Task
    attempts: tuple[Attempt, ...]  # Never empty.
    deductions: tuple[Deduction, ...] = ()
    notes: tuple[str, ...] = ()  # Worth knowing, but free of charge.

    @property
    def passed(self) -> list[GradedTest]:
        return [attempt.test for attempt in self.attempts if attempt.problem is None]

    def worth(self, test: GradedTest) -> Fraction:
        """Returns the test's share of the task's points."""
        weights = sum(self.task.weight_of(attempt.test.name) for attempt in self.attempts)
        return Fraction(self.task.points * self.task.weight_of(test.name), weights or 1)

    @property
    def earned(self) -> Fraction:
        return sum(map(self.worth, self.passed), Fraction(0))

    def cost(self, deduction: Deduction) -> Fraction:
        return self.earned * deduction.percent / 100 if deduction.problems else Fraction(0)

    @property
    def score(self) -> Fraction:
        return self.earned - sum(map(self.cost, self.deductions))

    @property
    def problems(self) -> list[Problem]:
        """Every distinct problem in the order in which to fix them."""
        found = [attempt.problem for attempt in self.attempts if attempt.problem]
        found += [problem for deduction in self.deductions for problem in deduction.problems]
        last = (Verdict.WAITING, Verdict.NOT_RUN)
        return sorted(dict.fromkeys(found), key=lambda problem: problem.verdict in last)


@dataclass(frozen=True)
class Standing:
    """A solution's entry for the leaderboard. It changes no score."""

    counts: tuple[tuple[str, int], ...] = ()  # Each with its name. Lower is better.
    why_not: str = ""  # If it has none.


@dataclass(frozen=True)
class Grade:
    results: tuple[TaskResult, ...]
    standing: Standing = Standing()

    @property
    def score(self) -> Fraction:
        return sum((result.score for result in self.results), Fraction(0))

    @property
    def possible(self) -> int:
        """Full marks. Extra credit can take the score past them."""
        return sum(result.task.points for result in self.results if not result.task.extra_credit)

    @property
    def is_full(self) -> bool:
        """Warm-ups and extra credit count only where there is no other task."""
        if self.possible == 0:
            return not any(result.problems for result in self.results)
        required = (result for result in self.results if not result.task.extra_credit)
        return sum(result.score for result in required) == self.possible

    @property
    def first_to_fix(self) -> TaskResult | None:
        """The earliest task with a mistake, or else the earliest that is not finished."""
        unfinished = [result for result in self.results if result.problems]
        if not self.is_full:  # Extra credit can wait.
            unfinished = [r for r in unfinished if not r.task.extra_credit] or unfinished
        mistaken = [result for result in unfinished if result.problems[0].is_mistake]
        if self.score > 0:  # The student is past the warm-ups.
            unfinished = [result for result in unfinished if result.task.points]
        return next(iter(mistaken or unfinished), None)


def rounded(points: Fraction) -> float:
    """Rounds down to hundredths, so that only full marks look like full marks."""
    return math.floor(points * 100) / 100
