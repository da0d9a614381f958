"""The submissions that an output folder holds, so that nothing needs the old downloads.

Each has a folder below students/, with its graded files in files/ and all else that is known of it
in submission.json. One that a later submission has replaced moves to replaced/.
"""

import collections
import json
import shutil
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from ... import files
from ...errors import CourseError
from ...solution import Solution
from ...text import printable
from ..course import Course
from .student import Student

TEAMS = "Moodle teams"
# Moodle names a team's folder like a student's, and the number in it is then not a participant's.
UNCONFIRMED_MOODLE = "Moodle, students or teams"

_FACTS = "submission.json"
_FILES = "files"


@dataclass(frozen=True)
class Receipt:
    """Who handed in what, and when."""

    assignment: str
    label: str  # What the download calls it.
    students: tuple[Student, ...]  # Several for a group.
    platform: str = ""
    late: bool = False  # As the platform says.
    time: str = ""  # In ISO 8601, if the platform gives it.
    serial: int = 0  # Grows with each upload, if the platform has such a number.
    received: str = ""  # Such as "an empty zip".
    due: str = ""  # The student's own due date, if the platform gives one.
    source: str = ""  # The download that it came in.
    batch: int = 0  # Grows with each download that brings something new.


@dataclass(frozen=True)
class StoredSubmission:
    key: str  # The name of its folder. It is safe in a path, and the same in every run.
    name: str  # For people. No other submission in the list has the same.
    folder: Path  # <output>/students/<key>
    receipt: Receipt
    digest: str  # Of its Solution.
    paths: tuple[str, ...]  # The files that were usable.
    unusable: dict[str, str]  # Why each other file was not.

    def solution(self) -> Solution:
        """Reads the graded files. Raises CourseError if they are not as they were stored."""
        try:
            texts = {p: (self.folder / _FILES / p).read_bytes().decode() for p in self.paths}
            if (solution := Solution(texts, self.unusable)).digest() == self.digest:
                return solution
        except (FileNotFoundError, UnicodeError):
            pass
        raise CourseError(f"{self.folder / _FILES} has changed; give its download again")


def output_folder(course: Course, given: str = "") -> Path:
    """Returns the folder that OUTPUT= names, or else the assignment's usual one."""
    usual = Path("build/class", course.assignment.name)
    return course.root / (Path(given).expanduser() if given else usual)


def list_submissions(output: Path) -> list[StoredSubmission]:
    """Lists what `output` holds, in the order of the labels. It reads no source file."""
    found = [_load(facts.parent) for facts in output.glob(f"students/*/{_FACTS}")]
    found.sort(key=lambda one: (one.receipt.label, one.key))
    marks = [one.receipt.students[0].known_as for one in found]
    names = tell_apart([one.name for one in found], marks)
    names = tell_apart(names, [one.key for one in found])
    return [replace(one, name=name) for one, name in zip(found, names)]


def without_files(output: Path) -> list[str]:
    """Lists the folders that have results but no submission, as an older version left them."""
    folders = (record.parent for record in output.glob("students/*/record.json"))
    return sorted(folder.name for folder in folders if not (folder / _FACTS).exists())


def tell_apart(names: Sequence[str], marks: Sequence[str]) -> list[str]:
    """Adds its mark, in brackets, to each name that occurs more than once."""
    counts = collections.Counter(name.casefold() for name in names)
    return [
        f"{name} ({printable(mark)})" if mark and counts[name.casefold()] > 1 else name
        for name, mark in zip(names, marks)
    ]


def put(output: Path, key: str, receipt: Receipt, solution: Solution) -> StoredSubmission:
    """Stores a submission, in the place of any that has the same key."""
    output.mkdir(mode=0o700, parents=True, exist_ok=True)
    folder = output / "students" / key
    if not (folder / _FACTS).exists() or _load(folder).digest != solution.digest():
        shutil.rmtree(folder / _FILES, ignore_errors=True)
    solution.write_to(folder / _FILES)
    facts = {
        "receipt": asdict(receipt),
        "digest": solution.digest(),
        "paths": list(solution.texts),
        "unusable": dict(solution.unusable),
    }
    files.write(folder / _FACTS, json.dumps(facts, indent=1) + "\n")
    return _load(folder)


def amend(stored: StoredSubmission, receipt: Receipt) -> None:
    if receipt != stored.receipt:
        put(stored.folder.parents[1], stored.key, receipt, stored.solution())


def set_aside(stored: StoredSubmission) -> None:
    """Moves a submission, with its results, from students/ to replaced/."""
    place = _aside(stored.folder.parents[1], stored.key, stored.receipt, stored.digest)
    place.parent.mkdir(exist_ok=True)
    shutil.rmtree(place, ignore_errors=True)  # It can only be an equal copy.
    stored.folder.rename(place)


def was_set_aside(output: Path, key: str, receipt: Receipt, solution: Solution) -> bool:
    return _aside(output, key, receipt, solution.digest()).exists()


def _aside(output: Path, key: str, receipt: Receipt, digest: str) -> Path:
    return output / "replaced" / f"{key}-{files.digest(digest, str(receipt.serial))[:8]}"


def _load(folder: Path) -> StoredSubmission:
    try:
        facts = json.loads((folder / _FACTS).read_bytes())
        students = tuple(Student(**one) for one in facts["receipt"]["students"])
        receipt = replace(Receipt(**facts["receipt"]), students=students)
        name = printable(", ".join(student.name for student in students))
        contents = facts["digest"], tuple(facts["paths"]), facts["unusable"]
    except (ValueError, TypeError, KeyError) as error:
        message = f"{folder / _FACTS} is damaged; remove it, and give its download again"
        raise CourseError(message) from error
    return StoredSubmission(folder.name, name, folder, receipt, *contents)
