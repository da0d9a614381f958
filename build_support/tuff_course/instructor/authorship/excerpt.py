"""Fits a student's source into so many lines of a sheet."""

import re
import textwrap
from collections.abc import Iterator, Sequence

from ...text import printable
from .lexer import tokens, without_comments

_NOT_SHOWN = re.compile(r"\s*(?:#\s*(?:include|pragma)\b.*|namespace\b[\w\s:]*\{)?")
_CONDITIONAL = re.compile(r"\s*(?:if|else|for|while)\b")
_MOST_LINES_READ = 2000
_LONGEST_LINE = 400

_Line = tuple[int, str]


def excerpt(source: str, height: int, width: int) -> list[str]:
    """Returns numbered lines. Comments are left out, since they may hold the answers.

    To save room, closing braces first move up a line, and then short statements do. If that is not
    enough, whole functions go. Those that make calls to a child are kept longer, and Next longest.
    """
    parts = list(_functions(without_comments(source).split("\n")[:_MOST_LINES_READ]))
    if len(whole := _laid_out([line for part in parts for line in part], width)) <= height:
        return whole
    for joined_up_to in (0, width - len("999 ")):
        packed = [_laid_out(_packed(part, joined_up_to), width) for part in parts]
        if sum(map(len, packed)) <= height:
            return [line for part in packed for line in part]

    room = height - 1
    kept: dict[int, list[str]] = {}
    for at in sorted(range(len(parts)), key=lambda at: _priority(parts[at])):
        if len(packed[at]) <= room or not kept:
            kept[at] = packed[at][:room]
            room -= len(kept[at])
    partial = (part for at, part in enumerate(parts) if kept.get(at) != packed[at])
    left_out = ", ".join(f"{part[0][0]}-{part[-1][0]}" for part in partial)
    note = textwrap.shorten(f"[No room for all of lines {left_out}.]", width)
    return [*(line for at in sorted(kept) for line in kept[at]), note]


def _functions(lines: Sequence[str]) -> Iterator[list[_Line]]:
    """Yields the lines of each definition that stands directly in a namespace."""
    part: list[_Line] = []
    depth = 0
    for number, line in enumerate(lines, 1):
        if _NOT_SHOWN.fullmatch(line) or not part and line.strip() == "}":
            continue
        part.append((number, line))
        marks = [token.text for token in tokens(line)]
        depth = max(0, depth + marks.count("{") - marks.count("}"))
        if depth == 0 and line.endswith(("}", ";")):
            yield part
            part = []
    if part:
        yield part


def _priority(part: Sequence[_Line]) -> tuple[bool, bool, bool]:
    code = " ".join(text for _, text in part)
    return "::Next(" not in code, not re.search(r"\b(?:Init|Next)\(", code), "::" not in part[0][1]


def _packed(part: Sequence[_Line], joined_up_to: int) -> list[_Line]:
    """A statement joins only its own block, so that none seems to belong to an `if` before it."""
    lines = list(part[:1])
    for (_, previous), (number, text) in zip(part, part[1:]):
        first, before = lines[-1]
        joined = f"{before} {text.strip()}"
        is_sibling = previous.endswith(";") and _indent(previous) == _indent(text)
        follows = previous.endswith("{") or is_sibling and not _CONDITIONAL.match(previous)
        is_short = follows and text.endswith(";") and len(joined) <= joined_up_to
        if (is_short or text.strip() in ("{", "}", "};")) and "#" not in joined:
            lines[-1] = first, joined
        else:
            lines.append((number, text))
    return lines


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _laid_out(lines: Sequence[_Line], width: int) -> list[str]:
    shown = []
    for number, line in lines:
        code = printable(line.expandtabs(2)[:_LONGEST_LINE])
        indent = " " * min(_indent(code), width // 3)
        shown += textwrap.wrap(
            code.strip(),
            width,
            initial_indent=f"{number:3} {indent}",
            subsequent_indent=f"{'':8}{indent}",
            break_on_hyphens=False,
        )
    return shown
