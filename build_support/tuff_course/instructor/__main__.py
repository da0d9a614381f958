"""The command line. Instructors reach it through the Makefile, which `make help` explains."""

import argparse
import sys
from pathlib import Path

from ..errors import CourseError, exit_status
from . import gradescope
from .authorship import commands as authorship
from .authorship.talks import write_talks
from .course import Course
from .evidence import Selection, check_grader
from .grade import grade_submission, show_round_trip
from .publish import publish
from .release import release
from .tally import tally


def main() -> bool:
    parser = argparse.ArgumentParser(prog="tuff_course.instructor", description=__doc__)
    parser.add_argument("command", help="the name of a make target, or of a step of one")
    for name in ("--assignment", "--submission", "--task", "--mistake", "--seed", "--sandbox"):
        parser.add_argument(name, default="")
    for name in ("--submissions", "--output", "--shard", "--platform", "--gradebook"):
        parser.add_argument(name, default="")
    parser.add_argument("--earlier", default="")
    parser.add_argument("--jobs", default="1")
    parser.add_argument("--sample", type=int, default=0)
    parser.add_argument("--report", type=Path, action="append", default=[])
    given = parser.parse_args()

    root = Path.cwd()
    match given.command:
        case "handout":
            publish(Course.open(root, given.assignment))
            return True
        case "release":
            return release(Course.open(root, given.assignment), given.sandbox)
        case "grade":
            return grade_submission(root, given.assignment, given.submission, given.sandbox)
        case "grade-class" | "merge-class":
            return _run_class(Course.open(root, given.assignment), given)
        case "similarity" | "export-sources" | "bypasses":
            return authorship.run(Course.open(root, given.assignment), given)
        case "talks":
            course = Course.open(root, given.assignment)
            return write_talks(course, given.output, given.seed, given.sandbox, _jobs(given))
        case "gradescope":
            return gradescope.write_bundle(Course.open(root, given.assignment))
        case "gradescope-setup":
            return gradescope.set_up(Course.open(root, given.assignment))
        case "gradescope-run":
            return gradescope.run(root, given.assignment)
        case "demo":
            return show_round_trip(Course.open(root, given.assignment))
        case "check-grader":
            selection = Selection(given.task, given.mistake, given.sample, given.seed)
            return check_grader(Course.open(root, given.assignment), selection)
        case "tally":
            return tally(given.report)
    raise CourseError(f"unknown command '{given.command}'")


def _run_class(course: Course, given: argparse.Namespace) -> bool:
    from .classroom.run import Shard, open_class  # Only these commands need python3-yaml.

    jobs, shard = _jobs(given), Shard.parse(given.shard)
    sources = given.submissions, given.output, given.platform, given.gradebook
    with open_class(course, *sources) as run:
        if given.command == "merge-class":
            return run.report()
        graded = run.grade(shard, given.sandbox, jobs)
        return graded if given.shard else run.report()


def _jobs(given: argparse.Namespace) -> int:
    if not given.jobs.isdecimal() or int(given.jobs) < 1:
        raise CourseError(f"JOBS must be a positive whole number, but is '{given.jobs}'")
    return int(given.jobs)


if __name__ == "__main__":
    sys.exit(exit_status(main))
