"""A generated handout on disk, and the manifest in which it describes itself."""

import functools
import json
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import files
from .assignment import Assignment, parse_assignment
from .errors import CourseError
from .settings import Settings
from .solution import Solution

MANIFEST = "build_support/manifest.json"


def manifest(
    name: str, settings: Mapping[str, Any], starter: Solution, contents: Mapping[str, bytes]
) -> bytes:
    """Describes a handout of these `contents`. `settings` must hold nothing secret."""
    described = {
        "name": name,
        "settings": settings,
        "digests": {path: files.digest(content) for path, content in contents.items()},
        "starter": starter.texts,
    }
    return json.dumps(described, indent=1, sort_keys=True).encode() + b"\n"


def parse_hints(page: str) -> dict[str, str]:
    sections = re.findall(r"^## (\S+)\n(.*?)(?=^#|\Z)", page, re.MULTILINE | re.DOTALL)
    return {name: " ".join(words.split()) for name, words in sections}


@dataclass(frozen=True)
class Handout:
    root: Path
    assignment: Assignment
    starter: Solution  # The students' files as they were handed out.
    digests: Mapping[str, str]  # Of every file as it was handed out.

    @staticmethod
    def open(root: Path) -> "Handout":
        try:
            described = json.loads((root / MANIFEST).read_bytes())
            settings = Settings(described["settings"], MANIFEST)
            assignment = parse_assignment(described["name"], settings)
            starter = Solution(described["starter"])
            return Handout(root.resolve(), assignment, starter, described["digests"])
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise CourseError(
                f"{root / MANIFEST} is missing or damaged; copy it from a fresh handout"
            ) from error

    @functools.cached_property
    def hints(self) -> dict[str, str]:
        """The text of each hint, by its id."""
        pages = (page.read_text("utf-8") for page in self.root.glob("course/*/hints.md"))
        return parse_hints("\n".join(pages))

    def paths(self) -> list[str]:
        """Lists the files that are there now, apart from what building and running leave."""
        found: list[str] = []
        for folder, subfolders, names in os.walk(self.root):
            products = ("__pycache__", "build") if folder == str(self.root) else ("__pycache__",)
            subfolders[:] = [name for name in subfolders if name not in products]
            prefix = Path(folder).relative_to(self.root)
            found.extend((prefix / name).as_posix() for name in names)
        return sorted(found)

    def is_changed(self, path: str) -> bool:
        """Tells whether the file at `path` is new, or differs from the one handed out."""
        file = self.root / path
        if path not in self.digests or not file.is_file():
            return path != MANIFEST
        return files.digest(file.read_bytes()) != self.digests[path]
