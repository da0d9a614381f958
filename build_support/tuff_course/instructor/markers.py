"""Finds the regions between `// BEGIN SOLUTION(task)` and `// END SOLUTION`.

A marker that went unnoticed would hand out the solution, so whatever looks like one and is not
exactly right is an error.
"""

import difflib
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from ..errors import CourseError, unknown_name

_BEGIN = re.compile(r"\s*// BEGIN SOLUTION\((\w+)\)\s*")
_END = re.compile(r"\s*// END SOLUTION\s*")
_MARKER_WORDS = re.compile(r"(?i:\b(begin|end)[\s_-]*solution)|\bSOLUTION\b")
_SHORT_COMMENT = re.compile(r"\s*/[/*]+([\w\s-]+)(\(.*)?")
_SIMILAR_ENOUGH = 0.85


@dataclass(frozen=True)
class Region:
    task: str
    begin: int  # Index of the line that holds the opening marker.
    end: int  # Index of the line that holds the closing marker.


def find_regions(path: str, lines: Sequence[str], tasks: Collection[str]) -> list[Region]:
    """Returns the regions of one file, in order. `tasks` are the names that markers may use."""
    regions: list[Region] = []
    task, begin = "", 0
    for index, line in enumerate(lines):
        where = f"{path}:{index + 1}"
        if opening := _BEGIN.fullmatch(line):
            if task:
                raise CourseError(f"{where}: the region opened on line {begin + 1} is still open")
            task, begin = opening.group(1), index
            if task not in tasks:
                raise CourseError(f"{where}: {unknown_name('task', task, tasks)}")
        elif _END.fullmatch(line):
            if not task:
                raise CourseError(f"{where}: END SOLUTION has no BEGIN SOLUTION")
            regions.append(Region(task, begin, index))
            task = ""
        elif _resembles_marker(line):
            raise CourseError(
                f"{where}: malformed marker; write '// BEGIN SOLUTION(task)' or "
                "'// END SOLUTION' on a line of its own"
            )
    if task:
        raise CourseError(f"{path}:{begin + 1}: BEGIN SOLUTION({task}) has no END SOLUTION")
    return regions


def _resembles_marker(line: str) -> bool:
    if _MARKER_WORDS.search(line):
        return True
    comment = _SHORT_COMMENT.fullmatch(line)
    words = comment.group(1).strip().upper() if comment else ""
    markers = ("BEGIN SOLUTION", "END SOLUTION")
    return bool(words and difflib.get_close_matches(words, markers, cutoff=_SIMILAR_ENOUGH))
