"""The command line. Students reach it through the Makefile, which `make help` explains."""

import argparse
import sys
from pathlib import Path

from ..errors import CourseError, exit_status
from ..grading.grader import Checks
from . import check
from .programs import demo, shell
from .replay import replay
from .submit import submit
from .watch import watch
from .workspace import Workspace


def main() -> bool:
    parser = argparse.ArgumentParser(prog="tuff_course.student", description=__doc__)
    parser.add_argument("command", help="the name of the make target")
    for name in ("--task", "--test", "--case"):
        parser.add_argument(name, default="")
    for name in ("--gdb", "--valgrind"):
        parser.add_argument(name, action="store_true")
    given = parser.parse_args()

    workspace = Workspace(Path.cwd())
    match given.command:
        case "all":
            return check.build(workspace)
        case "check-tests":
            return check.check_tests(workspace, given.task)
        case "check-valgrind":
            return check.check_only(workspace, given.task, Checks(lint=False))
        case "check-clang-tidy":
            return check.check_only(workspace, given.task, Checks(memory=False))
        case "replay":
            return replay(workspace, given.test, given.case, gdb=given.gdb, valgrind=given.valgrind)
        case "watch":
            return watch(workspace)
        case "demo":
            return demo(workspace)
        case "shell":
            return shell(workspace)
        case "submit":
            return submit(workspace)
    raise CourseError(f"unknown command '{given.command}'")


if __name__ == "__main__":
    sys.exit(exit_status(main))
