"""Cuts the solution out of a source file, leaving code that compiles and says what is missing."""

import enum
import re
from collections.abc import Collection, Sequence

from ..solution import includes
from .markers import Region

# Comments, literals and preprocessor lines: their braces do not count.
_NOT_CODE = re.compile(
    r"""//[^\n]*|/\*.*?\*/|R"(\w*)\(.*?\)\1"|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|^[ ]*\#[^\n]*""",
    re.DOTALL | re.MULTILINE,
)
_CLASS_HEAD = re.compile(r"\b(class|struct|union|enum)\b[^()]*$")
_CANNOT_THROW = re.compile(r"~\w+\s*\(|\bnoexcept\b")
_ERROR_HEADER = "common/error.h"
# The comments at the top of a file, and then `#pragma once` or its first #include.
_OPENING = re.compile(r"(?:\s*//[^\n]*\n)*\s*#\s*(?:pragma once|include)[^\n]*\n")


class _Scope(enum.Enum):
    NAMESPACE = enum.auto()
    CLASS = enum.auto()
    FUNCTION = enum.auto()
    FUNCTION_THAT_CANNOT_THROW = enum.auto()


def cut(lines: Sequence[str], regions: Sequence[Region], tasks: Collection[str]) -> str:
    """Returns the file without the regions of `tasks`. Other regions only lose their markers."""
    kept: list[str] = []
    position = 0
    has_stub = False
    for region in regions:
        kept += lines[position:region.begin]
        position = region.end + 1
        if region.task not in tasks:
            kept += lines[region.begin + 1:region.end]
            continue
        indent = lines[region.begin].partition("//")[0]
        scope = _scope_after("\n".join(kept))
        stub = _stub(region.task, scope)
        has_stub = has_stub or scope is _Scope.FUNCTION
        kept += [indent + line for line in stub]
        following = lines[position] if position < len(lines) else ""
        if not stub and kept and not kept[-1].strip() and not following.strip():
            kept.pop()  # Or two blank lines would meet where the region was.
    return _with_error_header("\n".join([*kept, *lines[position:]]), has_stub)


def _with_error_header(source: str, has_stub: bool) -> str:
    """A stub throws NotImplemented, whose header the solution may not have needed."""
    if not has_stub or _ERROR_HEADER in includes(source):
        return source
    opening = _OPENING.match(source)
    end = opening.end() if opening else 0
    head, rest = source[:end], source[end:].lstrip("\n")
    return "\n".join(filter(None, [head, f'#include "{_ERROR_HEADER}"\n', rest]))


def _stub(task: str, scope: _Scope) -> list[str]:
    if scope is _Scope.NAMESPACE:
        return []
    if scope is _Scope.CLASS:
        return [f"// TODO({task}): add the members that you need."]
    todo = f"// TODO({task}): write this function. ASSIGNMENT.md says what it must do."
    return [todo, f'throw NotImplemented("{task}");'] if scope is _Scope.FUNCTION else [todo]


def _scope_after(source: str) -> _Scope:
    """Tells what kind of braces are open at the end of `source`."""
    scopes = [_Scope.NAMESPACE]
    for head, mark in re.findall(r"([^;{}]*)([;{}]|$)", _NOT_CODE.sub(" ", source)):
        if mark == "{":
            scopes.append(_scope_opened_by(head, scopes[-1]))
        elif mark == "}" and len(scopes) > 1:
            scopes.pop()
    return scopes[-1]


def _scope_opened_by(head: str, outer: _Scope) -> _Scope:
    if re.search(r"\bnamespace\b", head):
        return _Scope.NAMESPACE
    if _CLASS_HEAD.search(head):
        return _Scope.CLASS
    if outer not in (_Scope.NAMESPACE, _Scope.CLASS):
        return outer
    return _Scope.FUNCTION_THAT_CANNOT_THROW if _CANNOT_THROW.search(head) else _Scope.FUNCTION
