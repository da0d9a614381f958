"""Reads the report file in which a test program says how each test went.

docs/grading.md in the repository describes the protocol. The program that wrote the file ran a
student's code, so any line may be damaged.
"""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .. import files

_LARGEST_REPORT = 4 << 20
_MOST_LINES = 100


@dataclass(frozen=True)
class Event:
    """One line of the report. A field that is absent or of the wrong kind reads as empty."""

    fields: dict[str, Any]

    def text(self, key: str) -> str:
        value = self.fields.get(key)
        return value if isinstance(value, str) else ""

    def label(self, key: str) -> str:
        """Returns a text that is short by nature, such as an id or a path."""
        return self.text(key)[:200]

    def position(self, key: str) -> int | None:
        value = self.fields.get(key)
        return value if type(value) is int and 0 <= value < 1 << 31 else None

    def number(self, key: str) -> int:
        return self.position(key) or 0

    def texts(self, key: str) -> list[str]:
        return [item for item in self._items(key) if isinstance(item, str)]

    def events(self, key: str) -> list["Event"]:
        return [Event(item) for item in self._items(key) if isinstance(item, dict)]

    def _items(self, key: str) -> list[Any]:
        value = self.fields.get(key)
        return value if isinstance(value, list) else []

    @property
    def case(self) -> str:
        """The token that replays the failed case. It is safe to put in a command."""
        return self.text("case") if re.fullmatch("[0-9a-z._-]{1,20000}", self.text("case")) else ""

    @property
    def frames(self) -> list[str]:
        return self.texts("frames")[:64]


def parse_event(line: str) -> Event:
    """Returns an empty event for a line that is not a JSON object."""
    try:
        fields = json.loads(line, strict=False)
    except (ValueError, RecursionError):
        fields = {}
    return Event(fields if isinstance(fields, dict) else {})


def last_event(report: Path, kind: str, test: str) -> Event:
    """Returns the last event of `kind` about `test`, or an empty one if there is none."""
    lines = files.read_start(report, _LARGEST_REPORT).decode(errors="replace").split("\n")
    for event in map(parse_event, reversed(lines[-_MOST_LINES:])):
        if event.text("event") == kind and event.text("test") == test:
            return event
    return Event({})
