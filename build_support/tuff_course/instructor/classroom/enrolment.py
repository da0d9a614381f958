"""course/roster.csv: who is in the class."""

from dataclasses import dataclass
from pathlib import Path

from .sheet import Line, plain, read_sheet
from .student import Student

ROSTER = "course/roster.csv"

_NAME = ("Name", "Full name", "Student name", "Student")
_FIRST_NAME = ("First name", "Given name", "First")
_LAST_NAME = ("Last name", "Surname", "Family name", "Last")
_ID = ("Student ID", "SID", "SIS User ID", "ID number", "Student number")
_EMAIL = ("Email", "Email address", "SIS Login ID")


@dataclass(frozen=True)
class Enrolled:
    student: Student
    group: str


def read_enrolment(root: Path) -> list[Enrolled]:
    if not (root / ROSTER).exists():
        return []
    names = set(map(plain, (*_NAME, *_LAST_NAME)))
    sheet = read_sheet(root / ROSTER, lambda row: bool(row & names), "'Name' or 'Last name'")
    is_canvas = sheet.has("SIS User ID") or sheet.has("Student") and sheet.has("Section")
    enrolled: dict[Enrolled, None] = {}
    owners: dict[str, Student] = {}
    for line in sheet.lines:
        if one := enrolled_in(line, is_canvas=is_canvas):
            for mark in filter(None, (one.student.student_id, one.student.email.casefold())):
                if owners.setdefault(mark, one.student) != one.student:
                    line.fail(f"an earlier row has {mark} too")
            enrolled[one] = None
    return list(enrolled)


def enrolled_in(line: Line, *, is_canvas: bool) -> Enrolled | None:
    """Returns the student of a row, in a roster or in a platform's gradebook, if it has one."""
    name = line.get(*_NAME) or f"{line.get(*_FIRST_NAME)} {line.get(*_LAST_NAME)}".strip()
    if is_canvas and (not line.get("ID") or name == "Student, Test"):
        return None  # Canvas adds rows of settings, and a student for trying the course.
    student_id = line.identifier(*_ID, *([] if is_canvas else ["ID"]))
    email = line.get(*_EMAIL)
    if not (name := name or email or student_id):
        line.fail("this row has no name, ID or email")
    canvas_id = line.identifier("Canvas ID", *(["ID"] if is_canvas else []))
    participant = "".join(filter(str.isdecimal, line.get("Identifier")))
    student = Student(name, student_id, email, canvas_id, participant)
    return Enrolled(student, line.get("Group", "Team"))
