"""Names the student's line for each step of a script, of which the harness knows only addresses.

The addresses come from a process that ran a student's code. So their number is bounded, and a
place is only ever a file that the student submits.
"""

import os
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from .. import files
from ..assignment import Task
from .process import TOOL_LIMITS, Job, Sandbox, run_untrusted

_DEEPEST_STACK = 16
_MOST_ADDRESSES = 1000  # About as many answers as run_untrusted keeps.
_ADDRESS = re.compile("(?:0x)?[0-9a-f]{1,16}")
_MARK = re.compile(r"\{at((?: [0-9a-f]*)*)\}")
# What addr2line prints for one address: its line, and those of the calls that were inlined there.
_ANSWER = re.compile(r"^0x([0-9a-f]+): (.*(?:\n \(inlined by\) .*)*)", re.MULTILINE)
_LINE = re.compile(r"(.*):([1-9]\d{0,8})(?: \(discriminator \d+\))?")
_GAP = re.compile(r"^.*\n\[\d+ bytes left out\]\n.*", re.MULTILINE)  # It has half a line each side.

Stack = Sequence[str]  # Hexadecimal addresses, innermost first.


@dataclass(frozen=True)
class Place:
    file: str  # As the project spells it.
    line: int

    def __str__(self) -> str:
        return f"{PurePosixPath(self.file).name}:{self.line}"


Locate = Callable[[Sequence[Stack]], list[Place | None]]


def locate(
    program: Path, tasks: Sequence[Task], sandbox: Sandbox, stacks: Sequence[Stack]
) -> list[Place | None]:
    """Returns each stack's innermost line in the first of `tasks`, or else in any of the others."""
    numbers = [
        [int(address, 16) for address in stack[:_DEEPEST_STACK] if _ADDRESS.fullmatch(address)]
        for stack in stacks
    ]
    # If there are too many, the last steps matter most.
    wanted = dict.fromkeys(address for stack in reversed(numbers) for address in stack)
    known = {
        address: [
            Place(file, line)
            for path, line in lines
            for task in tasks
            if (file := task.file_at(path))
        ]
        for address, lines in _lines_at(program, list(wanted)[:_MOST_ADDRESSES], sandbox).items()
    }

    def best(stack: Sequence[int]) -> Place | None:
        found = [place for address in stack for place in known.get(address, ())]
        own = [place for place in found if place.file in tasks[0].files]
        return next(iter(own or found), None)

    return list(map(best, numbers))


def spell_out(report: str, count: int, find: Locate) -> str:
    """Replaces the `{at 4a5b10 ...}` that ends any of the first `count` lines by its place."""
    lines = report.strip("\n").split("\n", count)
    marks = {
        number: mark
        for number, line in enumerate(lines[:count])
        if (mark := _MARK.fullmatch(line, max(line.rfind("{at"), 0)))
    }
    places = find([mark[1].split() for mark in marks.values()])
    for (number, mark), place in zip(marks.items(), places):
        lines[number] = f"{lines[number][:mark.start()]}{place or ''}".rstrip()
    return "\n".join(lines)


def _lines_at(
    program: Path, addresses: Sequence[int], sandbox: Sandbox
) -> dict[int, list[tuple[str, int]]]:
    if not addresses:
        return {}
    with files.scratch() as folder:
        command: list[str | Path] = ["addr2line", "-a", "-p", "-i", "-e", program]
        job = Job([*command, *map(hex, addresses)], folder, TOOL_LIMITS, [program])
        output = run_untrusted(job, sandbox).output
    answers = _ANSWER.findall(_GAP.sub("", output))
    return {
        int(address, 16): [
            (os.path.normpath(found[1]), int(found[2]))
            for line in answer.split("\n (inlined by) ")
            if (found := _LINE.fullmatch(line))
        ]
        for address, answer in answers
    }
