"""Colour and progress. Both adapt when the output is not a terminal."""

import enum
import os
import sys

from .text import printable


class Style(enum.Enum):
    BOLD = "1"
    FAINT = "2"
    RED = "31"
    GREEN = "32"
    YELLOW = "33"
    CYAN = "36"


def _is_terminal() -> bool:
    return sys.stdout.isatty() and os.environ.get("TERM") != "dumb"


def paint(text: str, style: Style) -> str:
    """Returns `text` in `style` on a terminal. Escapes of the text's own are disarmed."""
    if not _is_terminal() or os.environ.get("NO_COLOR"):
        return printable(text)
    return f"\x1b[{style.value}m{printable(text)}\x1b[0m"


def say(text: str = "") -> None:
    print(text, flush=True)


class Progress:
    """A step of known size: a live counter on a terminal, and a single line in a log."""

    def __init__(self, label: str, total: int) -> None:
        self._label = label
        self._total = total
        self._live = _is_terminal()
        if self._live:
            self.show(0)
        else:
            say(f"{label}...")

    def show(self, done: int) -> None:
        if self._live:
            print(f"\r\x1b[K{self._label} [{done}/{self._total}]", end="", flush=True)

    def close(self) -> None:
        if self._live:
            print("\r\x1b[K", end="", flush=True)
