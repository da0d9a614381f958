"""`make watch`: tests a task whenever one of its files is saved."""

import time
from pathlib import Path

from ..assignment import Assignment
from ..console import Style, paint, say
from ..errors import CourseError
from ..solution import Solution
from ..submission import read_in_place
from .check import check_tests
from .workspace import Workspace

# Polling also works where change notifications do not: WSL, containers, network folders.
_POLL_SECONDS = 0.2


def watch(workspace: Workspace) -> bool:
    """Runs until it is interrupted."""
    root, assignment, tested = workspace.handout.root, workspace.assignment, workspace.solution
    say("Watching your files. Save one to test its task; Ctrl-C stops.")
    while True:
        saved = _next_save(root, assignment, tested)
        for task in assignment.tasks:
            if saved.part_for(task) != tested.part_for(task):
                say(paint(f"\n=== {task.name} at {time.strftime('%H:%M:%S')} ===", Style.BOLD))
                try:
                    check_tests(Workspace(root, assignment.name), task.name)
                except CourseError as error:
                    say(paint(f"error: {error}", Style.RED))
        tested = saved


def _next_save(root: Path, assignment: Assignment, tested: Solution) -> Solution:
    """Waits for files that differ from `tested`, and that an editor has finished writing."""
    previous = tested
    while True:
        time.sleep(_POLL_SECONDS)
        current = read_in_place(root, assignment.files)
        if current == previous != tested:
            return current
        previous = current
