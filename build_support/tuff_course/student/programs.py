"""`make demo`, `make shell` and `make workbench`: supplied programs on the student's code.

An assignment may have programs of its own, in examples/<assignment>/. They link only the layers
that its tests do, so they run where SQL cannot.
"""

import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from .. import substitutes
from ..console import Style, paint, say
from ..errors import CourseError, unknown_name
from ..grading import report
from ..grading.builder import Builder, Unit
from ..grading.parallel import run_all
from ..handout import Handout
from .workspace import Workspace, program_path


class ProgramMaker:
    """Links a target of the kit with the student's tasks, of this and the other assignments."""

    def __init__(self, workspace: Workspace, target: str, without: Sequence[str] = ()) -> None:
        """The student's own code is not used for the tasks that are named in `without`."""
        handout = workspace.handout
        known = [task.name for task in handout.tasks]
        for name in (name for name in without if name not in known):
            raise CourseError(unknown_name("task", name, known))
        self._folder = workspace.build_folder
        self._target = target
        linked = handout.tasks if target in ("demo", "shell") else handout.tested_tasks
        others = {t: code for t, code in substitutes.for_programs(handout).items() if t in linked}
        self._builder = builder = Builder(workspace.kit, others)
        builder.prepare([target])

        own = substitutes.own_work(handout, without)
        work = {task: code for task, code in own.items() if task in linked}
        compiled = run_all(lambda task: builder.compile(task, work[task]), list(work), "Compiling")
        self._units = {}
        for task, unit in zip(work, compiled):
            if isinstance(unit, Unit):
                self._units[task] = unit
            else:
                say(paint(f"Your {task.name} is left out: {report.one_line(unit)}", Style.YELLOW))
        self.is_complete = len(self._units) == len(work)

    def link(self, name: str, objects: Sequence[Path] = ()) -> Path:
        program = self._folder / name
        outcome = self._builder.link(program, [self._target], self._units, objects)
        if not outcome.succeeded:
            raise CourseError(f"your code does not link into one program:\n{outcome.output}")
        return program


def own_target(handout: Handout, program: str) -> str:
    """Returns the kit's target for a program of the assignment, or nothing if it has none such."""
    has_it = program_path(handout.assignment.name, program) in handout.manifest.digests
    return f"own_{program}" if has_it else ""


def demo(workspace: Workspace, without: Sequence[str]) -> bool:
    target = own_target(workspace.handout, "demo") or "demo"
    return _run("demo", ProgramMaker(workspace, target, without).link("tuff_demo"))


def workbench(workspace: Workspace, without: Sequence[str]) -> bool:
    if not (target := own_target(workspace.handout, "workbench")):
        raise CourseError(f"the assignment {workspace.assignment.name} has no workbench")
    return _run("workbench", ProgramMaker(workspace, target, without).link("tuff_workbench"))


def shell(workspace: Workspace, without: Sequence[str]) -> bool:
    handout = workspace.handout
    stubs = substitutes.stubs_of_others(handout, without)
    if stubs and own_target(handout, "workbench"):
        names = list(dict.fromkeys(handout.other_tasks[task].name for task in stubs))
        needed = f"assignment {names[0]}" if len(names) == 1 else f"assignments {', '.join(names)}"
        say(f"SQL cannot run here without the {needed}, so this is `make workbench`.")
        return workbench(workspace, without)

    program = ProgramMaker(workspace, "shell", without).link("tuff")
    command = [str(program), "--sample", "--keep-going"]
    on_terminal = sys.stdin.isatty() and sys.stdout.isatty()
    status = _run_in_foreground(command) if on_terminal else subprocess.run(command).returncode
    if status < 0:
        say(paint("The shell crashed. `make check-tests` may show where.", Style.RED))
    return status == 0 or on_terminal and status == 1  # A mistyped query is no failure of make.


def _run(name: str, program: Path) -> bool:
    status = subprocess.run([program]).returncode
    if status < 0:
        say(paint(f"The {name} crashed. `make check-tests` will show where.", Style.RED))
    return status == 0


def _run_in_foreground(command: list[str]) -> int:
    """Gives the terminal to `command` alone, so that Ctrl-C cancels a query and spares make."""

    def take_terminal() -> None:
        os.setpgrp()
        os.tcsetpgrp(0, os.getpgrp())
        signal.signal(signal.SIGTSTP, signal.SIG_IGN)  # Nothing would resume it after Ctrl-Z.

    signal.signal(signal.SIGTTOU, signal.SIG_IGN)  # Sent to whoever takes over the terminal.
    try:
        return subprocess.run(command, preexec_fn=take_terminal).returncode
    finally:
        os.tcsetpgrp(0, os.getpgrp())
