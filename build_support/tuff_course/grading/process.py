"""Starts every process that reads or runs a submission's code while it is graded.

`run_untrusted` is the only way in, so a sandbox has one place to go. It bounds time, memory,
file size and output. It does not restrict which files or sockets a process may open.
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
from dataclasses import dataclass
from pathlib import Path

from ..errors import CourseError

# Limits count CPU time, so a busy machine gives the same verdicts. The clock only stops a
# process that sleeps, or one that leaves its work to children, as a compiler does.
_CLOCK_SECONDS_PER_CPU_SECOND = 4
_SECONDS_TO_REPORT_A_STACK = 2
_POLL_SECONDS = 0.05
_LARGEST_FILE = 512 << 20
_KEPT_BYTES = 64 << 10  # Of each end of the output.

interrupted = threading.Event()  # While it is set, running processes are ended.


@dataclass(frozen=True)
class Limits:
    cpu_seconds: int
    memory_mb: int


TOOL_LIMITS = Limits(cpu_seconds=60, memory_mb=4096)  # For compiler, linker and clang-tidy.


@dataclass(frozen=True)
class Outcome:
    status: int  # The exit code, or minus the signal that ended the process.
    timed_out: bool
    output: str  # Standard output and error together, without the middle if it is long.

    @property
    def succeeded(self) -> bool:
        return self.status == 0 and not self.timed_out


def run_untrusted(
    command: Sequence[str | Path],
    folder: Path,
    limits: Limits,
    variables: Mapping[str, str] | None = None,
) -> Outcome:
    """Runs `command` in the scratch `folder`, with an environment of little but `variables`.

    At the time limit the process gets SIGTERM and a moment to say where it was. Its process
    group has been killed by the time this returns.
    """
    if not shutil.which(command[0]):
        raise CourseError(f"{command[0]} is not installed; build_support/packages.sh installs it")
    environment = {"PATH": os.environ["PATH"], "LC_ALL": "C", "TMPDIR": str(folder)}
    with subprocess.Popen(
        [*_launcher(limits), *command],
        cwd=folder,
        env={**environment, **(variables or {})},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        start_new_session=True,
    ) as process:
        child = _Child(process)
        try:
            timed_out = not child.wait(limits.cpu_seconds)
            if timed_out:
                process.terminate()
                child.wait(0, grace_seconds=_SECONDS_TO_REPORT_A_STACK)
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
        return Outcome(process.wait(), timed_out, child.output())


def _launcher(limits: Limits) -> list[str]:
    """Returns programs that set limits and then become the command, keeping the process id."""
    return [
        *_fixed_addresses(),
        "prlimit",
        f"--as={limits.memory_mb << 20}",
        f"--fsize={_LARGEST_FILE}",
        f"--cpu={limits.cpu_seconds * _CLOCK_SECONDS_PER_CPU_SECOND + 5}",  # Ends an orphan.
        "--core=0",
        "--",
    ]


@functools.cache
def _fixed_addresses() -> tuple[str, ...]:
    """With fixed addresses a wild pointer behaves alike in every run. Containers may refuse."""
    setarch = ("setarch", os.uname().machine, "--addr-no-randomize")
    if shutil.which("setarch"):
        if subprocess.run([*setarch, "true"], capture_output=True).returncode == 0:
            return setarch
    return ()


class _Child:
    """Watches a running process, and keeps both ends of its output."""

    def __init__(self, process: "subprocess.Popen[bytes]") -> None:
        assert process.stdout is not None
        self._process = process
        self._pipe = process.stdout.fileno()
        self._output = bytearray()
        self._dropped = 0

    def wait(self, cpu_seconds: int, grace_seconds: int = 0) -> bool:
        """Returns True once the process has ended, or False once its time and grace are up."""
        start = time.monotonic()
        deadline = start + cpu_seconds * _CLOCK_SECONDS_PER_CPU_SECOND
        while self._process.poll() is None:
            if interrupted.is_set():
                raise KeyboardInterrupt
            now = time.monotonic()
            if now > start + grace_seconds and (now > deadline or self._cpu_used() > cpu_seconds):
                return False
            if not self._read(_POLL_SECONDS):
                time.sleep(0.001)  # The pipe closes just before the process can be reaped.
        return True

    def output(self) -> str:
        self._read(0)
        gap = f"\n[{self._dropped} bytes left out]\n".encode() if self._dropped else b""
        kept = self._output[:_KEPT_BYTES] + gap + self._output[_KEPT_BYTES:]
        return kept.decode(errors="backslashreplace")

    def _read(self, seconds: float) -> bool:
        """Takes what is in the pipe or arrives within `seconds`. Tells whether there was any."""
        if not select.select([self._pipe], [], [], seconds)[0]:
            return False
        data = os.read(self._pipe, 1 << 20)
        self._output += data
        self._dropped += max(0, len(self._output) - 2 * _KEPT_BYTES)
        del self._output[_KEPT_BYTES:-_KEPT_BYTES]
        return bool(data)

    def _cpu_used(self) -> float:
        # proc(5): user and system time are the 12th and 13th fields after the program's name.
        fields = Path(f"/proc/{self._process.pid}/stat").read_bytes().rpartition(b")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")
