"""`make submit`: packs the student's files."""

from .. import files
from ..assignment import Task
from ..console import Style, paint, say
from ..errors import CourseError
from ..grading import report, unsubmitted
from ..grading.builder import Unit
from ..grading.parallel import run_all
from ..grading.results import Problem
from ..text import counted
from . import history
from .workspace import Workspace


def submit(workspace: Workspace) -> bool:
    solution, tasks = workspace.solution, workspace.assignment.tasks
    archive = workspace.build_folder / "submission.zip"
    archive.unlink(missing_ok=True)  # If this fails, an older one must not be handed in instead.
    if solution.unusable:
        raise CourseError("nothing was packed: " + "; ".join(solution.unusable.values()))
    compiled = _compile_begun(workspace)
    for unit in compiled.values():
        if isinstance(unit, Problem) and unit.hint_id == unsubmitted.HINT_ID:
            raise CourseError(f"nothing was packed: {unit.location}: {unit.summary}. {unit.hint}")
    contents = {path: text.encode() for path, text in solution.texts.items()}
    files.write(archive, files.zipped(contents))

    say(paint(workspace.heading, Style.BOLD))
    width = max(len(task.name) for task in tasks)
    for task in tasks:
        outcome, is_right = history.last_outcome(workspace, task)
        if task not in compiled:
            outcome, is_right = "not started", False
        elif isinstance(unit := compiled[task], Problem):
            outcome, is_right = report.one_line(unit), False
        say(f"  {task.name:<{width}}  {paint(outcome, Style.GREEN if is_right else Style.YELLOW)}")
    for warning in workspace.warnings():
        say(paint(warning, Style.YELLOW))
    say(f"Packed {counted(len(contents), 'file')}. Hand in build/submission.zip.")
    return True


def _compile_begun(workspace: Workspace) -> dict[Task, Unit | Problem]:
    solution, starter, builder = workspace.solution, workspace.handout.starter, workspace.builder
    begun = [t for t in workspace.assignment.tasks if solution.part_for(t) != starter.part_for(t)]
    if begun:
        builder.prepare_to_compile()
    return dict(zip(begun, run_all(lambda task: builder.compile(task, solution), begun)))
