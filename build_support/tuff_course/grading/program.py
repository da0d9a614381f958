"""Runs the tests of one task, each in a process of its own, and gives each its verdict."""

import functools
import re
import signal
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from .. import files, text
from ..assignment import Task
from ..errors import CourseError
from ..solution import Solution
from . import places, script_traces, stack, traces
from .builder import Builder, Unit
from .events import Event, last_event
from .orders import Orders
from .process import Job, Limits, Outcome, run_untrusted
from .results import Attempt, GradedTest, Problem, Verdict

_REPORT_LINES = 150
_SECONDS_TO_TRACE_A_LOOP = 1
_LONGEST_SOURCE = 10_000  # In lines.
_BEFORE_TEST = re.compile(r"\A.*?^\[ RUN +\] \S+\n", re.DOTALL | re.MULTILINE)
_AFTER_TEST = re.compile(r"^.*:\d+: Failure$|\[ +(?:OK|FAILED) +\]", re.MULTILINE)
_SIGNAL_MEANINGS = {
    signal.SIGSEGV: "segmentation fault: a null or dangling pointer, or recursion too deep",
    signal.SIGABRT: "aborted: a failed assertion, an index out of range or a damaged heap",
    signal.SIGFPE: "arithmetic fault: an integer division by zero",
    signal.SIGKILL: "killed for using too much memory or disk",
    signal.SIGILL: "illegal instruction: often a function that ends without returning a value",
}


@dataclass(frozen=True)
class Program:
    """The test program of `task`."""

    builder: Builder
    path: Path
    task: Task
    units: Mapping[Task, Unit]  # The student's own code in it: the task, and any that it needs.
    seed: str | None  # None leaves the choice, the public seed, to the harness.
    solution: Solution  # What the units were compiled from.

    def link(self) -> Outcome:
        """Hidden tests get a program of their own, so no output that is shown can hold them."""
        for hidden, target in self.builder.kit.suites_of(self.task).items():
            outcome = self.builder.link(self._path_for(hidden), [target], self.units)
            if not outcome.succeeded:
                break
        return outcome

    def settings(self, case: str = "") -> dict[str, str]:
        """Returns what selects the seed and, if given, a single case."""
        chosen = {"TUFF_SEED": self.seed, "TUFF_CASE": case}
        return {name: value for name, value in chosen.items() if value}

    def run(
        self, test: GradedTest, case: str = "", output_lines: int = 15, seconds: int = 0
    ) -> Attempt:
        """Runs `test`, or one `case` of it, and keeps the end of what the student printed."""
        assignment = self.builder.kit.handout.assignment
        limits = Limits(seconds or assignment.test_seconds, assignment.memory_mb)
        for _ in range(2):  # A test may be killed because another program has used up the memory.
            with files.scratch() as folder:
                report = folder / "report.jsonl"
                orders = Orders([test], {**self.settings(case), "TUFF_REPORT_FILE": str(report)})
                outcome = self._launch(test, orders, folder, limits)
                result = last_event(report, "result", test.name)
                last_words = last_event(report, "stack", test.name)
            if outcome.timed_out or outcome.status != -signal.SIGKILL:
                break

        printed = _own_output(outcome, output_lines)
        if orders.all_passed(outcome):
            return Attempt(test, None, "" if test.hidden else printed)
        if case and result.text("verdict") == "bad_case":
            raise CourseError(text.printable(text.head(result.text("summary"), 1)))
        if outcome.timed_out or outcome.status < 0 or result.text("verdict") in ("", "passed"):
            verdict = Verdict.TIMEOUT if outcome.timed_out else Verdict.CRASH
            summary = describe_end(outcome, limits.cpu_seconds)
            problem = self._problem(test, verdict, summary, last_words, printed)
        elif result.text("verdict") == "not_implemented":
            problem = self._unfinished(result)
        else:
            summary = text.head(result.text("summary"), 1)
            problem = self._problem(test, Verdict.WRONG_RESULT, summary, result, printed)
        return Attempt(test, self._conceal(problem) if test.hidden else problem)

    def traced(self, attempt: Attempt) -> Attempt:
        """Runs the failed case once more, for a page that steps through it. No score changes."""
        problem, handout = attempt.problem, self.builder.kit.handout
        if not problem or not problem.case:  # A hidden test's problem has no case.
            return attempt
        loops = problem.verdict is Verdict.TIMEOUT
        seconds = _SECONDS_TO_TRACE_A_LOOP if loops else handout.assignment.test_seconds
        with files.scratch() as folder:
            recording = self.record(attempt.test, problem.case, seconds, folder)
            if script_traces.is_script(recording):
                viewer, find = handout.root / script_traces.VIEWER, self._locator(attempt.test)
                sources = self.solution.texts
                page = script_traces.make_page(viewer, recording, problem, find, sources)
            else:
                page = traces.make_page(handout.root / traces.VIEWER, recording, problem)
        return replace(attempt, problem=replace(problem, trace_page=page))

    def record(self, test: GradedTest, case: str, seconds: int, folder: Path) -> Path:
        """Runs one case in the empty `folder`, and returns the path of its recording there."""
        recording = folder / "trace.jsonl"
        settings = {**self.settings(case), "TUFF_TRACE_FILE": str(recording)}
        limits = Limits(seconds, self.builder.kit.handout.assignment.memory_mb)
        self._launch(test, Orders([test], settings), folder, limits)
        return recording

    def _launch(self, test: GradedTest, orders: Orders, folder: Path, limits: Limits) -> Outcome:
        path = self._path_for(test.hidden)
        job = Job([path], folder, limits, [path], orders.variables, orders.encode())
        outcome = run_untrusted(job, self.builder.sandbox)
        if outcome.status <= 0 or _BEFORE_TEST.match(outcome.output):
            return outcome
        # The launcher, the loader or the student's own code gave up before the test began.
        self._require_that_programs_start(limits)
        for left in filter(Path.is_file, list(folder.iterdir())):
            left.unlink()
        return run_untrusted(job, self.builder.sandbox)  # The fault may have passed.

    def _require_that_programs_start(self, limits: Limits) -> None:
        """Tries one that has none of the student's code, so a failure is the machine's."""
        with files.scratch() as made, files.scratch() as folder:
            suite, program = self.builder.kit.suites_of(self.task)[False], made / "control"
            outcome = self.builder.link(program, [suite], {})
            if outcome.succeeded:
                job = Job([program, "--gtest_list_tests"], folder, limits, [program])
                outcome = run_untrusted(job, self.builder.sandbox)
        if not outcome.succeeded:
            said = text.head(outcome.output, 5) or f"it ended with status {outcome.status}"
            raise CourseError(f"this machine cannot start a test program: {said}")

    def _path_for(self, hidden: bool) -> Path:
        return self.path.with_suffix(".hidden") if hidden else self.path

    def _locator(self, test: GradedTest) -> places.Locate:
        path, tasks = self._path_for(test.hidden), list(dict.fromkeys([self.task, *self.units]))
        return functools.partial(places.locate, path, tasks, self.builder.sandbox)

    def _conceal(self, problem: Problem) -> Problem:
        """Keeps no text from the program, whose student's code could have put the inputs there."""
        hints = self.builder.kit.handout.hints
        file = self.task.file_at(problem.file) or ""
        return Problem(
            problem.verdict,
            "a hidden test failed; its inputs are not shown",
            file,
            problem.line if file and 0 < problem.line < _LONGEST_SOURCE else 0,
            hint_id=problem.hint_id if problem.hint_id in hints else "",
            hint=hints.get(problem.hint_id, ""),
            test=problem.test,
        )

    def _unfinished(self, result: Event) -> Problem:
        task = result.text("task")  # It may go on with "of assignment ...".
        if task.partition(" ")[0] not in ("", self.task.name):
            return Problem(Verdict.WAITING, f"waits for {text.head(task, 1)}")
        summary = "this function still throws NotImplemented"
        place = result.label("file"), result.number("line")
        return Problem(Verdict.NOT_IMPLEMENTED, summary, *place)

    def _problem(
        self, test: GradedTest, verdict: Verdict, summary: str, event: Event, printed: str
    ) -> Problem:
        frames = stack.symbolize(self._path_for(test.hidden), event.frames, self.builder.sandbox)
        own = stack.frames_in(list(self.units), frames)
        report = places.spell_out(event.text("report"), _REPORT_LINES, self._locator(test))
        details = [
            text.head(report, _REPORT_LINES),
            f"Your code was here, innermost first:\n{stack.describe(own)}" if own else "",
            printed,
        ]
        return Problem(
            verdict,
            summary,
            own[0].file if own else event.label("file"),
            own[0].line if own else event.number("line"),
            details="\n\n".join(filter(None, details)),
            hint_id=event.label("hint_id"),
            hint=text.head(event.text("hint"), _REPORT_LINES),
            test=test.name,
            replay=replay_command(test.name, event.case),
            case=event.case,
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


def _own_output(outcome: Outcome, lines: int) -> str:
    """Returns the end of what the code under test printed, without GoogleTest's own words."""
    printed = _AFTER_TEST.split(_BEFORE_TEST.sub("", outcome.output), maxsplit=1)[0]
    return f"The program printed:\n{text.tail(printed, lines)}" if printed.strip() else ""
