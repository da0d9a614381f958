"""Takes the assignment's files, and nothing else, from what a student has handed in."""

import functools
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from . import archive, text
from .archive import Entry
from .errors import CourseError, NothingToGrade
from .layout import KIT_GLUE, SAVED_BY_UPDATE, STAND_INS
from .solution import Solution

LARGEST_FILE = 1 << 20
_MOST_CANDIDATES = 8  # For one file. Past that it is ambiguous anyway.
_MOST_INNER_ARCHIVES = 8
# The folders of a handout in which files have the names of the student's own.
_NOT_THE_STUDENTS = {STAND_INS, SAVED_BY_UPDATE, KIT_GLUE}
# What browsers, file managers and course platforms add to a name that they have seen before.
_COPY_MARK = re.compile(r"(?:-\d+| ?\(\d+\)| \d+|(?: -)? copy(?: \d+)?)+(?=\.|$)")


@dataclass(frozen=True, order=True)
class _Candidate:
    doubt: tuple[int, int]  # How deep in archives it is, and how far its name is from the path.
    name: str
    text: str
    fault: str  # Why there is no text.


def read_submission(source: Path, wanted: Sequence[str]) -> Solution:
    """Reads the `wanted` paths. One that is absent or unreadable is listed as unusable."""
    places = [source.resolve() / path for path in wanted]
    if all(place.is_file() and place.resolve() == place for place in places):
        return read_entries(map(archive.entry_of, wanted, places), wanted)  # Without a search.
    try:
        with archive.entries_at(source) as entries:
            return read_entries(entries, wanted)
    except CourseError as error:
        raise NothingToGrade(str(error)) from error


def read_in_place(root: Path, wanted: Sequence[str]) -> Solution:
    """Reads a student's own folder. Links are followed, and no copy stands for a missing file."""
    present = (path for path in wanted if (root / path).is_file())
    return read_entries((archive.entry_of(path, root / path) for path in present), wanted)


def read_entries(entries: Iterable[Entry], wanted: Sequence[str]) -> Solution:
    """Finds each path itself, or else below a wrapper folder, or else by its file name."""
    search = _Search(wanted)
    search.look_through(entries, depth=0)
    texts, unusable = {}, {}
    for path in wanted:
        try:
            texts[path] = search.text_of(path)
        except CourseError as error:
            unusable[path] = f"{path} {error}"
    return Solution(texts, unusable)


class _Search:
    def __init__(self, wanted: Sequence[str]) -> None:
        self._candidates: dict[str, list[_Candidate]] = {path: [] for path in wanted}
        self._archives_opened = 0
        self._troubles: list[str] = []

    def look_through(self, entries: Iterable[Entry], depth: int, prefix: str = "") -> None:
        for entry in entries:
            if not _NOT_THE_STUDENTS.isdisjoint(entry.name.split("/")[:-1]):
                continue
            if entry.is_archive and depth < 2 and self._archives_opened < _MOST_INNER_ARCHIVES:
                self._archives_opened += 1
                try:
                    inner = archive.entries_within(entry)
                    self.look_through(inner, depth + 1, f"{prefix}{entry.name}/")
                except CourseError as error:
                    self._troubles.append(str(error))
            name = plain_name(entry.name)
            for path in (path for path in self._candidates if plain_name(path) == name):
                self._consider(entry, path, depth, prefix)

    def text_of(self, path: str) -> str:
        if not (candidates := self._candidates[path]):
            raise CourseError("; ".join(["is missing", *self._troubles[:1]]))
        best = candidates[0]
        for rival in candidates:
            if rival.doubt == best.doubt and rival.text != best.text:
                raise CourseError(f"is ambiguous: it could be '{best.name}' or '{rival.name}'")
        if best.fault:
            raise CourseError(best.fault)
        return best.text

    def _consider(self, entry: Entry, path: str, depth: int, prefix: str) -> None:
        distance = 0 if entry.name == path else 1 if entry.name.endswith(f"/{path}") else 2
        kept = self._candidates[path]
        if len(kept) == _MOST_CANDIDATES and (depth, distance) >= kept[-1].doubt:
            return
        content, fault = "", ""
        try:
            content = text.decode(entry.read(LARGEST_FILE))
        except CourseError as error:
            fault = str(error)
        shown = text.head(prefix + entry.name, 1)
        kept.append(_Candidate((depth, distance), shown, content, fault))
        kept.sort()
        del kept[_MOST_CANDIDATES:]


@functools.lru_cache(maxsize=256)
def plain_name(path: str) -> str:
    """Returns the file's name as it was before anything renamed it."""
    return _COPY_MARK.sub("", PurePosixPath(path).name[-100:].lower()).removesuffix(".txt")
