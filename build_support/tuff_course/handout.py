"""A folder that holds one or more handouts, seen from one of its assignments."""

import functools
import os
import re
from dataclasses import dataclass
from pathlib import Path

from . import files
from .assignment import Assignment, Task
from .errors import CourseError, unknown_name
from .layout import MANIFEST
from .manifest import Listing, Manifest, text_digest
from .solution import Solution

_LARGEST_MANIFEST = 64 << 20


def parse_hints(page: str) -> dict[str, str]:
    sections = re.findall(r"^## (\S+)\n(.*?)(?=^#|\Z)", page, re.MULTILINE | re.DOTALL)
    return {name: " ".join(words.split()) for name, words in sections}


def read_manifest(root: Path) -> Manifest:
    try:
        return Manifest.parse(files.read_start(root / MANIFEST, _LARGEST_MANIFEST))
    except CourseError as error:
        raise CourseError(f"{root / MANIFEST} {error}; copy it from a fresh handout") from error


@dataclass(frozen=True)
class Handout:
    root: Path
    manifest: Manifest
    listing: Listing

    @staticmethod
    def open(root: Path, name: str = "") -> "Handout":
        """Opens the assignment called `name`, or else the newest in the folder."""
        manifest = read_manifest(root)
        held = {listing.name: listing for listing in manifest.held}
        if name in held or not name:
            return Handout(root.resolve(), manifest, held[name] if name else manifest.held[-1])
        if any(listing.name == name for listing in manifest.listings):
            raise CourseError(
                f"this folder does not hold {name} yet. Add it with: "
                f"make update HANDOUT=tuff-{name}.zip"
            )
        raise CourseError(unknown_name("assignment", name, held))

    @property
    def assignment(self) -> Assignment:
        return self.listing.assignment

    @property
    def starter(self) -> Solution:
        """The students' files as they were handed out."""
        return Solution(self.listing.starter)

    @functools.cached_property
    def other_tasks(self) -> dict[Task, Listing]:
        """The tasks of other assignments whose solution is not supplied."""
        found: dict[Task, Listing] = {}
        taken = set(self.assignment.files)
        # The student's work, which an assignment in the folder may have, comes first.
        for listing in sorted(self.manifest.listings, key=lambda listing: not listing.version):
            tasks = [
                task
                for task in listing.assignment.tasks
                if taken.isdisjoint(task.component.files) and task.files[0] in listing.starter
            ]
            found |= dict.fromkeys(tasks, listing)
            taken.update(path for task in tasks for path in task.files)
        return found

    @property
    def tasks(self) -> list[Task]:
        """Every task whose code is compiled apart from the supplied code."""
        return [*self.assignment.tasks, *self.other_tasks]

    @property
    def tested_tasks(self) -> list[Task]:
        """Those that a test program has. The rest need layers that it leaves out."""
        assignment = self.assignment
        return [
            task
            for task in self.tasks
            if task not in self.other_tasks
            or not assignment.is_below(task)
            or task.name in (assignment.runs_over or ())
        ]

    @functools.cached_property
    def task_files(self) -> frozenset[str]:
        return frozenset(path for task in self.tasks for path in task.files)

    @property
    def hint_pages(self) -> list[str]:
        pages = ("course/common/hints.md", f"course/{self.assignment.name}/hints.md")
        return [page for page in pages if page in self.manifest.digests]

    @functools.cached_property
    def hints(self) -> dict[str, str]:
        """The text of each hint, by its id."""
        pages = ((self.root / page).read_text("utf-8") for page in self.hint_pages)
        return parse_hints("\n".join(pages))

    def paths(self) -> list[str]:
        """Lists the files that are there now, apart from what building and running leave."""
        found: list[str] = []
        for folder, subfolders, names in os.walk(self.root):
            prefix = f"{folder}/"[len(str(self.root)) + 1:]
            products = ("__pycache__",) if prefix else ("__pycache__", "build")
            subfolders[:] = [name for name in subfolders if name not in products]
            found.extend(prefix + name for name in names)
        return sorted(found)

    def digest_of(self, path: str) -> str:
        """Names the present text of the file at `path`. It is empty if there is no such file."""
        try:
            with open(f"{self.root}/{path}", "rb", buffering=0) as stream:
                return text_digest(stream.read())
        except (FileNotFoundError, IsADirectoryError, NotADirectoryError):
            return ""

    def is_changed(self, path: str) -> bool:
        """Tells whether the file at `path` is new, or differs from the one handed out."""
        return path != MANIFEST and self.digest_of(path) != self.manifest.digests.get(path)
