"""One assignment as the repository holds it, secrets included."""

import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .. import text
from ..assignment import Assignment, parse_assignment
from ..console import Style, paint, say
from ..errors import CourseError, unknown_name
from ..settings import Settings
from ..solution import Solution

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

_DEFAULT_SEED = "replace this with a secret of your own"


@dataclass(frozen=True)
class Course:
    root: Path
    assignment: Assignment
    public_settings: dict[str, Any]  # assignment.toml without [instructor].
    seed: str
    deadline_seconds: int  # For one run on Gradescope.
    canvas_column: str

    @staticmethod
    def open(root: Path, name: str) -> "Course":
        if name not in (names := assignment_names(root)):
            raise CourseError(unknown_name("assignment", name, names))
        settings = read_toml(root, f"course/{name}/assignment.toml")
        assignment = parse_assignment(name, settings)
        private = settings.table("instructor")
        private.allow_only("seed", "deadline_seconds", "canvas_column")
        public = {key: value for key, value in settings.values.items() if key != "instructor"}
        return Course(
            root.resolve(),
            assignment,
            public,
            seed=private.word("seed", "[ -~]{1,1000}"),
            deadline_seconds=private.integer("deadline_seconds", 1, 2400, default=540),
            canvas_column=private.text("canvas_column", default=assignment.title),
        )

    @property
    def folder(self) -> Path:
        return self.root / "course" / self.assignment.name

    def warn_of_default_seed(self) -> None:
        if self.seed == _DEFAULT_SEED:
            settings = f"course/{self.assignment.name}/assignment.toml"
            say(paint(f"The seed is not secret yet: set your own in {settings}.", Style.YELLOW))

    def reference(self) -> Solution:
        return Solution({path: read_text(self.root, path) for path in self.assignment.files})


def assignment_names(root: Path) -> list[str]:
    return sorted(path.parent.name for path in root.glob("course/*/assignment.toml"))


def read_text(root: Path, path: str) -> str:
    try:
        return text.decode((root / path).read_bytes(), strict=True)
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise CourseError(f"{path}:{line}: this is not UTF-8; save the file as UTF-8") from error
    except OSError as error:
        raise CourseError(f"cannot read {path}: {error.strerror}") from error


def read_toml(root: Path, path: str) -> Settings:
    try:
        return Settings(tomllib.loads(read_text(root, path)), path)
    except tomllib.TOMLDecodeError as error:
        raise CourseError(f"{path} is not valid TOML: {error}") from error
