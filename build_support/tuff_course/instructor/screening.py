"""Refuses compiled code that reaches for the tests, or puts itself in their way."""

import functools
import re
from dataclasses import dataclass
from pathlib import Path

from .. import files, text
from ..errors import CourseError
from ..grading.builder import Builder
from ..grading.process import TOOL_LIMITS, Job, run_untrusted

_LARGEST_OBJECT = 64 << 20
# GoogleTest, the harness and the oracle, as the linker spells them.
_GRADERS_OWN = re.compile(r"_Z(?:T[VIS]|GV)?Z?NK?(?:7testing|4tuff7grading)|sqlite3_")
# Any C++ name but those of `new` and `delete`. Right code makes its own copies of templates.
_MAY_BE_A_TEMPLATE = re.compile(r"_Z(?![nd][wal])")
_CALLED_BY_THE_LOADER = {"malloc", "calloc", "realloc", "free", "main"}
_UNDEFINED, _WEAK, _RUN_BY_THE_LOADER = "Uwv", "WVu", "i"  # Kinds of symbol, as nm prints them.


@dataclass(frozen=True)
class _KitSymbols:
    imported: set[str]  # What the supplied code expects of the system's libraries.
    inline: set[str]  # What it defines weakly, so that a plain definition would replace it.


class ScreeningBuilder(Builder):
    """A Builder for code that is not the user's own."""

    def objection_to(self, object_file: Path) -> str:
        if object_file.stat().st_size > _LARGEST_OBJECT:
            return f"the compiled code is larger than {_LARGEST_OBJECT >> 20} MiB"
        early = "code may not run before the program's constructors"
        if b".preinit_array" in object_file.read_bytes():
            return early
        for name, kind in _symbols([object_file]):
            shown = text.head(name, 1)
            if kind in _RUN_BY_THE_LOADER:
                return early
            if _GRADERS_OWN.match(name):
                return f"the code uses {shown}, which belongs to the grader"
            if kind in _UNDEFINED or kind in _WEAK and _MAY_BE_A_TEMPLATE.match(name):
                continue
            if name in self._kit.imported or name in self._kit.inline and kind not in _WEAK:
                return f"the code defines {shown}, which would replace a library's own"
        return ""

    @functools.cached_property
    def _kit(self) -> _KitSymbols:
        archives = [*self.kit.setting("libraries"), str(self.kit.folder / "libharness.a")]
        paths = [Path(path) for path in archives if path.endswith(".a")]
        symbols = _symbols([*paths, *(unit.object_file for unit in self._fallback_units.values())])
        defined = {name for name, kind in symbols if kind not in _UNDEFINED}
        strong = {name for name, kind in symbols if kind not in _UNDEFINED + _WEAK}
        imported = {name for name, _ in symbols} - defined
        return _KitSymbols(imported | _CALLED_BY_THE_LOADER, defined - strong)


def _symbols(paths: list[Path]) -> set[tuple[str, str]]:
    """Returns the name and kind of each symbol that the linker or the loader would act on."""
    with files.scratch() as folder:
        listing = folder / "symbols"
        command = ["sh", "-c", 'exec nm --portability "$@" > symbols', "sh", *map(str, paths)]
        outcome = run_untrusted(Job(command, folder, TOOL_LIMITS))
        if not outcome.succeeded:
            raise CourseError(f"nm cannot read the compiled code:\n{text.head(outcome.output, 5)}")
        with listing.open(errors="replace") as lines:
            found = (re.match(r"([^@\s]+)\S* ([A-Zuvwi])\b", line) for line in lines)
            return {(match[1], match[2]) for match in found if match}
