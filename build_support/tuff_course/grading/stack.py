"""Finds the student's lines in a call stack."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from .. import files
from ..assignment import Task
from .process import TOOL_LIMITS, Job, Sandbox, run_untrusted

_SHOWN_FRAMES = 6


@dataclass(frozen=True)
class Frame:
    function: str
    file: str
    line: int


def symbolize(program: Path, addresses: Sequence[str], sandbox: Sandbox) -> list[Frame]:
    """Turns code addresses into frames, inlined calls included. Both go innermost first."""
    valid = [address for address in addresses if re.fullmatch("0x[0-9a-f]{1,16}", address)]
    if not valid:
        return []
    with files.scratch() as folder:
        command: list[str | Path] = ["addr2line", "-C", "-f", "-i", "-e", program, *valid]
        output = run_untrusted(Job(command, folder, TOOL_LIMITS, [program]), sandbox).output
    found = re.findall(r"^(.*)\n(.*):(\d+)(?: \(discriminator \d+\))?$", output, re.MULTILINE)
    return [Frame(function, file, int(line)) for function, file, line in found]


def frames_in(tasks: Sequence[Task], frames: Sequence[Frame]) -> list[Frame]:
    """Keeps the frames in the files of `tasks`, with paths as the project spells them."""
    return [
        replace(frame, file=file)
        for frame in frames
        for task in tasks
        if (file := task.file_at(os.path.normpath(frame.file)))
    ]


def describe(frames: Sequence[Frame]) -> str:
    """Lists the innermost frames, one a line."""
    lines = [f"  {frame.file}:{frame.line} in {frame.function}" for frame in frames]
    more = ["  ..."] if len(lines) > _SHOWN_FRAMES else []
    return "\n".join(lines[:_SHOWN_FRAMES] + more)
