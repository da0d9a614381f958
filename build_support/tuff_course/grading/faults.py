"""Recognises a process that failed because of the machine, whatever code it was given."""

import os
import re
import shutil
import signal
import tempfile
from pathlib import Path

from .. import text
from ..errors import CourseError

_LEAST_FREE_BYTES = 32 << 20  # With less, a program or a test's database may not have fitted.
# A line that quotes the source, or a student's own #error, matches none of these.
_OF_A_TOOL = r"^(?![ \d]+\|)(?!.*(?:#error|static assertion)).*"
_NO_ROOM = _OF_A_TOOL + r"(?:No space left on device|Disk quota exceeded|Disk full\?)"
_KILLED = _OF_A_TOOL + "(?:Killed signal terminated|with signal 9 |command: Killed)"
_NOT_STARTED = rf"\A(?:bwrap|prlimit|setarch): .*|{_OF_A_TOOL}fork: Resource temporarily.*"


class MachineFault(CourseError):
    """The machine cannot grade. Nothing that was found so far may become a score."""

    def __init__(self, cause: str, remedy: str, output: str = "") -> None:
        said = f"\nIt said:\n{text.printable(text.head(output, 25))}\n" if output.strip() else "\n"
        super().__init__(f"{cause}.{said}This is a fault of the machine, not of the code. {remedy}")


def require_room(folder: Path) -> None:
    """Fails if the disk that holds `folder` is full, or its user's quota is used up."""
    remedy = "Free some space there, or set TMPDIR to a folder on another disk."
    if shutil.disk_usage(folder).free < _LEAST_FREE_BYTES:
        raise MachineFault(f"the disk that holds {folder} is full", remedy)
    try:
        with tempfile.TemporaryFile(dir=folder) as probe:
            os.write(probe.fileno(), bytes(4096))
    except OSError as error:
        raise MachineFault(f"cannot write in {folder}: {error.strerror}", remedy) from error


def require_fair_failure(tool: str, status: int, output: str) -> None:
    """Fails if a tool, which ended with this error, was kept from doing its work."""
    name = Path(tool).name
    if re.search(_NO_ROOM, output, re.MULTILINE):
        raise MachineFault(f"{name} found the disk full", "Free some space.", output)
    if status == -signal.SIGKILL or re.search(_KILLED, output, re.MULTILINE):
        remedy = "Close other programs, run fewer jobs at once, or use a machine with more memory."
        raise MachineFault(f"{name} was killed, most likely for lack of memory", remedy, output)
    if said := re.search(_NOT_STARTED, output, re.MULTILINE):
        remedy = "Check the sandbox, and the limits that `ulimit -a` shows."
        raise MachineFault(f"{name} could not be started: {text.head(said[0], 1)}", remedy)
