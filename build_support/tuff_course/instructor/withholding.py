"""Takes the solutions out of the code, and finds what goes in their place."""

import functools
from collections.abc import Mapping, Sequence
from pathlib import PurePosixPath

from ..assignment import Task
from ..errors import CourseError, unknown_name
from ..layout import HEADER_ROOT, STAND_INS
from ..solution import Solution, includes
from . import markers, starter
from .course import Course
from .repository import matching, read_text
from .syllabus import assignment_names

_FACTORY = "src/execution/executor_factory.cpp"


class Withholding:
    """The C++ files of one handout, without the solution of any task that is worth points."""

    def __init__(self, course: Course, paths: Sequence[str]) -> None:
        self._course = course
        # A task of another assignment that is worth nothing is a warm-up, and is supplied.
        self.tasks: dict[Task, Course] = {
            task: owner
            for owner in course.term
            for task in owner.assignment.tasks
            if owner is course or _points_of_component(task, owner) > 0
        }
        paths = sorted({*paths, *(path for task in self.tasks for path in task.files)})
        self._lines = {path: read_text(course.root, path).split("\n") for path in paths}
        self._regions = self._find_regions()
        self._check_names()
        self._check_private_headers()

    def cut(self) -> dict[str, str]:
        """Returns every file, with a stub in place of each solution that is withheld."""
        names = {task.name for task in self.tasks}
        return {path: self._cut(path, names) for path in self._lines}

    def released(self, task: Task) -> Solution | None:
        """Returns the reference of a task, unless that shows a solution that is still secret."""
        secret = {
            other.name
            for other, owner in self.tasks.items()
            if owner is self._course or owner.assignment.name not in self._course.syllabus.released
        }
        paths = task.component.files
        if any(region.task in secret for path in paths for region in self._regions[path]):
            return None
        return Solution({path: self._cut(path, set()) for path in paths})

    def warnings(self) -> list[str]:
        """Names each header in which a student's new member would go unseen by supplied code."""
        return [
            f"{includer} includes {header}, which students edit. If they add a member, their "
            f"program will crash. Take the header out of the files of task {task.name}."
            for task, header, includer in self._exposed_headers
            if self.tasks[task] is self._course
        ]

    def _cut(self, path: str, names: set[str]) -> str:
        return starter.cut(self._lines[path], self._regions[path], names)

    def _find_regions(self) -> dict[str, list[markers.Region]]:
        known = files_by_task(self._course)
        found = {}
        for path, lines in self._lines.items():
            found[path] = markers.find_regions(path, lines, known)
            for region in found[path]:
                if known[region.task] and path not in known[region.task]:
                    raise CourseError(
                        f"{path}:{region.begin + 1}: this file is not among the files of task "
                        f"{region.task} in assignment.toml, so students could not submit it"
                    )
        for task in self.tasks:
            if not any(found[path] for path in task.files):
                raise CourseError(
                    f"task {task.name} has no BEGIN SOLUTION marker, so its solution would be "
                    "handed out"
                )
        return found

    def _check_names(self) -> None:
        assignment, known = self._course.assignment, files_by_task(self._course)
        for name in (name for name in assignment.runs_over or () if name not in known):
            where = f"course/{assignment.name}/assignment.toml"
            raise CourseError(f"{where}: in 'runs_over': {unknown_name('task', name, known)}")

    def _check_private_headers(self) -> None:
        for task, header, includer in self._exposed_headers:
            if self._regions[header]:
                raise CourseError(
                    f"{includer} includes {header}, in which the students of task {task.name} "
                    "choose the members. It would be compiled for a class of another size. Reach "
                    "the class through an interface and a factory function, or list the header "
                    "among the files of both tasks: see docs/adding-a-task.md"
                )

    @functools.cached_property
    def _exposed_headers(self) -> list[tuple[Task, str, str]]:
        """Each header of a task, with a file outside the task's component that includes it."""
        owners = {
            path.removeprefix(HEADER_ROOT): (task, path)
            for task in self.tasks
            for path in task.files
            if path.endswith(".h")
        }
        exposed = []
        for includer, lines in self._lines.items():
            for name in includes("\n".join(lines)):
                sibling = str(PurePosixPath(includer).with_name(PurePosixPath(name).name))
                task, header = owners.get(name) or owners.get(sibling) or (None, "")
                if task and includer not in task.component.files:
                    if not (task.executor and includer == _FACTORY):
                        exposed.append((task, header, includer))
        return exposed


def stand_in(course: Course, task: Task, blank: Mapping[str, str]) -> Solution | None:
    """Returns the stand-in of one of the course's tasks, with the headers that only it needs.

    A file of the task that the stand-in leaves alone is taken from the `blank` handout.
    """
    folder = f"course/{course.assignment.name}/{STAND_INS}"
    present = matching(course.root / folder, ["**/*.h", "**/*.cpp"])
    texts = {path: read_text(course.root, f"{folder}/{path}") for path in present}
    if texts.keys().isdisjoint(task.component.files):
        return None
    return Solution({path: blank[path] for path in task.component.files} | texts).part_for(task)


def _points_of_component(task: Task, course: Course) -> int:
    return sum(t.points for t in course.assignment.tasks if t.component == task.component)


def files_by_task(course: Course) -> Mapping[str, set[str]]:
    """Returns the tasks of all assignments, since they share one source tree.

    A task that has tests but is in no assignment has no files. Its solution is supplied.
    """
    suites = course.root.glob("test/grading/*_test.cpp")
    files: dict[str, set[str]] = {path.name.removesuffix("_test.cpp"): set() for path in suites}
    for name in assignment_names(course.root):
        for task in Course.open(course.root, name).assignment.tasks:
            files.setdefault(task.name, set()).update(task.files)
    return files
