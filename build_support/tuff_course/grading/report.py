"""The report that people read: the score table, the first thing to fix, then the rest."""

import collections
import textwrap
from collections.abc import Callable
from fractions import Fraction

from ..console import Style, paint
from ..text import counted, head, printable
from .results import Grade, Problem, Standing, TaskResult, Verdict, rounded

Painter = Callable[[str, Style], str]

_WIDTH = 100
_LINES_PER_TASK = 5


def plain(text: str, _: Style) -> str:
    """The painter for text that goes into a file."""
    return printable(text)


def render(grade: Grade, painter: Painter = paint) -> str:
    sections = [score_table(grade, painter)]
    if (first := grade.first_to_fix) and first.problems[0].is_mistake:
        heading = painter(f"Fix this first ({first.task.name})", Style.BOLD)
        sections.append(f"{heading}\n{explain(first.problems[0], painter)}")
        sections.append(_section("Then", _other_problems(grade, first.problems[0]), painter))
    notes = [painter(note, Style.YELLOW) for result in grade.results for note in result.notes]
    sections.append(_section("Notes", notes, painter))
    sections.append(_section("Leaderboard", standing_lines(grade.standing), painter))
    return "\n\n".join(filter(None, sections))


def standing_lines(standing: Standing) -> list[str]:
    if standing.why_not:
        return [printable(f"Not ranked: {standing.why_not}")]
    return [printable(f"{count:,} {name}") for name, count in standing.counts]


def score_table(grade: Grade, painter: Painter = paint) -> str:
    width = max(map(len, ["Total", *(result.task.name for result in grade.results)]))
    rows = [painter(f"{'Task':<{width}}    Tests         Score  Verdict", Style.BOLD)]
    for result in grade.results:
        tests = f"{len(result.passed)}/{len(result.attempts)}"
        score = _out_of(result.score, result.task.points)
        status = painter(_status(result), _style(result))
        status += " (extra credit)" if result.task.extra_credit else ""
        rows.append(f"{result.task.name:<{width}}  {tests:>7}  {score:>12}  {status}")
    total = _out_of(grade.score, grade.possible)
    rows.append(painter(f"{'Total':<{width}}  {'':>7}  {total:>12}", Style.BOLD))
    return "\n".join(rows)


def explain(problem: Problem, painter: Painter = paint) -> str:
    """Returns all that is known about one problem."""
    title = painter(" - ".join(filter(None, [problem.test, problem.verdict.label])), Style.RED)
    summary = printable(": ".join(filter(None, [problem.location, problem.summary])))
    paragraphs = [f"{title}\n{summary}", printable(problem.details)]
    if problem.hint:
        paragraphs.append(painter(textwrap.fill(f"Hint: {problem.hint}", _WIDTH - 2), Style.CYAN))
    if problem.trace_link:
        paragraphs.append(f"Step through it: {painter(problem.trace_link, Style.BOLD)}")
    if problem.replay:
        debuggable = problem.test and problem.verdict.stops_a_test
        debug = "   # add GDB=1 to debug" if debuggable else ""
        paragraphs.append(f"See it again: {painter(problem.replay, Style.BOLD)}{debug}")
    return textwrap.indent("\n\n".join(filter(None, paragraphs)), "  ")


def one_line(problem: Problem) -> str:
    parts = [problem.test, problem.verdict.label, problem.location, problem.summary]
    return printable(head(": ".join(filter(None, parts)), 1))


def _other_problems(grade: Grade, shown: Problem) -> list[str]:
    """Returns a line for each other mistake. Tests that fail alike share one."""
    lines = []
    for result in grade.results:
        alike: dict[tuple[str, str], list[Problem]] = {}
        for problem in result.problems:
            if problem.is_mistake:
                alike.setdefault((problem.location, problem.summary), []).append(problem)
        groups = list(alike.values())
        for first, *others in groups[:_LINES_PER_TASK]:
            more = counted(len(others), "more test")
            if first != shown:
                lines.append(one_line(first) + (f" (and {more})" if others else ""))
            elif others:
                lines.append(f"The same in {more} of {result.task.name}.")
        if left_out := sum(map(len, groups[_LINES_PER_TASK:])):
            lines.append(f"... and {counted(left_out, 'more problem')} in {result.task.name}.")
    return lines


def _section(title: str, lines: list[str], painter: Painter) -> str:
    return "\n  ".join([painter(title, Style.BOLD), *lines]) if lines else ""


def _out_of(score: Fraction, possible: int) -> str:
    return f"{rounded(score):.10g} / {possible}"


def _status(result: TaskResult) -> str:
    """Names each verdict, with the number of its tests unless that is all of them."""
    failures = collections.Counter(
        problem.summary if problem.verdict is Verdict.WAITING else problem.verdict.label
        for problem in (attempt.problem for attempt in result.attempts)
        if problem
    )
    parts = [
        label if count == len(result.attempts) else f"{label} ({count})"
        for label, count in failures.items()
    ]
    parts += [
        f"{deduction.problems[0].verdict.label} (-{deduction.percent}%)"
        for deduction in result.deductions
        if deduction.problems
    ]
    return ", ".join(parts) or "passed"


def _style(result: TaskResult) -> Style:
    if not result.problems:
        return Style.GREEN
    return Style.RED if any(problem.is_mistake for problem in result.problems) else Style.YELLOW
