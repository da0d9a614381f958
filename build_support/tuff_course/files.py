"""File helpers: content digests, safe writes, locks, scratch folders and reproducible zips."""

import contextlib
import fcntl
import hashlib
import io
import os
import tempfile
import uuid
import zipfile
from collections.abc import Iterator, Mapping
from pathlib import Path


def digest(*parts: str | bytes) -> str:
    """Names a sequence of contents. Moving a byte from one part to the next changes the name."""
    hasher = hashlib.sha256()
    for part in parts:
        data = os.fsencode(part)
        hasher.update(len(data).to_bytes(8, "little") + data)
    return hasher.hexdigest()[:32]


def write(path: Path, content: str | bytes) -> None:
    """Replaces a file in one step. An equal file keeps its date, so that nothing is rebuilt."""
    data = content.encode() if isinstance(content, str) else content
    if path.is_file() and path.read_bytes() == data:
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = draft_of(path)
    draft.write_bytes(data)
    draft.replace(path)


def read_start(path: Path, size: int) -> bytes:
    """Returns the first `size` bytes of a file, or none if it is absent or unreadable."""
    with contextlib.suppress(OSError):
        if path.is_file():
            with path.open("rb") as stream:
                return stream.read(size)
    return b""


def draft_of(path: Path) -> Path:
    """Returns an unused name beside `path`, to be written and then renamed to it."""
    return path.with_name(f".{uuid.uuid4().hex}.draft")


@contextlib.contextmanager
def locked(path: Path) -> Iterator[None]:
    """Waits until no other command holds the lock file `path`, and holds it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


@contextlib.contextmanager
def scratch() -> Iterator[Path]:
    """Provides an empty folder, and removes it with all that was left in it."""
    with tempfile.TemporaryDirectory(prefix="tuff-", ignore_cleanup_errors=True) as folder:
        yield Path(folder).resolve()


def permissions(content: bytes) -> int:
    """Returns the mode of a generated file: scripts are executable."""
    return 0o755 if content.startswith(b"#!") else 0o644


def zipped(contents: Mapping[str, bytes]) -> bytes:
    """Returns a zip archive whose bytes depend on `contents` alone, not on the clock."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in sorted(contents.items()):
            entry = zipfile.ZipInfo(name, date_time=(2020, 1, 1, 0, 0, 0))
            entry.external_attr = (0o100000 | permissions(content)) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
