"""`make submit`: packs the student's files."""

from .. import files
from ..console import Style, paint, say
from ..errors import CourseError
from ..text import counted
from .workspace import Workspace


def submit(workspace: Workspace) -> bool:
    solution = workspace.solution
    if solution.unusable:
        raise CourseError("nothing was packed: " + "; ".join(solution.unusable.values()))
    contents = {path: text.encode() for path, text in solution.texts.items()}
    files.write(workspace.build_folder / "submission.zip", files.zipped(contents))

    untouched = [
        task.name
        for task in workspace.assignment.tasks
        if solution.part_for(task) == workspace.handout.starter.part_for(task)
    ]
    if untouched:
        say(paint(f"Not started: {', '.join(untouched)}.", Style.YELLOW))
    for warning in workspace.warnings():
        say(paint(warning, Style.YELLOW))
    say(f"Packed {counted(len(contents), 'file')}. Hand in build/submission.zip.")
    return True
