"""`make check-threads`: the student's code on real threads, under ThreadSanitizer. It is unscored.

The workload is examples/<assignment>/threads.cpp. It says itself if a change is lost or if a call
hangs. ThreadSanitizer's report goes to a file, of which the student's own lines are shown.
"""

import os
import re
import shlex
import signal
import subprocess
from collections.abc import Collection
from pathlib import Path

from .. import files, text
from ..console import Style, paint, say
from ..errors import CourseError
from ..grading.process import fixed_addresses
from .programs import ProgramMaker, own_target
from .workspace import Workspace

_SECONDS = 300  # The workload gives up long before, unless it is itself stuck.
_LOG = "build/threads.log"
_OPTIONS = "halt_on_error=1 color=never stack_trace_format='    #%n %s:%l in %f'"
_CANNOT_RUN = re.compile(r"^(==\d+==)?FATAL: ThreadSanitizer", re.MULTILINE)
_FINDING = re.compile(r"ThreadSanitizer: (?!DEADLYSIGNAL)(.+?)(?: \(pid=| on unknown address|$)")
_STACK = re.compile(r"^ *(\S.*)\n((?:    #\d+ .*\n)+)", re.MULTILINE)
_FRAME = re.compile(r"#\d+ (.*?):(\d+) in ")
_SHOWN_FRAMES = 3
_FLAGS = ("CXXFLAGS", "LDFLAGS")


def check_threads(workspace: Workspace) -> bool:
    handout = workspace.handout
    if not (target := own_target(handout, "threads")):
        raise CourseError(f"the assignment {handout.assignment.name} has no workload for threads")
    require_sanitizer()
    maker = ProgramMaker(workspace, target)
    if not maker.is_complete:
        return False
    status, report = _run(maker.link("tuff_threads"))
    if _CANNOT_RUN.search(report):
        raise _unavailable(report)

    files.write(handout.root / _LOG, report)
    if status == 0:
        say(paint("ThreadSanitizer found nothing in this run.", Style.GREEN))
        return True
    if finding := summary_of(report, handout.task_files):
        say(f"\n{paint(finding, Style.RED)}\nThe whole report is in {_LOG}.")
    elif status is None:
        say(paint(f"\nIt was stopped after {_SECONDS} s. Look for a deadlock.", Style.RED))
    elif status < 0:
        ending = f"The program crashed: {signal.strsignal(-status)}."
        say(paint(f"\n{text.tail(report, 5)}\n{ending}".replace("\n\n", "\n"), Style.RED))
    say(
        "\nReal threads mix differently in each run. `make check-tests` runs them in fixed orders, "
        "and\nshows the steps that go wrong. Only that earns points."
    )
    return False


def summary_of(report: str, paths: Collection[str]) -> str:
    """Cuts ThreadSanitizer's `report` down to its finding, and its lines in the files `paths`."""
    if not (finding := next(filter(None, map(_FINDING.search, report.split("\n"))), None)):
        return ""
    lines = [f"ThreadSanitizer found this: {finding[1].replace('SEGV', 'segmentation fault')}"]
    for heading, stack in _STACK.findall(report):
        own = [
            f"    {path}:{line}"
            for file, line in _FRAME.findall(stack)
            for path in paths
            if f"/{os.path.normpath(file)}".endswith(f"/{path}")
        ]
        is_access = "created" not in heading and "allocated" not in heading
        if is_access and (own or "of size" in heading):
            heading = re.sub(r" of size \d+ at 0x\w+", "", heading)
            heading = "Your code was here:" if heading.startswith("==") else heading
            lines += [f"  {heading}", *(own[:_SHOWN_FRAMES] or ["    in a caller of your code"])]
    return "\n".join(lines)


def _run(program: Path) -> tuple[int | None, str]:
    """Returns the status, or None at the time limit, and what ThreadSanitizer said."""
    # ThreadSanitizer needs its memory at fixed addresses, where a kernel may have put something.
    command = [*fixed_addresses(), str(program)]
    environment = {**os.environ, "TSAN_OPTIONS": _OPTIONS}
    try:
        ended = subprocess.run(command, env=environment, stderr=subprocess.PIPE, timeout=_SECONDS)
    except subprocess.TimeoutExpired:
        return None, ""
    return ended.returncode, ended.stderr.decode(errors="replace")


def require_sanitizer() -> None:
    """Tries an empty program, so that a fault of the machine is not laid on the student's code."""
    words = [os.environ.get("CXX") or "c++", *(os.environ.get(n, "") for n in _FLAGS)]
    with files.scratch() as folder:
        files.write(folder / "empty.cpp", "int main() {}\n")
        command = [*shlex.split(" ".join(words)), "-fsanitize=thread", "-no-pie", "empty.cpp"]
        built = subprocess.run(command, cwd=folder, capture_output=True)
        if built.returncode != 0:
            raise _unavailable(built.stderr.decode(errors="replace"))
        status, report = _run(folder / "a.out")
    if status != 0:
        raise _unavailable(report or f"an empty program ended with status {status}")


def _unavailable(said: str) -> CourseError:
    return CourseError(
        "this machine cannot run ThreadSanitizer, which is no fault of your code:\n"
        f"{text.printable(text.head(said, 3))}\n"
        "If its library is missing, install your compiler's libtsan, or for Clang libclang-rt-dev. "
        "If it\ncannot map its memory, run `sudo sysctl vm.mmap_rnd_bits=28`, outside any "
        "container.\nYou can also do without: `make check-tests` finds races too, and only that "
        "earns points."
    )
