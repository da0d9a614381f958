"""Retells a recording as one operator saw it: the calls that it got, made and answered."""

import enum
from collections.abc import Sequence
from dataclasses import dataclass

from ...grading.traces import Record


class Act(enum.Enum):
    CALLED = enum.auto()  # By its parent.
    CALLS = enum.auto()  # A child, which answers.
    RETURNS = enum.auto()


@dataclass(frozen=True)
class Step:
    act: Act
    call: str  # Init, Next or Close.
    number: int  # Of its last step in the recording, from 1.
    child: str = ""
    outcome: str = ""  # The recording's event: done, row, end or error.
    text: str = ""  # The row, or the message of the exception.

    @property
    def emits(self) -> bool:
        return self.act is Act.RETURNS and self.outcome == "row"

    def __str__(self) -> str:
        if self.act is Act.CALLED:
            return f"The parent calls {self.call}."
        result = {"row": self.text, "end": "false", "error": f"an error: {self.text}"}
        if self.act is Act.RETURNS:
            return f"  {'throws' if self.outcome == 'error' else 'returns'} {result[self.outcome]}"
        gives = f" gives {result[self.outcome]}" if self.outcome in result else ""
        return f"  {self.child}.{self.call}{gives}"


def steps_of(name: str, operators: Sequence[Record], recorded: Sequence[Record]) -> list[Step]:
    """Returns nothing unless the plan has just one operator with this name.

    Once a child has ended, the contract checker answers for it until its next Init, and asks it
    twice more itself. Those two calls are left out, since they are not the student's.
    """
    places = [place for place, operator in enumerate(operators) if operator["name"] == name]
    if len(places) != 1:
        return []
    below = [place for place, operator in enumerate(operators) if operator["parent"] in places]
    has_sides = len(below) > 1 or name.endswith("Join")
    children = dict(zip(below, ["outer", "inner"] if has_sides else ["child"]))
    steps: list[Step] = []
    calls = dict.fromkeys(range(len(operators)), "")  # The latest to each operator.
    ended: set[int] = set()
    for number, record in enumerate(recorded, 1):
        event, place = record["event"], record["operator"]
        text = f"({', '.join(record['values'])})" if event == "row" else record["text"]
        if event in ("Init", "Next", "Close"):
            calls[place] = event
            if event == "Init":
                ended.discard(place)
            if place in places:
                steps.append(Step(Act.CALLED, event, number))
        elif place in children and not (place in ended and event == "end"):
            steps.append(Step(Act.CALLS, calls[place], number, children[place], event, text))
            if event == "end":
                ended.add(place)
        elif place in places and event != "done":
            steps.append(Step(Act.RETURNS, calls[place], number, "", event, text))
    return steps


def passes(steps: Sequence[Step]) -> list[list[Step]]:
    """Splits at each Init. A pass ends at its first false, since only the checker asks again."""
    found: list[list[Step]] = []
    for step in steps:
        if step.act is Act.CALLED and step.call == "Init":
            found.append([])
        if found and not has_ended(found[-1]):
            found[-1].append(step)
    return found


def has_ended(steps: Sequence[Step]) -> bool:
    return bool(steps) and steps[-1].act is Act.RETURNS and steps[-1].outcome == "end"


def rows_of(steps: Sequence[Step]) -> list[str]:
    return [step.text for step in steps if step.emits]
