"""The command line. Students reach it through the Makefile, which `make help` explains."""

import argparse
import subprocess
import sys
from pathlib import Path

from ..console import say
from ..errors import CourseError, exit_status
from ..grading.grader import Checks
from ..grading.kit import Flavour
from ..handout import read_manifest
from . import check
from .leaderboard import show_counts
from .own_tests import check_my_tests
from .programs import demo, shell, workbench
from .replay import replay
from .submit import submit
from .threads import check_threads
from .update import update
from .watch import watch
from .workspace import Workspace, assignment_of


def main() -> bool:
    parser = argparse.ArgumentParser(prog="tuff_course.student", description=__doc__)
    parser.add_argument("command", help="the name of the make target")
    for name in ("--assignment", "--task", "--test", "--case", "--handout", "--without"):
        parser.add_argument(name, default="")
    for name in ("--gdb", "--valgrind", "--only-if-held"):
        parser.add_argument(name, action="store_true")
    given = parser.parse_args()

    root = Path.cwd()
    if given.command == "update":
        return update(root, given.handout)
    if given.command == "version":
        return _show_versions(root)
    if given.only_if_held and all(one.name != given.assignment for one in read_manifest(root).held):
        given.assignment = ""
    program = {"workbench": "workbench", "check-threads": "threads"}.get(given.command, "")
    assignment = given.assignment or assignment_of(root, given.task, given.test, program)
    flavour = Flavour.DEBUGGABLE if given.gdb else Flavour.QUICK
    workspace = Workspace(root, assignment, Flavour.THREADS if program == "threads" else flavour)
    without = given.without.replace(",", " ").split()
    tools = {"gdb": given.gdb, "valgrind": given.valgrind}
    match given.command:
        case "all":
            return check.build(workspace)
        case "check-tests":
            return check.check_tests(workspace, given.task)
        case "check-valgrind":
            return check.check_only(workspace, given.task, Checks(lint=False))
        case "check-clang-tidy":
            return check.check_only(workspace, given.task, Checks(memory=False))
        case "check-my-tests":
            return check_my_tests(workspace, given.test, given.case, **tools)
        case "replay":
            return replay(workspace, given.test, given.case, **tools)
        case "watch":
            return watch(workspace)
        case "demo":
            return demo(workspace, without)
        case "shell":
            return shell(workspace, without)
        case "workbench":
            return workbench(workspace, without)
        case "check-threads":
            return check_threads(workspace)
        case "leaderboard":
            return show_counts(workspace)
        case "submit":
            return submit(workspace)
        case "format" | "check-format":
            options = ["-i"] if given.command == "format" else ["--dry-run", "--Werror"]
            return subprocess.call(["clang-format", *options, *workspace.assignment.files]) == 0
    raise CourseError(f"unknown command '{given.command}'")


def _show_versions(root: Path) -> bool:
    manifest = read_manifest(root)
    say(manifest.course)
    for listing in manifest.held:
        note = " (the default)" if listing is manifest.held[-1] else ""
        say(f"  {listing.name}, version {listing.version}: {listing.assignment.title}{note}")
    return True


if __name__ == "__main__":
    sys.exit(exit_status(main))
