"""Chooses where to stop a run of a student's code, and words the questions and their answers."""

import collections
import random
from collections.abc import Sequence
from dataclasses import dataclass

from ...grading.results import Problem
from ...text import counted, head
from .steps import Act, Step, has_ended, passes, rows_of

STEPS_SHOWN = 12
_STEPS_ASKED = 8
_ROWS_IN_AN_ANSWER = 12
_WHAT_NEXT = (
    "What does your code do next? Name each call that it makes to a child, up to the point where "
    "your Next returns. Say what it returns, and point to the lines."
)
_RESTART = (
    "In another run the parent takes one row, calls Init again, and reads to the end. What does "
    "your code call from that Init on, how often, and how many rows does it emit?"
)
_WALK_THROUGH = "Explain your longest function, line by line. What must be true when it returns?"
_FAILURE = "Your code fails a test on this input. What goes wrong, in which line, and why?"


@dataclass(frozen=True)
class Question:
    text: str
    answer: str


@dataclass(frozen=True)
class Run:
    """What a sheet shows of one run, and what it asks."""

    setting: str  # The tables and the plan.
    so_far: Sequence[Step]
    questions: Sequence[Question]

    @property
    def asks_about_restart(self) -> bool:
        return any(question.text == _RESTART for question in self.questions)


def about_code(question: Question) -> Run:
    """Shows no run, and so takes any task."""
    return Run("", [], [Question(_WALK_THROUGH, "Judge by the assignment's text."), question])


def about_success(
    setting: str, steps: Sequence[Step], more: Question, rng: random.Random, *, restart: bool
) -> Run | None:
    """Stops in the first pass, if possible where a child ends or starts again.

    With `restart`, it also asks about a pass that follows an unfinished one, if the run has that.
    """
    first, *_ = every = passes(steps) or [[]]
    stops = [at for at, step in enumerate(first) if at > 1 and step.act is not Act.CALLED]
    stops = [at for at in stops if len(_until_it_returns(first[at:])) <= _STEPS_ASKED]
    if not stops or not has_ended(first):
        return None

    def merit(at: int) -> tuple[bool, bool, bool]:
        coming = _until_it_returns(first[at:])
        turns = any(s.act is Act.CALLS and (s.call == "Init" or s.outcome == "end") for s in coming)
        return coming[-1].emits, at <= STEPS_SHOWN + 6, turns

    best = max(map(merit, stops))
    stop = rng.choice([at for at in stops if merit(at) == best])
    answer = f"{_lines(_until_it_returns(first[stop:]))}\nThe whole pass: {_emitted(first)}"
    questions = [Question(_WHAT_NEXT, answer), more]
    for before, after in zip(every, every[1:] if restart else []):
        if len(rows_of(before)) == 1 and not has_ended(before) and has_ended(after):
            questions.append(Question(_RESTART, f"{_calls(after)}\n{_emitted(after)}"))
            break
    return Run(setting, first[:stop], questions)


def about_failure(setting: str, steps: Sequence[Step], wrong: int, problem: Problem) -> Run | None:
    """Stops at the call in which step number `wrong` of the recording comes, or soon after it."""
    called = [at for at, s in enumerate(steps) if s.act is Act.CALLED and s.number <= wrong]
    if not called:
        return None
    stop = called[-1] + 1
    if len(steps) > 10 * STEPS_SHOWN and not any(s.act is Act.RETURNS for s in steps[stop:]):
        stop = min(stop + 2, len(steps))  # It may be a loop, whose start is worth seeing.
    coming = _until_it_returns(steps[stop:])
    does = _lines(coming[:2 * _STEPS_ASKED])
    if len(coming) > 2 * _STEPS_ASKED:
        does += "\n  and so on"
    elif not coming or coming[-1].act is not Act.RETURNS:
        does += f"\n  The recording ends here: {problem.verdict.label}."
    cause = ": ".join(filter(None, [problem.test, problem.location, problem.summary]))
    questions = [
        Question(_WHAT_NEXT, does.lstrip("\n")),
        Question(_FAILURE, "\n".join(filter(None, [head(cause, 1), head(problem.hint, 5)]))),
    ]
    return Run(setting, steps[:stop], questions)


def _until_it_returns(steps: Sequence[Step]) -> Sequence[Step]:
    ends = (count for count, step in enumerate(steps, 1) if step.act is Act.RETURNS)
    return steps[:next(ends, len(steps))]


def _lines(steps: Sequence[Step]) -> str:
    return "\n".join(head(str(step), 1) for step in steps)


def _calls(steps: Sequence[Step]) -> str:
    made = collections.Counter(f"{s.child}.{s.call}" for s in steps if s.act is Act.CALLS)
    listed = ", ".join(f"{call} {counted(count, 'time')}" for call, count in made.items())
    return f"{listed}." if listed else "It calls no child."


def _emitted(steps: Sequence[Step]) -> str:
    rows = rows_of(steps)
    count = counted(len(rows), "row") + (":" if rows else ".")
    return head(" ".join([count, *rows[:_ROWS_IN_AN_ANSWER]]), 1)
