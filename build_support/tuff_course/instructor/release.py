"""`make release`: proves an assignment, and only then writes its handout and its autograder."""

from ..console import Style, paint, say
from ..errors import CourseError
from . import gradescope
from .course import Course
from .generator import generate
from .grade import open_grader, open_students_grader, secret_files
from .leaks import find_leaks
from .proof import prove
from .publish import publish
from .sandbox import open_sandbox


def release(course: Course, sandbox: str) -> bool:
    if leaks := find_leaks(course, generate(course)):
        raise CourseError("\n  ".join(["the handout would give away solutions:", *map(str, leaks)]))
    prove(course, open_grader(course, open_sandbox(course.root, sandbox, secret_files(course))))
    prove(course, open_students_grader(course))
    publish(course)
    gradescope.write_bundle(course)
    say(paint(f"{course.assignment.name} is proven, and ready to hand out.", Style.GREEN))
    return True
