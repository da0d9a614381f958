"""Lists the plain files of a folder, a zip or a tar archive, within limits.

Nothing is unpacked under its own name, so the names in an archive are only compared. Links are left
out, since one could point at the reference, and so are names that climb out with "..".
"""

import contextlib
import errno
import functools
import gzip
import io
import lzma
import os
import stat
import tarfile
import tempfile
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO, Any, cast

from .errors import CourseError

MOST_ENTRIES = 100_000
LARGEST_UNPACKED_TAR = 1 << 30
LARGEST_INNER_ARCHIVE = 256 << 20
_LARGEST_READ = 16 << 20  # A zip's directory, or a tar's header, is read in one piece.
_ARCHIVE_SUFFIXES = (".zip", ".tar", ".tar.gz", ".tgz", ".tar.xz")
_SKIPPED_FOLDERS = ("__MACOSX", ".git", "CMakeFiles")
# RuntimeError is how zipfile refuses an encrypted entry.
_READ_ERRORS = (
    *(OSError, EOFError, RuntimeError, ValueError, zlib.error, lzma.LZMAError),
    *(zipfile.BadZipFile, tarfile.TarError),
)
# These say nothing about the submission, so they must not make one of its files count as missing.
_FAULTS_OF_THE_MACHINE = (
    *(errno.ENOSPC, errno.EDQUOT, errno.EIO, errno.ENOMEM, errno.EMFILE, errno.ENFILE),
    errno.ESTALE,
)


@dataclass(frozen=True)
class Entry:
    name: str  # With forward slashes.
    open: Callable[[], IO[bytes]]  # For a tar, only until the next entry is asked for.

    @property
    def is_archive(self) -> bool:
        return self.name.lower().endswith(_ARCHIVE_SUFFIXES)

    def read(self, limit: int) -> bytes:
        self.copy_to(buffer := io.BytesIO(), limit)
        return buffer.getvalue()

    def copy_to(self, target: IO[bytes], limit: int) -> None:
        """Raises CourseError, with words that follow the name, if it cannot."""
        try:
            with self.open() as stream:
                while piece := stream.read(1 << 16):
                    target.write(piece)
                    if target.tell() > limit:
                        raise CourseError(f"is larger than {limit >> 20} MiB")
        except _READ_ERRORS as error:
            _pass_on_a_fault_of_the_machine(error)
            raise CourseError(f"cannot be read: {error}") from error


def entry_of(name: str, file: Path) -> Entry:
    return Entry(name, lambda: file.open("rb"))


@contextlib.contextmanager
def entries_at(source: Path, most: int = MOST_ENTRIES) -> Iterator[Iterator[Entry]]:
    """Provides the entries of a folder or an archive."""
    if source.is_dir():
        yield _usable(_folder_entries(source), str(source), most)
    elif source.is_file():
        with source.open("rb") as stream:
            yield _entries_in(stream, str(source), most)
    else:
        raise CourseError(f"there is no folder or archive at '{source}'")


def entries_within(entry: Entry) -> Iterator[Entry]:
    """Yields the entries of an archive that is itself an entry."""
    with tempfile.TemporaryFile() as copy:
        try:
            entry.copy_to(copy, LARGEST_INNER_ARCHIVE)
        except CourseError as error:
            raise CourseError(f"'{entry.name}' {error}") from error
        copy.seek(0)
        yield from _entries_in(copy, entry.name, MOST_ENTRIES)


def _entries_in(stream: IO[bytes], label: str, most: int) -> Iterator[Entry]:
    """Yields the entries of an archive. Its kind is told by its bytes, not by its name."""
    start = stream.read(6)
    stream.seek(0)
    try:
        if start.startswith(b"PK"):
            yield from _usable(_zip_entries(stream, most), label, most)
        else:
            yield from _usable(_tar_entries(stream, start), label, most)
    except _READ_ERRORS as error:
        _pass_on_a_fault_of_the_machine(error)
        raise CourseError(f"'{label}' is not a readable zip or tar archive: {error}") from error


def _pass_on_a_fault_of_the_machine(error: Exception) -> None:
    if isinstance(error, OSError) and error.errno in _FAULTS_OF_THE_MACHINE:
        raise error


def _usable(entries: Iterator[Entry | None], label: str, most: int) -> Iterator[Entry]:
    for count, entry in enumerate(entries, 1):
        if count > most:
            raise CourseError(f"'{label}' has more than {most:,} files")
        if entry:
            path = PurePosixPath(unicodedata.normalize("NFC", entry.name).replace("\\", "/"))
            junk = path.name.startswith("._") or path.name == ".DS_Store"
            if not (junk or path.is_absolute() or {"..", *_SKIPPED_FOLDERS} & set(path.parts)):
                yield Entry(str(path), entry.open)


def _folder_entries(root: Path) -> Iterator[Entry | None]:
    for folder, subfolders, names in os.walk(root):
        subfolders[:] = sorted(name for name in subfolders if name not in _SKIPPED_FOLDERS)
        for path in (Path(folder, name) for name in sorted(names)):
            if path.is_file() and not path.is_symlink():
                yield entry_of(path.relative_to(root).as_posix(), path)


def _zip_entries(stream: IO[bytes], most: int) -> Iterator[Entry | None]:
    archive = zipfile.ZipFile(_bounded(stream, _LARGEST_READ * most // MOST_ENTRIES))

    def open_entry(info: zipfile.ZipInfo) -> IO[bytes]:
        # The other methods cannot be unpacked a little at a time.
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("it is compressed in an unusual way; make a plain zip")
        return archive.open(info)

    for info in archive.infolist():
        is_plain = not info.is_dir() and not stat.S_ISLNK(info.external_attr >> 16)
        yield Entry(_name_in_zip(info), functools.partial(open_entry, info)) if is_plain else None


def _name_in_zip(info: zipfile.ZipInfo) -> str:
    """Many programs write UTF-8 names without setting the flag that says so."""
    if not info.flag_bits & 0x800:
        with contextlib.suppress(UnicodeError):
            return info.filename.encode("cp437").decode()
    return info.filename


def _tar_entries(stream: IO[bytes], start: bytes) -> Iterator[Entry | None]:
    if start.startswith(b"\x1f\x8b"):
        stream = cast(IO[bytes], gzip.GzipFile(fileobj=stream))
    elif start == b"\xfd7zXZ\0":
        stream = cast(IO[bytes], lzma.LZMAFile(stream))
    archive = tarfile.open(fileobj=_bounded(stream, _LARGEST_READ), mode="r:")
    while (member := archive.next()) is not None:
        if member.offset_data + member.size > LARGEST_UNPACKED_TAR:
            raise ValueError(f"it unpacks to more than {LARGEST_UNPACKED_TAR >> 30} GiB")
        opener = cast(Callable[[], IO[bytes]], functools.partial(archive.extractfile, member))
        yield Entry(member.name, opener) if member.isreg() else None


class _BoundedReads:
    """A stream that refuses a single huge read, which a forged size field would ask for."""

    def __init__(self, stream: IO[bytes], largest: int) -> None:
        self._stream = stream
        self._largest = largest

    def read(self, size: int = -1) -> bytes:
        data = self._stream.read(size if 0 <= size <= self._largest else self._largest + 1)
        if len(data) > self._largest:
            raise ValueError("it has too many files, or a part that is too large")
        return data

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


def _bounded(stream: IO[bytes], largest: int) -> IO[bytes]:
    return cast(IO[bytes], _BoundedReads(stream, largest))
