"""`make check-grader`: right solutions get full marks, and wrong ones are caught and named."""

import random
from collections.abc import Sequence
from dataclasses import dataclass

from ..console import Style, paint, say
from ..errors import CourseError, unknown_name
from ..grading import report, traces
from ..grading.results import Grade, rounded
from ..submission import read_submission
from .course import Course
from .grade import open_grader
from .mistakes import Mistake, load_mistakes

REQUIRED_HINT_PERCENT = 90


@dataclass(frozen=True)
class Selection:
    """Which wrong solutions to grade. An empty field selects all."""

    task: str = ""
    mistake: str = ""
    sample: int = 0
    seed: str = ""  # Of the sample.

    def apply(self, bank: Sequence[Mistake]) -> list[Mistake]:
        chosen = [mistake for mistake in bank if self.task in ("", mistake.task.name)]
        if self.mistake not in ["", *(names := [mistake.name for mistake in chosen])]:
            raise CourseError(unknown_name("mistake", self.mistake, names))
        chosen = [mistake for mistake in chosen if self.mistake in ("", mistake.name)]
        if not chosen:
            raise CourseError("there is no wrong solution to check in the assignment's wrong/")
        if 0 < self.sample < len(chosen):
            drawn = random.Random(self.seed).sample(range(len(chosen)), self.sample)
            return [chosen[index] for index in sorted(drawn)]
        return chosen


def check_grader(course: Course, selection: Selection) -> bool:
    tasks = [course.assignment.task(selection.task)] if selection.task else None
    bank = load_mistakes(course)
    mistakes = selection.apply(bank)
    grader = open_grader(course)
    right = {"reference": course.reference()}
    if (alternative := course.folder / "alternative").is_dir():
        right["alternative"] = read_submission(alternative, course.assignment.files)
    all_full = all([_is_full(name, grader.grade(right[name], tasks)) for name in right])

    grader.shows_progress, grader.makes_traces = False, True
    caught = named = 0
    for mistake in mistakes:
        grade = grader.grade(mistake.solution, tasks)
        was_caught, was_named = _judge(mistake, grade)
        caught += was_caught
        named += was_named
        if selection.mistake:
            grade = traces.save_all(grade, course.root / "build" / "traces")
            say(f"\n{mistake.description}\n\n{report.render(grade)}")

    total = len(mistakes)
    say(f"\n{caught} of {total} wrong solutions get their verdict, on their own task alone.")
    say(f"{named} of {total} ({100 * named // total}%) lead with a hint that names the mistake.")
    # The required share is a property of the whole bank: a sample may well hold all the misses.
    enough_hints = 100 * (len(bank) - (total - named)) >= REQUIRED_HINT_PERCENT * len(bank)
    if not enough_hints:
        say(paint(f"At least {REQUIRED_HINT_PERCENT}% of the bank must.", Style.RED))
    return all_full and caught == total and enough_hints


def _is_full(name: str, grade: Grade) -> bool:
    line = f"The {name} scores {rounded(grade.score):g} of {grade.possible}."
    say(paint(line, Style.GREEN if grade.is_full else Style.RED))
    if not grade.is_full:
        say(report.render(grade))
    return grade.is_full


def _judge(mistake: Mistake, grade: Grade) -> tuple[bool, bool]:
    """Prints a line, and tells whether the mistake was caught as expected and was named."""
    title = f"{mistake.task.name}/{mistake.name}"
    losers = [result for result in grade.results if result.score < result.task.points]
    if [result.task for result in losers] != [mistake.task]:
        lost_on = ", ".join(result.task.name for result in losers) or "no task"
        say(f"{paint('FAIL', Style.RED)} {title}: loses points on {lost_on}")
        return False, False

    result, lead = losers[0], losers[0].problems[0]
    caught, named = lead.verdict is mistake.verdict, lead.hint_id in mistake.hints
    score = f"{rounded(result.score):g}/{result.task.points}"
    line = f"{title}: {score}, {lead.verdict.value}, hint '{lead.hint_id}'"
    if mistake.task.executor and lead.case and not lead.trace_page:
        say(f"{paint('FAIL', Style.RED)} {line}; its case has no trace")
        return False, named
    if not caught:
        say(f"{paint('FAIL', Style.RED)} {line}; expected {mistake.verdict.value}")
    elif not named:
        say(f"{paint('hint', Style.YELLOW)} {line}; expected {' or '.join(mistake.hints)}")
    else:
        say(f"{paint('ok  ', Style.GREEN)} {line}")
    if not (caught and named):
        say(f"       {report.one_line(lead)}")
    return caught, named
