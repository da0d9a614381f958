"""Cuts the solution out of a source file, leaving code that compiles and says what is missing."""

import enum
import re
from collections.abc import Collection, Sequence

from .markers import Region

# Comments, literals and preprocessor lines: their braces do not count.
_NOT_CODE = re.compile(
    r"""//[^\n]*|/\*.*?\*/|R"(\w*)\(.*?\)\1"|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|^[ ]*\#[^\n]*""",
    re.DOTALL | re.MULTILINE,
)
_CLASS_HEAD = re.compile(r"\b(class|struct|union|enum)\b[^()]*$")
_CANNOT_THROW = re.compile(r"~\w+\s*\(|\bnoexcept\b")


class _Scope(enum.Enum):
    NAMESPACE = enum.auto()
    CLASS = enum.auto()
    FUNCTION = enum.auto()
    FUNCTION_THAT_CANNOT_THROW = enum.auto()


def cut(lines: Sequence[str], regions: Sequence[Region], tasks: Collection[str]) -> str:
    """Returns the file without the regions of `tasks`. Other regions only lose their markers."""
    kept: list[str] = []
    position = 0
    for region in regions:
        kept += lines[position:region.begin]
        position = region.end + 1
        if region.task not in tasks:
            kept += lines[region.begin + 1:region.end]
            continue
        indent = lines[region.begin].partition("//")[0]
        stub = _stub(region.task, _scope_after("\n".join(kept)))
        kept += [indent + line for line in stub]
        following = lines[position] if position < len(lines) else ""
        if not stub and kept and not kept[-1].strip() and not following.strip():
            kept.pop()  # Or two blank lines would meet where the region was.
    return "\n".join([*kept, *lines[position:]])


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
