"""Reads what the commands work on: this term's solutions, earlier ones and the handout."""

import functools
from dataclasses import dataclass
from pathlib import Path

from ...console import Style, paint, say
from ...errors import CourseError
from ...layout import HEADER_ROOT
from ...solution import Solution
from ...submission import read_submission
from ...text import counted
from ..classroom.store import StoredSubmission, list_submissions
from ..course import Course
from ..grade import private_handout
from .fingerprints import Fingerprinter
from .similarity import Origin, Work


@dataclass(frozen=True)
class Supplied:
    """What every student of an assignment starts from."""

    course: Course

    @functools.cached_property
    def _texts(self) -> dict[str, str]:
        contents = private_handout(self.course).items()
        return {path: data.decode() for path, data in contents if path.endswith((".h", ".cpp"))}

    @functools.cached_property
    def starter(self) -> Solution:
        return Solution({path: self._texts[path] for path in self.course.assignment.files})

    @property
    def suites(self) -> list[str]:
        return [text for path, text in self._texts.items() if path.endswith("_test.cpp")]

    def fingerprinter(self) -> Fingerprinter:
        headers = (text for path, text in self._texts.items() if path.startswith(HEADER_ROOT))
        return Fingerprinter(self.course.assignment, self.starter, headers)


def read_class(course: Course, output: Path) -> list[StoredSubmission]:
    if not (submissions := list_submissions(output)):
        raise CourseError(f"{output} holds no submissions: run make grade-class, or give OUTPUT=")
    for other in {one.receipt.assignment for one in submissions} - {course.assignment.name}:
        raise CourseError(f"{output} holds assignment {other}, not {course.assignment.name}")
    return submissions


def read_earlier(course: Course, folders: str, output: Path) -> list[Work]:
    """Reads the solutions in each of `folders`, which are separated by colons."""
    works = []
    names = (name for name in folders.split(":") if name)
    for folder, name in {Path(name).expanduser().resolve(): name for name in names}.items():
        if not folder.is_dir():
            raise CourseError(f"EARLIER names '{name}', which is not a folder")
        if folder in (output.resolve(), *output.resolve().parents):
            raise CourseError(f"EARLIER names '{name}', which holds this term's submissions")
        found = _solutions_in(course, folder)
        if not (usable := {who: solution for who, solution in found.items() if solution.texts}):
            raise CourseError(f"EARLIER names '{name}', which has no file of this assignment")
        if left := sorted(found.keys() - usable.keys()):
            note = f"Left out {counted(len(left), 'item')} of {name} with no usable file"
            say(paint(f"{note}, such as {left[0]}.", Style.YELLOW))
        works += [Work(f"{name}: {who}", one, Origin.EARLIER) for who, one in usable.items()]
    return works


def _solutions_in(course: Course, folder: Path) -> dict[str, Solution]:
    wanted = course.assignment.files
    if stored := list_submissions(folder):
        return {one.name: one.solution().over(Solution({}), wanted) for one in stored}
    is_one = any((folder / place).is_file() for path in wanted for place in (path, Path(path).name))
    found = {}
    for source in [folder] if is_one else sorted(folder.glob("[!.]*")):
        try:
            found[source.name] = read_submission(source, wanted)
        except CourseError:
            found[source.name] = Solution({})
    return found
