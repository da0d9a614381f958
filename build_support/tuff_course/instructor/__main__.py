"""The command line. Instructors reach it through the Makefile, which `make help` explains."""

import argparse
import sys
from pathlib import Path

from ..errors import CourseError, exit_status
from .course import Course
from .evidence import Selection, check_grader
from .grade import grade_submission, show_round_trip
from .publish import publish
from .tally import tally


def main() -> bool:
    parser = argparse.ArgumentParser(prog="tuff_course.instructor", description=__doc__)
    parser.add_argument("command", help="the name of the make target, or tally")
    for name in ("--assignment", "--submission", "--task", "--mistake", "--seed"):
        parser.add_argument(name, default="")
    parser.add_argument("--sample", type=int, default=0)
    parser.add_argument("--report", type=Path, action="append", default=[])
    given = parser.parse_args()

    root = Path.cwd()
    match given.command:
        case "handout":
            publish(Course.open(root, given.assignment))
            return True
        case "grade":
            return grade_submission(root, given.assignment, given.submission)
        case "demo":
            return show_round_trip(Course.open(root, given.assignment))
        case "check-grader":
            selection = Selection(given.task, given.mistake, given.sample, given.seed)
            return check_grader(Course.open(root, given.assignment), selection)
        case "tally":
            return tally(given.report)
    raise CourseError(f"unknown command '{given.command}'")


if __name__ == "__main__":
    sys.exit(exit_status(main))
