"""Starts every process that reads or runs a submission's code while it is graded.

`run_untrusted` is the only way in. It bounds time, memory, files and output. What else a process
may do is up to its Sandbox: in the handout, where the code is the user's own, anything.
"""

import contextlib
import functools
import os
import select
import shutil
import signal
import subprocess
import threading
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from .. import text
from ..errors import CourseError
from . import faults, usage

# Limits count CPU time, so a busy machine gives the same verdicts. The clock runs only while a
# process sleeps, and not while it waits for a processor.
_CLOCK_SECONDS_PER_CPU_SECOND = 4
_LONGEST_SLEEP_SECONDS = 20
_SECONDS_TO_REPORT_A_STACK = 2
_POLL_SECONDS = 0.25
_MOST_BYTES_IN_FILES = 256 << 20
_MOST_FILES = 1000
_CANNOT_START = (125, 126, 127)  # From the launchers and the loader.
_KEPT_BYTES = 64 << 10  # Of each end of the output.
# Tools that are installed outside /usr may need these to find their headers and libraries.
_INHERITED_VARIABLES = (
    "PATH", "CPATH", "CPLUS_INCLUDE_PATH", "LIBRARY_PATH", "LD_LIBRARY_PATH", "LD_RUN_PATH",
    "COMPILER_PATH", "GCC_EXEC_PREFIX", "VALGRIND_LIB",
)

interrupted = threading.Event()  # While it is set, running processes are ended.


@dataclass(frozen=True)
class Limits:
    cpu_seconds: int
    memory_mb: int
    may_fork: bool = False


# For compiler, linker and clang-tidy.
TOOL_LIMITS = Limits(cpu_seconds=40, memory_mb=3072, may_fork=True)


@dataclass(frozen=True)
class Job:
    command: Sequence[str | Path]
    folder: Path  # A scratch folder: where it runs, and the only place where it needs to write.
    limits: Limits
    inputs: Sequence[Path] = ()  # Files elsewhere that the command names, and must read.
    variables: Mapping[str, str] = field(default_factory=dict)
    stdin: bytes = b""  # No more than a pipe holds.


@dataclass(frozen=True)
class Outcome:
    status: int  # The exit code, or minus the signal that ended the process.
    timed_out: bool
    output: str  # Standard output and error together, without the middle if it is long.

    @property
    def succeeded(self) -> bool:
        return self.status == 0 and not self.timed_out


class Sandbox:
    """Decides what a job can reach. This one lets it reach everything."""

    @property
    def name(self) -> str:
        return "none"

    def share(self, root: Path, paths: Sequence[str]) -> Path:
        """Returns a folder in which every job can read these files of `root`."""
        return root

    def command_for(self, job: Job) -> list[str | Path]:
        return list(job.command)

    def status_of(self, returned: int) -> int:
        """Turns the status of `command_for` into that of the job's own command."""
        return returned


def run_untrusted(job: Job, sandbox: Sandbox = Sandbox()) -> Outcome:
    """Runs a job, with an environment of little but its variables.

    At the time limit the process gets SIGTERM and a moment to say where it was. Its process
    group has been killed by the time this returns.
    """
    if not shutil.which(job.command[0]):
        mend = "build_support/packages.sh installs it"
        raise CourseError(f"{job.command[0]} is not installed; {mend}")
    environment = {name: os.environ[name] for name in _INHERITED_VARIABLES if name in os.environ}
    environment |= {"LC_ALL": "C", "TMPDIR": str(job.folder)}
    with subprocess.Popen(
        [*_launcher(job.limits), *sandbox.command_for(job)],
        cwd=job.folder,
        env={**environment, **job.variables},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        start_new_session=True,
        bufsize=0,
    ) as process:
        child = _Child(process, job)
        try:
            timed_out = child.run()
            if not timed_out and (returned := process.poll()):
                faults.require_room(job.folder)
                if job.limits.may_fork:
                    status = sandbox.status_of(returned)
                    faults.require_fair_failure(str(job.command[0]), status, child.output())
        finally:
            child.kill()
        outcome = Outcome(sandbox.status_of(process.wait()), timed_out, child.output())
    if job.limits.may_fork and outcome.status in _CANNOT_START:  # No tool ends so by itself.
        raise CourseError(f"cannot start {job.command[0]}: {text.head(outcome.output, 5)}")
    return outcome


def _launcher(limits: Limits) -> list[str]:
    """Returns programs that set limits and then become the command, keeping the process id."""
    return [
        *fixed_addresses(),
        "prlimit",
        f"--as={limits.memory_mb << 20}",
        f"--fsize={_MOST_BYTES_IN_FILES}",
        f"--cpu={limits.cpu_seconds * _CLOCK_SECONDS_PER_CPU_SECOND + 5}",  # Ends an orphan.
        "--nofile=256" if limits.may_fork else "--nofile=64",
        "--core=0",
        "--",
    ]


@functools.cache
def fixed_addresses() -> tuple[str, ...]:
    """With fixed addresses a wild pointer behaves alike in every run. Containers may refuse."""
    setarch = ("setarch", os.uname().machine, "--addr-no-randomize")
    if shutil.which("setarch"):
        if subprocess.run([*setarch, "true"], capture_output=True).returncode == 0:
            return setarch
    return ()


class _Child:
    """Watches a running process, and keeps both ends of its output."""

    def __init__(self, process: "subprocess.Popen[bytes]", job: Job) -> None:
        assert process.stdout is not None
        self._process = process
        self._job = job
        self._pipe = process.stdout.fileno()
        self._output = bytearray()
        self._dropped = 0

    def run(self) -> bool:
        """Returns once the process has ended or is to be killed: True if its time ran out."""
        assert self._process.stdin is not None
        with contextlib.suppress(BrokenPipeError), self._process.stdin as stdin:
            stdin.write(self._job.stdin)

        cpu_seconds = self._job.limits.cpu_seconds
        most_asleep = cpu_seconds * _CLOCK_SECONDS_PER_CPU_SECOND
        used = asleep = latest_sleep = 0.0
        while not self._ends_within(_POLL_SECONDS):
            count, size = usage.files_in(self._job.folder)
            if count > _MOST_FILES or size > _MOST_BYTES_IN_FILES:
                self._output += b"\nStopped for writing too many files, or too much to them.\n"
                return False
            members = usage.members_of_group(self._process.pid)
            used_before, used = used, sum(member.cpu_seconds for member in members)
            slept = 0 if any(member.is_runnable for member in members) else _POLL_SECONDS
            asleep += slept
            latest_sleep = latest_sleep + slept if used == used_before else 0
            if used > cpu_seconds or asleep > most_asleep or latest_sleep > _LONGEST_SLEEP_SECONDS:
                # Bubblewrap would not pass the signal on, but take everything down with it.
                for member in (member for member in members if member.name != "bwrap"):
                    with contextlib.suppress(ProcessLookupError):
                        os.kill(member.pid, signal.SIGTERM)
                self._ends_within(_SECONDS_TO_REPORT_A_STACK)
                return True
        return False

    def kill(self) -> None:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self._process.pid, signal.SIGKILL)

    def output(self) -> str:
        self._read(0)
        gap = f"\n[{self._dropped} bytes left out]\n".encode() if self._dropped else b""
        kept = self._output[:_KEPT_BYTES] + gap + self._output[_KEPT_BYTES:]
        return kept.decode(errors="backslashreplace")

    def _ends_within(self, seconds: float) -> bool:
        end = time.monotonic() + seconds
        while self._process.poll() is None:
            if interrupted.is_set():
                raise KeyboardInterrupt
            if time.monotonic() > end:
                return False
            if not self._read(0.05):
                time.sleep(0.001)  # The pipe closes just before the process can be reaped.
        return True

    def _read(self, seconds: float) -> bool:
        """Takes what is in the pipe or arrives within `seconds`. Tells whether there was any."""
        waiting = select.poll()
        waiting.register(self._pipe, select.POLLIN)
        if not waiting.poll(seconds * 1000):
            return False
        data = os.read(self._pipe, 1 << 16)
        self._output += data
        self._dropped += max(0, len(self._output) - 2 * _KEPT_BYTES)
        del self._output[_KEPT_BYTES:-_KEPT_BYTES]
        return bool(data)
