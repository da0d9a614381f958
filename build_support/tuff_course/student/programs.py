"""`make demo` and `make shell`: supplied programs that run on the student's executors."""

import os
import signal
import subprocess
import sys
from pathlib import Path

from ..console import Style, paint, say
from ..errors import CourseError
from ..grading import report
from ..grading.builder import Unit
from ..grading.parallel import run_all
from .workspace import Workspace


def demo(workspace: Workspace) -> bool:
    status = subprocess.run([_build(workspace, "demo", "tuff_demo")]).returncode
    if status < 0:
        say(paint("The demo crashed. `make check-tests` will show where.", Style.RED))
    return status == 0


def shell(workspace: Workspace) -> bool:
    command = [str(_build(workspace, "shell", "tuff")), "--sample", "--keep-going"]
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


def _build(workspace: Workspace, target: str, name: str) -> Path:
    """Links the kit's `target` with every task that compiles, and returns the program."""
    builder, tasks = workspace.builder, workspace.assignment.tasks
    builder.prepare([target])
    compiled = run_all(lambda task: builder.compile(task, workspace.solution), tasks, "Compiling")
    units = {}
    for task, unit in zip(tasks, compiled):
        if isinstance(unit, Unit):
            units[task] = unit
        else:
            say(paint(f"{task.name} counts as unfinished: {report.one_line(unit)}", Style.YELLOW))

    program = workspace.build_folder / name
    outcome = builder.link(program, [target], units)
    if not outcome.succeeded:
        raise CourseError(f"your tasks do not link into one program:\n{outcome.output}")
    return program
