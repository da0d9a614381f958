"""What a running job has used so far."""

import contextlib
import os
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Member:
    pid: int
    name: str
    cpu_seconds: float  # With that of the children that it has waited for.
    is_runnable: bool  # It is running, or waits only for a processor.


def members_of_group(group: int) -> list[Member]:
    """Lists the processes of a process group."""
    members = []
    for pid in map(int, filter(str.isdigit, os.listdir("/proc"))):
        with contextlib.suppress(OSError):  # It has ended meanwhile.
            if os.getpgid(pid) == group:
                # proc(5): the four times are the 12th to 15th fields after the program's name.
                head, _, rest = Path(f"/proc/{pid}/stat").read_bytes().rpartition(b")")
                ticks = sum(map(int, rest.split()[11:15]))
                name = head.partition(b"(")[2].decode(errors="replace")
                seconds = ticks / os.sysconf("SC_CLK_TCK")
                members.append(Member(pid, name, seconds, rest.split()[0] == b"R"))
    return members


def files_in(folder: Path) -> tuple[int, int]:
    """Returns the number of files directly in `folder`, and the bytes that they take on disk."""
    count = size = 0
    with os.scandir(folder) as entries:
        for entry in entries:
            with contextlib.suppress(FileNotFoundError):
                size += entry.stat(follow_symlinks=False).st_blocks * 512
                count += 1
    return count, size
