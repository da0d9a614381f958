"""The files of one solution, held in memory: a student's, the starter or the reference."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from . import files
from .assignment import Task

_INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)[">]', re.MULTILINE)


def includes(source: str) -> list[str]:
    """Returns what the #include lines of `source` name, as they spell it."""
    return _INCLUDE.findall(source)


@dataclass(frozen=True)
class Solution:
    texts: Mapping[str, str]  # By path within the project.
    unusable: Mapping[str, str] = field(default_factory=dict)  # Why a path has no text.

    def part_for(self, task: Task) -> "Solution":
        """Returns the task's files, and those of other tasks that they include."""
        by_name = {PurePosixPath(path).name: path for path in self.texts}
        pending = [path for path in task.files if path in self.texts]
        part: dict[str, str] = {}
        while pending:
            if (path := pending.pop()) not in part:
                part[path] = self.texts[path]
                names = (PurePosixPath(header).name for header in includes(part[path]))
                pending.extend(by_name[name] for name in names if name in by_name)
        unusable = {path: self.unusable[path] for path in task.files if path in self.unusable}
        return Solution(part, unusable)

    def digest(self) -> str:
        entries = [*sorted(self.texts.items()), *sorted(self.unusable.items())]
        return files.digest(*(part for entry in entries for part in entry))

    def write_to(self, folder: Path) -> None:
        for path, text in self.texts.items():
            files.write(folder / path, text)
