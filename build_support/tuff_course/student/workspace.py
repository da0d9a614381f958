"""A handout in which a student works."""

from pathlib import Path

from ..assignment import Task
from ..grading.builder import Builder
from ..grading.grader import Checks, Grader
from ..grading.kit import Kit
from ..handout import Handout
from ..submission import read_submission

TESTS_ONLY = Checks(memory=False, lint=False)


class Workspace:
    """The handout and the student's files, as they were when this object was made."""

    def __init__(self, root: Path) -> None:
        self.handout = Handout.open(root)
        self.assignment = self.handout.assignment
        self.solution = read_submission(self.handout.root, self.assignment.files)
        self.builder = Builder(Kit(self.handout), fallback=self.handout.starter)
        self.build_folder = self.handout.root / "build"
        self.trace_folder = self.build_folder / "traces"

    def grader(self, checks: Checks = TESTS_ONLY) -> Grader:
        return Grader(self.builder, isolated=False, seed=None, checks=checks)

    def tasks(self, name: str) -> tuple[Task, ...]:
        """Returns the task called `name`, or every task if `name` is empty."""
        return (self.assignment.task(name),) if name else self.assignment.tasks

    def warnings(self) -> list[str]:
        """Names each file that may make the score here differ from the instructor's."""
        return [
            f"{path} is changed or new, but is not among the files that you submit."
            for path in self.handout.paths()
            if path.endswith((".h", ".cpp")) and path.startswith(("src/", "test/"))
            if path not in self.assignment.files and self.handout.is_changed(path)
        ]
