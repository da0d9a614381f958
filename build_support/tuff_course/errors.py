"""The errors that the tools expect, and how a command reports them."""

import difflib
import io
import sys
from collections.abc import Callable, Iterable


class CourseError(Exception):
    """Something that the user can mend. The message names the cause."""


class NothingToGrade(CourseError):
    """The submission itself is absent or cannot be opened."""


def unknown_name(kind: str, name: str, known: Iterable[str]) -> str:
    """Says that `name` is not among `known`, and suggests the nearest or else lists them."""
    choices = list(known)
    if nearest := difflib.get_close_matches(name, choices, n=1):
        return f"unknown {kind} '{name}'; did you mean '{nearest[0]}'?"
    return f"unknown {kind} '{name}'; choose from: {', '.join(choices) or '(none)'}"


def exit_status(command: Callable[[], bool]) -> int:
    """Runs `command`: 0 if it succeeded, 1 if it did not, 2 if it could not be carried out."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # The locale may know only ASCII.
    try:
        return 0 if command() else 1
    except (CourseError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print(file=sys.stderr)
        return 130
