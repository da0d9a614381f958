"""Takes the assignment's files, and nothing else, from a folder or a zip archive.

Nothing is unpacked to disk, so the names in an archive are only ever compared.
"""

import os
import zipfile
import zlib
from collections.abc import Callable, Sequence
from pathlib import Path, PurePosixPath
from typing import IO

from . import text
from .errors import CourseError
from .solution import Solution

LARGEST_FILE = 1 << 20
# RuntimeError is how zipfile refuses an encrypted entry or an unknown compression.
_READ_ERRORS = (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error)


def read_submission(source: Path, wanted: Sequence[str]) -> Solution:
    """Reads the `wanted` paths. One that is absent or unreadable is listed as unusable."""
    if source.is_dir():
        return _collect(wanted, _folder_entries(source), lambda name: (source / name).open("rb"))
    if not source.exists():
        raise CourseError(f"there is no submission at '{source}'")
    try:
        with zipfile.ZipFile(source) as archive:
            entries = {entry.filename.replace("\\", "/"): entry for entry in archive.infolist()}
            return _collect(wanted, list(entries), lambda name: archive.open(entries[name]))
    except (*_READ_ERRORS, ValueError) as error:
        raise CourseError(f"'{source}' is neither a folder nor a readable zip: {error}") from error


def _folder_entries(root: Path) -> list[str]:
    """Lists regular files. Links are left out, since one could point at the reference."""
    entries = []
    for folder, subfolders, names in os.walk(root):
        subfolders[:] = [name for name in subfolders if name not in ("build", ".git")]
        for path in (Path(folder, name) for name in names):
            if path.is_file() and not path.is_symlink():
                entries.append(path.relative_to(root).as_posix())
    return entries


def _collect(
    wanted: Sequence[str], entries: list[str], open_entry: Callable[[str], IO[bytes]]
) -> Solution:
    texts, unusable = {}, {}
    for path in wanted:
        try:
            with open_entry(_find(path, entries)) as stream:
                data = stream.read(LARGEST_FILE + 1)
            if len(data) > LARGEST_FILE:
                raise CourseError(f"is larger than {LARGEST_FILE >> 20} MiB")
            texts[path] = text.decode(data)
        except CourseError as error:
            unusable[path] = f"{path} {error}"
        except _READ_ERRORS as error:
            unusable[path] = f"{path} cannot be read: {error}"
    return Solution(texts, unusable)


def _find(path: str, entries: list[str]) -> str:
    """Finds `path` itself, or else below a wrapper folder, or else by its file name."""
    if path in entries:
        return path
    for ending in (path, PurePosixPath(path).name):
        matches = sorted(entry for entry in entries if f"/{entry}".endswith(f"/{ending}"))
        if len(matches) > 1:
            raise CourseError(f"is ambiguous: it could be '{matches[0]}' or '{matches[1]}'")
        if matches:
            return matches[0]
    raise CourseError("is missing")
