"""Runs the tests of one task, each in a process of its own, and gives each its verdict."""

import signal
from dataclasses import dataclass, replace
from pathlib import Path

from .. import files, text
from ..assignment import Assignment, Task
from . import stack
from .events import Event, last_event
from .process import Limits, Outcome, run_untrusted
from .results import Attempt, GradedTest, Problem, Verdict

_REPORT_LINES = 150
_OUTPUT_LINES = 20
_SIGNAL_MEANINGS = {
    signal.SIGSEGV: "segmentation fault: a null or dangling pointer, or recursion too deep",
    signal.SIGABRT: "aborted: a failed assertion, an index out of range or a damaged heap",
    signal.SIGFPE: "arithmetic fault: an integer division by zero",
    signal.SIGILL: "illegal instruction: often a function that ends without returning a value",
}


@dataclass(frozen=True)
class Program:
    """The linked test program of `task`."""

    path: Path
    assignment: Assignment
    task: Task
    companions: tuple[Task, ...]  # The other tasks in it that are the student's own.
    seed: str | None  # None leaves the choice, the public seed, to the harness.
    warnings: tuple[str, ...]  # What the compiler said about the task's files.

    def variables(self, case: str = "") -> dict[str, str]:
        """Returns the environment that selects the seed and, if given, a single case."""
        chosen = {"TUFF_SEED": self.seed, "TUFF_CASE": case}
        return {name: value for name, value in chosen.items() if value}

    def run(self, test: GradedTest, case: str = "") -> Attempt:
        limits = Limits(self.assignment.test_seconds, self.assignment.memory_mb)
        with files.scratch() as folder:
            report = folder / "report.jsonl"
            variables = {**self.variables(case), "TUFF_REPORT_FILE": str(report)}
            command: list[str | Path] = [self.path, f"--gtest_filter={test.name}"]
            outcome = run_untrusted(command, folder, limits, variables)
            result = last_event(report, "result", test.name)
            last_words = last_event(report, "stack", test.name)

        if outcome.succeeded and result.text("verdict") == "passed":
            return Attempt(test, None)
        if outcome.timed_out or outcome.status < 0 or result.text("verdict") in ("", "passed"):
            event, problem = last_words, self._abnormal_end(outcome, last_words)
        else:
            event, problem = result, self._reported_failure(result)
        if not problem.is_mistake:
            return Attempt(test, problem)
        if test.hidden:
            summary = "a hidden test failed; its inputs are not shown"
            return Attempt(test, replace(problem, test=test.name, summary=summary, details=""))
        details = "\n\n".join(filter(None, [problem.details, _own_output(outcome)]))
        replay = replay_command(test.name, event.case)
        return Attempt(test, replace(problem, test=test.name, details=details, replay=replay))

    def _reported_failure(self, result: Event) -> Problem:
        problem = Problem(
            Verdict.WRONG_RESULT,
            text.head(result.text("summary"), 1),
            result.text("file"),
            result.number("line"),
            details=text.head(result.text("report"), _REPORT_LINES),
            hint_id=result.text("hint_id"),
            hint=text.head(result.text("hint"), _OUTPUT_LINES),
        )
        if result.text("verdict") != "not_implemented":
            return problem
        if (unfinished := result.text("task")) in ("", self.task.name):
            summary = "this function still throws NotImplemented"
            return Problem(Verdict.NOT_IMPLEMENTED, summary, problem.file, problem.line)
        return Problem(Verdict.WAITING, f"waits for {text.head(unfinished, 1)}")

    def _abnormal_end(self, outcome: Outcome, last_words: Event) -> Problem:
        frames = stack.symbolize(self.path, last_words.frames)
        own = stack.frames_in([self.task, *self.companions], frames)
        return Problem(
            Verdict.TIMEOUT if outcome.timed_out else Verdict.CRASH,
            describe_end(outcome, self.assignment.test_seconds),
            own[0].file if own else "",
            own[0].line if own else 0,
            details=f"Your code was here, innermost first:\n{stack.describe(own)}" if own else "",
            hint_id=last_words.text("hint_id"),
            hint=text.head(last_words.text("hint"), _OUTPUT_LINES),
        )


def describe_end(outcome: Outcome, seconds: int) -> str:
    """Says how a program ended that did not finish its tests."""
    if outcome.timed_out:
        return f"still running at the time limit of {seconds} s"
    if outcome.status >= 0:
        return f"the program exited with code {outcome.status} instead of finishing the test"
    meanings = {int(number): meaning for number, meaning in _SIGNAL_MEANINGS.items()}
    return meanings.get(-outcome.status, f"ended by a signal: {signal.strsignal(-outcome.status)}")


def replay_command(test: str, case: str = "") -> str:
    return f"make replay TEST={test}" + (f" CASE={case}" if case else "")


def _own_output(outcome: Outcome) -> str:
    """Returns the end of what the code under test printed."""
    if not outcome.output.strip():
        return ""
    return "The program printed:\n" + text.tail(outcome.output, _OUTPUT_LINES)
