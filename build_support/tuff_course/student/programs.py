"""`make demo` and `make shell`: supplied programs that run on the student's code."""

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
from .workspace import Workspace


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
        linked = handout.tested_tasks if target == "harness" else handout.tasks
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

    def link(self, name: str, objects: Sequence[Path] = ()) -> Path:
        program = self._folder / name
        outcome = self._builder.link(program, [self._target], self._units, objects)
        if not outcome.succeeded:
            raise CourseError(f"your code does not link into one program:\n{outcome.output}")
        return program


def demo(workspace: Workspace, without: Sequence[str]) -> bool:
    status = subprocess.run([ProgramMaker(workspace, "demo", without).link("tuff_demo")]).returncode
    if status < 0:
        say(paint("The demo crashed. `make check-tests` will show where.", Style.RED))
    return status == 0


def shell(workspace: Workspace, without: Sequence[str]) -> bool:
    program = ProgramMaker(workspace, "shell", without).link("tuff")
    command = [str(program), "--sample", "--keep-going"]
    on_terminal = sys.stdin.isatty() and sys.stdout.isatty()
    status = _run_in_foreground(command) if on_terminal else subprocess.run(command).returncode
    if status < 0:
        say(paint("The shell crashed. `make check-tests` may show where.", Style.RED))
    return status == 0 or on_terminal and status == 1  # A mistyped query is no failure of make.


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
