"""Says in a few words what a student has handed in, such as "an empty zip"."""

import itertools
from collections.abc import Iterable, Iterator
from pathlib import Path, PurePosixPath

from .. import archive
from ..archive import Entry
from ..errors import CourseError
from ..solution import Solution
from ..submission import plain_name
from ..text import head, printable
from .course import Course

_MOST_NAMES = 10_000
_MOST_ARCHIVES = 8
_ENTRIES = {
    "text.html": "a text entry",
    "onlinetext.html": "a text entry",
    "link.html": "a link",
}
_KINDS = {
    ".pdf": "a PDF",
    **dict.fromkeys((".doc", ".docx"), "a Word document"),
    **dict.fromkeys((".png", ".jpg", ".jpeg"), "a picture"),
    **dict.fromkeys((".rar", ".7z"), "an archive that is no zip or tar"),
}


def describe_at(course: Course, solution: Solution, source: Path) -> str:
    """The same as `describe`, for a folder or an archive."""
    if source.is_file():
        return describe(course, solution, [archive.entry_of("upload.zip", source)])
    with archive.entries_at(source) as entries:
        return describe(course, solution, entries)


def describe(course: Course, solution: Solution, entries: Iterable[Entry]) -> str:
    """`solution` is what was read from `entries`."""
    own, count = course.assignment, len(solution.texts)
    if not solution.unusable:
        return f"the files of `{own.name}`"
    upload = _Upload(entries)
    names = {plain_name(name) for name in upload.names}
    own_names = set(map(plain_name, own.files))
    for other in course.term:
        others = set(map(plain_name, other.assignment.files))
        if len(names & others - own_names) > len(names & own_names - others):
            return f"the files of `{other.assignment.name}`, not those of `{own.name}`"
    if count:
        return f"{count} of the {len(own.files)} files of `{own.name}`"
    if names & own_names:
        return f"files of `{own.name}` that cannot be used"
    if upload.is_damaged:
        return "an archive that cannot be opened"
    if not names:
        return "an empty zip" if upload.archives else "no files"
    kinds = {_ENTRIES.get(name, _KINDS.get(PurePosixPath(name).suffix, "")) for name in names}
    if all(kinds):
        return "only " + " and ".join(sorted(kinds))
    return f"none of the files of `{own.name}`, but for example '{printable(head(min(names), 1))}'"


class _Upload:
    """The names of the files in an upload, with its archives opened."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.archives = 0
        self.is_damaged = False
        self.names = list(itertools.islice(self._names(entries), _MOST_NAMES))

    def _names(self, entries: Iterable[Entry]) -> Iterator[str]:
        for entry in entries:
            if not entry.is_archive:
                yield entry.name
            elif self.archives < _MOST_ARCHIVES:
                self.archives += 1
                try:
                    yield from self._names(archive.entries_within(entry))
                except CourseError:
                    self.is_damaged = True
