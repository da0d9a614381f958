"""Writes the sources in the layouts that JPlag, MOSS and Dolos take. It sends nothing anywhere.

MOSS uploads what it is given, so solutions are numbered and comments, where names are, are removed.
"""

import collections
import shutil
from collections.abc import Sequence
from pathlib import Path, PurePosixPath

from ... import files
from ...solution import Solution
from ..classroom.sheet import write_table
from .lexer import without_comments
from .similarity import Origin, Work

_FOLDERS = {Origin.CLASS: "current", Origin.EARLIER: "earlier"}


def export(folder: Path, starter: Solution, works: Sequence[Work]) -> None:
    """Replaces `folder`. The reference is left out, since it must not be uploaded."""
    shutil.rmtree(folder, ignore_errors=True)
    counts = collections.Counter(PurePosixPath(path).name for path in starter.texts)

    def write(solution: Solution, subfolder: str, single_file: str) -> None:
        texts = {path: without_comments(text) for path, text in sorted(solution.texts.items())}
        for path, text in texts.items():
            name = PurePosixPath(path).name
            unique = name if counts[name] == 1 else path.replace("/", "_")
            files.write(folder / subfolder / unique, text)
        files.write(folder / single_file, "\n".join(texts.values()))

    write(starter, "base", "base.cpp")
    names, info = [["Number", "Name"]], ["filename,label\n"]
    for origin, label in _FOLDERS.items():
        chosen = (work for work in works if work.origin is origin and work.solution.texts)
        for count, work in enumerate(chosen, 1):
            number = f"{label}-{count:04}"
            write(work.solution, f"{label}/{number}", f"dolos/{number}.cpp")
            names.append([number, work.name])
            info.append(f"{number}.cpp,{label}\n")
    files.write(folder / "dolos" / "info.csv", "".join(info))
    write_table(folder / "names.csv", names)
