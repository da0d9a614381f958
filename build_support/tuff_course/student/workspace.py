"""A folder in which a student works, seen from one of its assignments."""

from pathlib import Path

from .. import substitutes
from ..assignment import Task
from ..grading.builder import Builder
from ..grading.grader import TESTS_ONLY, Checks, Grader
from ..grading.kit import Flavour, Kit
from ..handout import Handout, read_manifest
from ..submission import read_in_place


class Workspace:
    """The handout and the student's files, as they were when this object was made."""

    def __init__(self, root: Path, assignment: str = "", flavour: Flavour = Flavour.QUICK) -> None:
        self.handout = Handout.open(root, assignment)
        self.assignment = self.handout.assignment
        self.solution = read_in_place(self.handout.root, self.assignment.files)
        self.kit = Kit(self.handout, flavour)
        self.builder = Builder(self.kit, substitutes.for_tests(self.handout))
        self.build_folder = self.handout.root / "build"
        self.trace_folder = self.build_folder / "traces"

    @property
    def heading(self) -> str:
        title, version = self.assignment.title, self.handout.listing.version
        return f"{title} ({self.assignment.name}, version {version})"

    def command(self, target: str) -> str:
        """Returns the command that runs a target of the Makefile for this assignment."""
        is_newest = self.handout.listing is self.handout.manifest.held[-1]
        return f"make {target}" + ("" if is_newest else f" ASSIGNMENT={self.assignment.name}")

    def grader(self, checks: Checks = TESTS_ONLY) -> Grader:
        return Grader(self.builder, isolated=False, seed=None, checks=checks)

    def tasks(self, name: str) -> tuple[Task, ...]:
        """Returns the task called `name`, or every task if `name` is empty."""
        return (self.assignment.task(name),) if name else self.assignment.tasks

    def warnings(self) -> list[str]:
        """Names each file that may make the score here differ from the instructor's."""
        return [
            f"{path} is changed or new, but is not among the files that you submit."
            for path in self.kit.changed_paths
        ]


def program_path(assignment: str, program: str) -> str:
    return f"examples/{assignment}/{program}.cpp"


def assignment_of(root: Path, task: str, test: str, program: str = "") -> str:
    """Returns the newest assignment in the folder with this task, test or program, if any."""
    manifest, suite = read_manifest(root), test.partition(".")[0]
    for listing in reversed(manifest.held):
        if program_path(listing.name, program) in manifest.digests:
            return listing.name
        if any(task == own.name or suite == own.suite for own in listing.assignment.tasks):
            return listing.name
    return ""
