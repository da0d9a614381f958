"""The course as the repository holds it, secrets included, seen from one of its assignments."""

import functools
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..assignment import Assignment, parse_assignment
from ..console import Style, paint, say
from ..errors import CourseError, unknown_name
from ..layout import MANIFEST
from ..solution import Solution
from .repository import read_text, read_toml
from .syllabus import Syllabus, assignment_names, read_syllabus

_DEFAULT_SEED = "replace this with a secret of your own"
_ONLY_FOR_STUDENTS = ("build_support/tuff_course/student/", ".devcontainer/", "test/mine/")


def affects_scores(path: str) -> bool:
    """Tells whether a change to this file of a handout calls for a new proof and a regrade."""
    return not (path == MANIFEST or path.endswith(".md") or path.startswith(_ONLY_FOR_STUDENTS))


@dataclass(frozen=True)
class Course:
    root: Path
    syllabus: Syllabus
    assignment: Assignment
    public_settings: dict[str, Any]  # assignment.toml without [instructor].
    seed: str
    deadline_seconds: int  # For one run on Gradescope.
    canvas_column: str
    leaderboard_names: bool = False  # Whether its page names the students.

    @staticmethod
    def open(root: Path, name: str) -> "Course":
        if name not in (names := assignment_names(root)):
            raise CourseError(unknown_name("assignment", name, names))
        settings = read_toml(root, f"course/{name}/assignment.toml")
        assignment = parse_assignment(name, settings)
        private = settings.table("instructor")
        private.allow_only("seed", "deadline_seconds", "canvas_column", "leaderboard_names")
        public = {key: value for key, value in settings.values.items() if key != "instructor"}
        return Course(
            root.resolve(),
            read_syllabus(root),
            assignment,
            public,
            seed=private.word("seed", "[ -~]{1,1000}"),
            deadline_seconds=private.integer("deadline_seconds", 1, 2400, default=540),
            canvas_column=private.text("canvas_column", default=assignment.title),
            leaderboard_names=private.flag("leaderboard_names"),
        )

    @property
    def folder(self) -> Path:
        return self.root / "course" / self.assignment.name

    @property
    def scoring_settings(self) -> dict[str, Any]:
        """The public settings, without the text that only explains."""
        return {key: value for key, value in self.public_settings.items() if key != "title"}

    @property
    def workload(self) -> str:
        """The path of the program that the assignment's leaderboard measures, if it has one."""
        return f"test/grading/leaderboards/{self.assignment.name}.cpp"

    @functools.cached_property
    def term(self) -> list["Course"]:
        """The assignments that the class does, in order. This one is last if it is not listed."""
        own = self.assignment.name
        names = dict.fromkeys([*self.syllabus.assignments, own])
        return [self if name == own else Course.open(self.root, name) for name in names]

    def warn_of_default_seed(self) -> None:
        if self.seed == _DEFAULT_SEED:
            settings = f"course/{self.assignment.name}/assignment.toml"
            say(paint(f"The seed is not secret yet: set your own in {settings}.", Style.YELLOW))

    def reference(self, paths: Iterable[str] | None = None) -> Solution:
        """Returns the solution of this assignment, or else the repository's files at `paths`."""
        chosen = self.assignment.files if paths is None else paths
        return Solution({path: read_text(self.root, path) for path in chosen})
