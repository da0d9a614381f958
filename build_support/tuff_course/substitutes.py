"""Chooses the code that runs in place of a task that is not the one being tested.

For a task of another assignment, the shell and the demo take the first of these that there is: the
student's own work, the released reference, a stand-in, the stub. The graded tests run over
stand-ins alone, so that they give the same score whatever became of an earlier assignment.
"""

from collections.abc import Collection

from .assignment import Task
from .handout import Handout
from .layout import RELEASED, STAND_INS
from .manifest import Listing
from .solution import Solution
from .submission import read_in_place


def for_tests(handout: Handout) -> dict[Task, Solution]:
    """Returns what the students' test programs link. An executor that is left out is a stub."""
    assignment, chosen = handout.assignment, {}
    for task in handout.tested_tasks:
        is_other = task in handout.other_tasks
        # Tests that do not say what they run over may need more than a stand-in offers.
        folders = [RELEASED] if is_other and assignment.runs_over is None else []
        folders += [STAND_INS] if assignment.may_run_over(task) else []
        if supplied := _first_supplied(handout, task, folders):
            chosen[task] = supplied
        elif not task.executor:
            chosen[task] = _stub(handout, task)
    return chosen


def for_programs(handout: Handout) -> dict[Task, Solution]:
    """Returns what the shell and the demo link for each task that the student has not written."""
    chosen = {task: _stub(handout, task) for task in handout.tasks}
    for task in handout.other_tasks:
        chosen[task] = _first_supplied(handout, task, [RELEASED, STAND_INS]) or chosen[task]
    return chosen


def own_work(handout: Handout, without: Collection[str] = ()) -> dict[Task, Solution]:
    """Returns the student's files for this assignment, and for each other task that was begun."""
    begun = [
        task
        for task in handout.other_tasks
        if any(map(handout.is_changed, task.component.files))
        if all(map(handout.digest_of, task.component.files))
    ]
    solution = read_in_place(handout.root, handout.assignment.files)
    work = dict.fromkeys(handout.assignment.tasks, solution)
    work |= {task: read_in_place(handout.root, task.component.files) for task in begun}
    return {task: solution for task, solution in work.items() if task.name not in without}


def stubs_of_others(handout: Handout, without: Collection[str] = ()) -> list[Task]:
    """Lists the tasks of other assignments for which the shell has nothing but the stub."""
    own = own_work(handout, without)
    return [
        task
        for task in handout.other_tasks
        if task not in own and not _first_supplied(handout, task, [RELEASED, STAND_INS])
    ]


def labelled_stub(task: Task, listing: Listing) -> Solution:
    """Returns the starter of a task, changed so that its errors name the assignment too."""
    texts = {path: listing.starter[path] for path in task.component.files}
    for name in (other.name for other in listing.assignment.tasks):
        plain = f'NotImplemented("{name}")'
        labelled = f'NotImplemented("{name} of assignment {listing.name}")'
        texts = {path: text.replace(plain, labelled) for path, text in texts.items()}
    return Solution(texts)


def _stub(handout: Handout, task: Task) -> Solution:
    listing = handout.other_tasks.get(task)
    return labelled_stub(task, listing) if listing else handout.starter


def _first_supplied(handout: Handout, task: Task, folders: list[str]) -> Solution | None:
    paths = task.component.files
    for folder in folders:
        if all(f"{folder}/{path}" in handout.manifest.digests for path in paths):
            texts = {path: (handout.root / folder / path).read_text("utf-8") for path in paths}
            return Solution(texts, folder=folder)
    return None
