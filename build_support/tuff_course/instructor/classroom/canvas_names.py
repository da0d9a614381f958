"""Reads the file names of a Canvas download: <name>[_LATE]_<user id>_<file id>_<file>.

Both the name and the file may hold numbers between underscores, so team_1_101_9001_x.zip has two
readings. The rest of the download, or the known user ids, must leave only one.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from statistics import median

from ...errors import CourseError

_ANONYMOUS = re.compile(r"(LATE_)?anon_([^_/]+)_(?:(\d+)_)?([^/]+)")
_TAIL = re.compile(r"_([1-9]\d{0,19})_(?:([1-9]\d{0,19})_([^/]+)|((?:text|link)\.html))")


@dataclass(frozen=True)
class CanvasName:
    owner: str
    user_id: str  # Empty if the download is anonymous.
    late: bool
    file_id: int  # 0 for a text or a link.
    file: str


def readings(name: str) -> list[CanvasName]:
    if match := _ANONYMOUS.fullmatch(name):
        return [CanvasName(f"anon_{match[2]}", "", bool(match[1]), int(match[3] or 0), match[4])]
    found = [] if "/" in name else list(_splits(name))
    return [one for one in found if one.late] or found


def _splits(name: str) -> Iterator[CanvasName]:
    for joint in re.finditer("_", name):
        if tail := _TAIL.fullmatch(name, joint.start()):
            head = name[:joint.start()]
            owner = re.sub("_?LATE$", "", head)
            yield CanvasName(owner, tail[1], owner != head, int(tail[2] or 0), tail[3] or tail[4])


def choose(names: Sequence[str], known_ids: Collection[str]) -> list[CanvasName | None]:
    """Returns the reading of each name that has one. Raises CourseError if one stays in doubt."""
    options = [readings(name) for name in names]
    sure = [found[0] for found in options if len(found) == 1]
    owners = {(one.owner, one.user_id) for one in sure}
    # Canvas numbers all files in one series, so those of one assignment lie close together.
    usual = median([one.file_id for one in sure if one.file_id] or [0])
    chosen: list[CanvasName | None] = []
    for name, found in zip(names, options):
        found = [one for one in found if (one.owner, one.user_id) in owners] or found
        found = [one for one in found if one.user_id in known_ids] or found
        if usual:
            near = [one for one in found if not one.file_id or usual / 2 < one.file_id < usual * 2]
            found = near or found
        if len(found) > 1:
            raise CourseError(
                f"'{name}' could belong to Canvas user {found[0].user_id} or {found[1].user_id}; "
                "give Canvas's exported gradebook as GRADEBOOK="
            )
        chosen.append(found[0] if found else None)
    return chosen


def is_convincing(chosen: Sequence[CanvasName]) -> bool:
    """Tells whether Canvas is the only likely source. Names such as hw_2026_1001_a.zip are not."""
    named = [one for one in chosen if one.user_id]
    owners = {(one.owner, one.user_id) for one in named}
    file_ids = [one.file_id for one in named if one.file_id]
    zips = [one.user_id for one in named if one.file.lower().endswith(".zip")]
    return (
        all(re.search(r"[^\W\d_]", owner) for owner, _ in owners)
        and len(owners) == len({user for _, user in owners})
        and len(file_ids) == len(set(file_ids))
        and (len(owners) > 1 or len(zips) < 2)
    )
