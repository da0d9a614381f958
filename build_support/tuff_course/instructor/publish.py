"""Puts a generated handout on disk."""

import itertools
from collections.abc import Mapping
from pathlib import Path

from .. import files
from ..console import Style, paint, say
from ..errors import CourseError
from ..handout import Handout
from .course import Course
from .generator import generate, warnings


def publish(course: Course) -> Path:
    """Writes build/handout/ and its archive, and returns the folder. No work in it is lost."""
    contents = generate(course)
    folder = course.root / "build" / "handout"
    if _holds_work(folder):
        names = (folder.with_name(f"handout-saved-{number}") for number in itertools.count(1))
        saved = folder.rename(next(name for name in names if not name.exists()))
        say(f"build/handout/ held changes, so it was moved to build/{saved.name}/.")
    version = install(contents, folder).listing.version

    name = f"tuff-{course.assignment.name}"
    archive = files.zipped({f"{name}/{path}": content for path, content in contents.items()})
    files.write(folder.with_name(f"{name}.zip"), archive)
    say(f"Wrote build/handout/ and build/{name}.zip: {len(contents)} files, version {version}.")
    for warning in warnings(course):
        say(paint(warning, Style.YELLOW))
    return folder


def install(contents: Mapping[str, bytes], folder: Path) -> Handout:
    """Makes `folder` hold exactly `contents`, and whatever was built there before."""
    for path, content in contents.items():
        files.write(folder / path, content)
        (folder / path).chmod(files.permissions(content))
    handout = Handout.open(folder)
    for path in set(handout.paths()) - set(contents):
        (folder / path).unlink()
    return handout


def _holds_work(folder: Path) -> bool:
    if not folder.exists():
        return False
    try:
        handout = Handout.open(folder)
    except CourseError:
        return True
    return any(map(handout.is_changed, handout.paths()))
