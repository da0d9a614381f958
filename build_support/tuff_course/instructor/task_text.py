"""Takes the tasks that an instructor has left out of an assignment out of its text too."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

_HEADING = re.compile(r"(#{1,6}) +`?(.*?)`?[ #]*$")
_NAMES = re.compile(r"\s*`\w+`(?:,\s*`\w+`)*\s*")  # A cell that holds only a list of names.
_NOTE = " (supplied, not a task)"


@dataclass(frozen=True)
class TaskText:
    text: str
    mentions: tuple[tuple[int, str], ...]  # Each line of the source that still names such a task.


def fit_to_tasks(source: str, tasks: Sequence[str], known: Collection[str]) -> TaskText:
    """Cuts the sections and the rows of the `known` tasks that are not among `tasks`.

    A task's section is headed by its name. Where a sentence names a task that was cut, it gets a
    note. A command that names one gets the first of `tasks` instead.
    """
    lines = _outline(source)
    removed = {title for _, level, title, _ in lines if level > 1 and title in known} - set(tasks)
    if not removed:
        return TaskText(source, ())
    names = "|".join(sorted(removed))
    mention = re.compile(rf"\[([^\]]*)\]\(#({names})\)|(`({names})`)")
    kept: list[str] = []
    mentions: list[tuple[int, str]] = []
    cut_level = 0
    for number, (line, level, title, is_code) in enumerate(lines, 1):
        if level and (not cut_level or level <= cut_level):
            cut_level = level if title in removed else 0
        row = _without(line, removed) if line.startswith("|") and not is_code else line
        if cut_level or row is None:
            continue
        row = re.sub(rf"\bTASK=(?:{names})\b", f"TASK={tasks[0]}", row)
        if not is_code:
            mentions += [(number, found[2] or found[4]) for found in mention.finditer(row)]
            row = mention.sub(lambda found: (found[1] or found[3] or "") + _NOTE, row)
        kept.append(row)
    return TaskText("\n".join(kept).rstrip("\n") + "\n", tuple(dict.fromkeys(mentions)))


def _outline(source: str) -> list[tuple[str, int, str, bool]]:
    """Returns each line, its level and title if it is a heading, and whether it is code."""
    lines, is_code = [], False
    for line in source.split("\n"):
        is_code ^= line.lstrip().startswith(("```", "~~~"))
        heading = None if is_code else _HEADING.match(line)
        marks, title = heading.groups() if heading else ("", "")
        lines.append((line, len(marks), title, is_code))
    return lines


def _without(row: str, removed: Collection[str]) -> str | None:
    """Returns a table's row without these names, or None if it was about them alone."""
    cells = row.split("|")
    for position, cell in enumerate(cells):
        if _NAMES.fullmatch(cell):
            left = [f"`{name}`" for name in re.findall(r"\w+", cell) if name not in removed]
            if not left and position == 1:
                return None
            cells[position] = f" {', '.join(left)} " if left else " "
    return "|".join(cells)
