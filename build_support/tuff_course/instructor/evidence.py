"""`make check-grader`: right solutions get full marks, and wrong ones are caught and named."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from .. import layers
from ..assignment import Task
from ..console import Style, paint, say
from ..errors import CourseError, unknown_name
from ..grading import report, traces
from ..grading.grader import TESTS_ONLY, Grader
from ..grading.results import Grade, TaskResult, Verdict, rounded
from ..solution import Solution
from ..submission import read_submission
from .course import Course
from .grade import open_grader, open_students_grader
from .mistakes import Mistake, load_mistakes, load_variants
from .withholding import stand_in

REQUIRED_HINT_PERCENT = 90
MOST_OF_A_STAND_IN = Fraction(1, 3)  # The share of its task's tests that one may pass.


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
    tasks = [course.assignment.task(selection.task)] if selection.task else course.assignment.tasks
    bank = load_mistakes(course)
    mistakes = selection.apply(bank)
    grader = open_grader(course)
    tests_only = Grader(grader.builder, isolated=True, seed=course.seed, checks=TESTS_ONLY)
    at_home = open_students_grader(course, TESTS_ONLY)
    right = {"reference": course.reference()}
    if (alternative := course.folder / "alternative").is_dir():
        right["alternative"] = read_submission(alternative, course.assignment.files)
    sound = [_is_full(name, grader.grade(right[name], tasks)) for name in right]
    sound += [_is_full(f"{name} at home", at_home.grade(right[name], tasks)) for name in right]

    grader.shows_progress = tests_only.shows_progress = at_home.shows_progress = False
    grader.makes_traces = tests_only.makes_traces = True
    if not (selection.sample or selection.mistake):
        for name, variant in load_variants(course).items():
            sound.append(_is_full(f"variant {name}", tests_only.grade(variant, tasks)))
    sound += [_earns_little(course, task, tests_only) for task in tasks]
    caught = named = agreed = 0
    for mistake in mistakes:
        # Valgrind and clang-tidy take most of the time, and cannot change how a test goes.
        by_a_check = mistake.verdict in (Verdict.LEAK, Verdict.MEMORY_ERROR, Verdict.LINT)
        grade = (grader if by_a_check else tests_only).grade(mistake.solution, tasks)
        was_caught, was_named = _judge(mistake, grade)
        caught += was_caught
        named += was_named
        agreed += _agrees(mistake, grade, at_home)
        if selection.mistake:
            grade = traces.save_all(grade, course.root / "build" / "traces")
            say(f"\n{mistake.description}\n\n{report.render(grade)}")

    total = len(mistakes)
    say(f"\n{caught} of {total} wrong solutions get their verdict, on their own task alone.")
    say(f"{agreed} of {total} do the same in the student's handout.")
    say(f"{named} of {total} ({100 * named // total}%) lead with a hint that names the mistake.")
    # The required share is a property of the whole bank: a sample may well hold all the misses.
    enough_hints = 100 * (len(bank) - (total - named)) >= REQUIRED_HINT_PERCENT * len(bank)
    if not enough_hints:
        say(paint(f"At least {REQUIRED_HINT_PERCENT}% of the bank must.", Style.RED))
    return all(sound) and caught == agreed == total and enough_hints


def _is_full(name: str, grade: Grade) -> bool:
    is_full = not any(result.problems for result in grade.results)
    line = f"The {name} scores {rounded(grade.score):g} of {grade.possible}."
    say(paint(line, Style.GREEN if is_full else Style.RED))
    if not is_full:
        say(report.render(grade))
    return is_full


def _earns_little(course: Course, task: Task, grader: Grader) -> bool:
    """Hands in the task's stand-in as it is, if there is one, with the headers that it needs."""
    blank = grader.builder.kit.handout.starter.texts
    if not (simple := stand_in(course, task, blank)):
        return True
    (result,) = grader.grade(Solution({**blank, **simple.texts}), [task]).results
    passed, tests = len(result.passed), len(result.attempts)
    is_little = passed <= MOST_OF_A_STAND_IN * tests
    line = f"The stand-in of {task.name} passes {passed} of {tests} tests"
    reason = f": {result.problems[0].summary}" if not passed else ""
    say(paint(f"{line}{reason}.", Style.GREEN if is_little else Style.RED))
    return is_little


def _agrees(mistake: Mistake, grade: Grade, at_home: Grader) -> bool:
    """Tells whether each public test goes for the student as it goes for the instructor."""

    def passed(result: TaskResult) -> set[str]:
        return {test.name for test in result.passed if not test.hidden}

    (own,) = at_home.grade(mistake.solution, [mistake.task]).results
    graded = next(result for result in grade.results if result.task == mistake.task)
    if mistake.reads_unset_memory and own.problems and graded.problems:
        return True
    if differing := sorted(passed(own) ^ passed(graded)):
        title = f"{mistake.task.name}/{mistake.name}"
        say(f"{paint('FAIL', Style.RED)} {title}: the handout differs on {', '.join(differing)}")
    return not differing


def _judge(mistake: Mistake, grade: Grade) -> tuple[bool, bool]:
    """Prints a line, and tells whether the mistake was caught as expected and was named."""
    title = f"{mistake.task.name}/{mistake.name}"
    losers = {result.task: result for result in grade.results if result.problems}
    # Tasks that share a file run each other's code, so they may lose points together.
    components = {task.component for task in losers}
    if mistake.task not in losers or components != {mistake.task.component}:
        lost_on = ", ".join(task.name for task in losers) or "no task"
        say(f"{paint('FAIL', Style.RED)} {title}: loses points on {lost_on}")
        return False, False

    result = losers[mistake.task]
    lead = result.problems[0]
    caught, named = lead.verdict is mistake.verdict, lead.hint_id in mistake.hints
    score = f"{rounded(result.score):g}/{result.task.points}"
    line = f"{title}: {score}, {lead.verdict.value}, hint '{lead.hint_id}'"
    # The plan that a rule of the optimizer returns is never executed, so it has no steps to show.
    is_rule = all(layers.layer_of(file) == "optimizer" for file in mistake.task.files)
    if lead.case and not lead.trace_page and not is_rule:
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
