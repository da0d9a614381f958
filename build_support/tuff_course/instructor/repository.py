"""Reads the files of the instructor's repository, and names the place of any fault in one."""

import sys
from collections.abc import Iterable
from pathlib import Path

from .. import text
from ..errors import CourseError
from ..settings import Settings

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib


def read_text(root: Path, path: str) -> str:
    try:
        return text.decode((root / path).read_bytes(), strict=True)
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise CourseError(f"{path}:{line}: this is not UTF-8; save the file as UTF-8") from error
    except OSError as error:
        raise CourseError(f"cannot read {path}: {error.strerror}") from error


def read_toml(root: Path, path: str) -> Settings:
    try:
        return Settings(tomllib.loads(read_text(root, path)), path)
    except tomllib.TOMLDecodeError as error:
        raise CourseError(f"{path} is not valid TOML: {error}") from error


def matching(root: Path, patterns: Iterable[str]) -> list[str]:
    """Lists, in order, the files below `root` that match any of the patterns."""
    found = (path for pattern in patterns for path in root.glob(pattern))
    return sorted({path.relative_to(root).as_posix() for path in found if path.is_file()})
