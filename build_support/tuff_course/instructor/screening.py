"""Refuses compiled code that puts itself in the way of the tests."""

import functools
import re
from dataclasses import dataclass
from pathlib import Path

from .. import text
from ..assignment import Task
from ..grading.builder import Builder
from ..grading.results import Problem
from ..grading.symbols import UNDEFINED, WEAK, refusal, symbols_of

_LARGEST_OBJECT = 64 << 20
# Any C++ name but those of `new` and `delete`. Right code makes its own copies of templates.
_MAY_BE_A_TEMPLATE = re.compile(r"_Z(?![nd][wal])")
_CALLED_BY_THE_LOADER = {"malloc", "calloc", "realloc", "free", "main"}
_RUN_BY_THE_LOADER = "i"  # A kind of symbol, as nm prints it.


@dataclass(frozen=True)
class _KitSymbols:
    reserved: set[str]  # What the supplied code takes from a library, or defines in place of one.
    inline: set[str]  # What it defines weakly, so that a plain definition would replace it.


class ScreeningBuilder(Builder):
    """A Builder for code that is not the user's own."""

    def objection_to(self, task: Task, object_file: Path) -> Problem | None:
        if object_file.stat().st_size > _LARGEST_OBJECT:
            return refusal(task, f"the compiled code is larger than {_LARGEST_OBJECT >> 20} MiB")
        if problem := super().objection_to(task, object_file):
            return problem
        early = refusal(task, "code may not run before the program's constructors")
        if b".preinit_array" in object_file.read_bytes():
            return early
        for name, kind in sorted(symbols_of([object_file])):
            if kind in _RUN_BY_THE_LOADER:
                return early
            if kind in UNDEFINED or kind in WEAK and _MAY_BE_A_TEMPLATE.match(name):
                continue
            if name in self._kit.reserved or name in self._kit.inline and kind not in WEAK:
                said = f"the code defines {text.head(name, 1)}, which would replace a library's own"
                return refusal(task, said)
        return None

    @functools.cached_property
    def _kit(self) -> _KitSymbols:
        archives = [*self.kit.setting("libraries"), *self.kit.setting("harness")]
        paths = [Path(path) for path in archives if path.endswith(".a")]
        objects = (unit.object_file for unit in self._fallback_units.values())
        supplied = symbols_of(paths)
        symbols = supplied | symbols_of(list(objects))
        defined = {name for name, kind in symbols if kind not in UNDEFINED}
        strong = {name for name, kind in symbols if kind not in UNDEFINED + WEAK}
        imported = {name for name, _ in symbols} - defined
        hooks = {name for name, _ in supplied if not _MAY_BE_A_TEMPLATE.match(name)} & strong
        return _KitSymbols(imported | hooks | _CALLED_BY_THE_LOADER, defined - strong)
