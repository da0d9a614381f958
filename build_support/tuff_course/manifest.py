"""The file in which a handout describes itself. Nothing in it is secret."""

import functools
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from . import files, text
from .assignment import Assignment, parse_assignment
from .errors import CourseError
from .layout import MANIFEST
from .settings import Settings


@dataclass(frozen=True)
class Listing:
    """One assignment of the course, which the folder may or may not hold."""

    name: str
    settings: Mapping[str, Any]
    starter: Mapping[str, str]  # The files of each task whose solution is not supplied.
    version: str = ""  # Empty unless the folder holds the assignment.
    paths: tuple[str, ...] = ()  # The supplied files that other assignments' handouts may lack.

    @functools.cached_property
    def assignment(self) -> Assignment:
        return parse_assignment(self.name, Settings(self.settings, MANIFEST))


@dataclass(frozen=True)
class Manifest:
    course: str
    listings: tuple[Listing, ...]  # In the order of the course.
    digests: Mapping[str, str]  # The `text_digest` of every file as it was handed out.

    @staticmethod
    def parse(data: bytes) -> "Manifest":
        """Raises CourseError, with words that follow the file's name, if it cannot."""
        try:
            described = json.loads(text.decode(data))
            listings = tuple(
                Listing(paths=tuple(listing.pop("paths")), **listing)
                for listing in described["listings"]
            )
            manifest = Manifest(described["course"], listings, dict(described["digests"]))
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise CourseError("is missing or damaged") from error
        if not manifest.held:
            raise CourseError("names no assignment")
        return manifest

    def encode(self) -> bytes:
        return json.dumps(asdict(self), indent=1).encode() + b"\n"

    @property
    def held(self) -> list[Listing]:
        """The assignments that the folder holds. The newest is the last."""
        return [listing for listing in self.listings if listing.version]


def text_digest(content: bytes) -> str:
    """Names the text of a file, whichever line ends and encoding it was saved with."""
    is_plain = content.isascii() and b"\r" not in content and b"\0" not in content
    return files.digest(content if is_plain else text.decode(content).encode())
