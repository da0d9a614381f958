"""The files of one solution, held in memory: a student's, the starter or the reference."""

import re
from collections.abc import Collection, Mapping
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
    folder: str = ""  # Where in a handout a debugger finds the files, if not at their paths.

    def part_for(self, task: Task) -> "Solution":
        """Returns the files of the task's component, and those of other tasks that they include."""
        by_name = {PurePosixPath(path).name: path for path in self.texts}
        pending = [path for path in task.component.files if path in self.texts]
        part: dict[str, str] = {}
        while pending:
            if (path := pending.pop()) not in part:
                part[path] = self.texts[path]
                names = (PurePosixPath(header).name for header in includes(part[path]))
                pending.extend(by_name[name] for name in names if name in by_name)
        own = task.component.files
        unusable = {path: why for path, why in self.unusable.items() if path in own}
        return Solution(part, unusable, self.folder)

    def over(self, base: "Solution", paths: Collection[str]) -> "Solution":
        """Returns `base`, with the files at `paths` as they are in this solution."""
        texts = {path: text for path, text in base.texts.items() if path not in paths}
        texts |= {path: text for path, text in self.texts.items() if path in paths}
        return Solution(texts, {path: why for path, why in self.unusable.items() if path in paths})

    def digest(self) -> str:
        entries = [*sorted(self.texts.items()), *sorted(self.unusable.items())]
        return files.digest(*(part for entry in entries for part in entry))

    def write_to(self, folder: Path) -> None:
        for path, text in self.texts.items():
            files.write(folder / path, text)
