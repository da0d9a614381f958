"""Runs the tests of one task, each in a process of its own, and gives each its verdict."""

import re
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
_BEFORE_TEST = re.compile(r"\A.*?^\[ RUN +\] \S+\n", re.DOTALL | re.MULTILINE)
_AFTER_TEST = re.compile(r"^.*:\d+: Failure$|\[ +(?:OK|FAILED) +\]", re.MULTILINE)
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

    def run(self, test: GradedTest, case: str = "", output_lines: int = 15) -> Attempt:
        """Runs `test`, or one `case` of it, and keeps the end of what the student printed."""
        limits = Limits(self.assignment.test_seconds, self.assignment.memory_mb)
        with files.scratch() as folder:
            report = folder / "report.jsonl"
            variables = {**self.variables(case), "TUFF_REPORT_FILE": str(report)}
            # Without line buffering, a crash would take the last prints with it.
            command = ["stdbuf", "-oL", str(self.path), f"--gtest_filter={test.name}"]
            outcome = run_untrusted(command, folder, limits, variables)
            result = last_event(report, "result", test.name)
            last_words = last_event(report, "stack", test.name)

        printed = _own_output(outcome, output_lines)
        if outcome.succeeded and result.text("verdict") == "passed":
            return Attempt(test, None, printed)
        if outcome.timed_out or outcome.status < 0 or result.text("verdict") in ("", "passed"):
            verdict = Verdict.TIMEOUT if outcome.timed_out else Verdict.CRASH
            summary = describe_end(outcome, limits.cpu_seconds)
            problem = self._problem(test, verdict, summary, last_words, printed)
        elif result.text("verdict") == "not_implemented":
            problem = self._unfinished(result)
        else:
            summary = text.head(result.text("summary"), 1)
            problem = self._problem(test, Verdict.WRONG_RESULT, summary, result, printed)
        return Attempt(test, problem)

    def _unfinished(self, result: Event) -> Problem:
        if (task := result.text("task")) not in ("", self.task.name):
            return Problem(Verdict.WAITING, f"waits for {text.head(task, 1)}")
        summary = "this function still throws NotImplemented"
        return Problem(Verdict.NOT_IMPLEMENTED, summary, result.text("file"), result.number("line"))

    def _problem(
        self, test: GradedTest, verdict: Verdict, summary: str, event: Event, printed: str
    ) -> Problem:
        frames = stack.symbolize(self.path, event.frames)
        own = stack.frames_in([self.task, *self.companions], frames)
        details = [
            text.head(event.text("report"), _REPORT_LINES),
            f"Your code was here, innermost first:\n{stack.describe(own)}" if own else "",
            printed,
        ]
        problem = Problem(
            verdict,
            summary,
            own[0].file if own else event.text("file"),
            own[0].line if own else event.number("line"),
            details="\n\n".join(filter(None, details)),
            hint_id=event.text("hint_id"),
            hint=text.head(event.text("hint"), _REPORT_LINES),
            test=test.name,
            replay=replay_command(test.name, event.case),
        )
        if test.hidden:
            summary = "a hidden test failed; its inputs are not shown"
            return replace(problem, summary=summary, details="", replay="")
        return problem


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


def _own_output(outcome: Outcome, lines: int) -> str:
    """Returns the end of what the code under test printed, without GoogleTest's own words."""
    printed = _AFTER_TEST.split(_BEFORE_TEST.sub("", outcome.output), maxsplit=1)[0]
    return f"The program printed:\n{text.tail(printed, lines)}" if printed.strip() else ""
