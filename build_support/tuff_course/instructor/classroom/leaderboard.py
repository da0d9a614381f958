"""The leaderboard's page. It is for the class, so it has names only if the instructor asks."""

import bisect
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from pathlib import Path

from ... import files
from ...text import counted
from ..course import Course
from .marks import Mark
from .markup import data, page, table

_Entry = tuple[str, Mapping[str, int]]  # A submission's name, and its counts if it is ranked.


def write(course: Course, output: Path, marks: Sequence[Mark]) -> None:
    path, assignment = output / "leaderboard.html", course.assignment
    if not assignment.leaderboard:
        path.unlink(missing_ok=True)
        return
    graded = {one.key: (one, m.record) for m in marks if (one := m.submission) and m.record}
    entries = [(submission.name, record.counts) for submission, record in graded.values()]
    ranked = counted(sum(bool(counts) for _, counts in entries), "submission")
    summary = (
        f"Ranked here: {ranked} of {len(entries)}, those that pass every test. Fewer is better. "
        "Your own count is in your feedback."
    )
    named = course.leaderboard_names
    columns = ["Rank", *(["Name"] if named else []), "Count"]
    tables = (
        table(escape(count.capitalize()), columns, _rows(count, entries, named))
        for count in assignment.leaderboard
    )
    files.write(path, page(f"{assignment.title}: leaderboard", summary, tables))


def _rows(count: str, entries: Sequence[_Entry], named: bool) -> Iterator[str]:
    """Equal counts share a rank."""
    ranked = sorted((counts[count], name) for name, counts in entries if count in counts)
    values = [value for value, _ in ranked]
    for value, name in ranked:
        rank = data(bisect.bisect_left(values, value) + 1, "count")
        yield rank + (data(name) if named else "") + data(f"{value:,}")
