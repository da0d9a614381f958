"""`make demo`: runs the sample plans on the student's executors."""

import subprocess

from ..console import Style, paint, say
from ..errors import CourseError
from ..grading import report
from ..grading.builder import Unit
from ..grading.parallel import run_all
from .workspace import Workspace


def demo(workspace: Workspace) -> bool:
    builder, tasks = workspace.builder, workspace.assignment.tasks
    builder.prepare(["demo"])
    compiled = run_all(lambda task: builder.compile(task, workspace.solution), tasks, "Compiling")
    units = {}
    for task, unit in zip(tasks, compiled):
        if isinstance(unit, Unit):
            units[task] = unit
        else:
            say(paint(f"{task.name} counts as unfinished: {report.one_line(unit)}", Style.YELLOW))

    program = workspace.build_folder / "tuff_demo"
    outcome = builder.link(program, "demo", units)
    if not outcome.succeeded:
        raise CourseError(f"your tasks do not link into one program:\n{outcome.output}")
    status = subprocess.run([program]).returncode
    if status < 0:
        say(paint("The demo crashed. `make check-tests` will show where.", Style.RED))
    return status == 0
