"""Colour and progress. Both adapt when the output is not a terminal."""

import enum
import math
import os
import sys
import time

from .text import printable

_BAR_WIDTH = 20
_SECONDS_OF_A_LONG_STEP = 60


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
    """A step of known size: a live bar on a terminal, and a line now and then in a log."""

    def __init__(self, label: str, total: int) -> None:
        self._label = label
        self._total = total
        self._live = _is_terminal()
        self._start = self._last_logged = time.monotonic()
        if self._live:
            self.show(0)
        else:
            say(f"{label}...")

    def show(self, done: int) -> None:
        now = time.monotonic()
        state = f"{done}/{self._total}"
        if 0 < done < self._total and now - self._start > _SECONDS_OF_A_LONG_STEP:
            minutes = (now - self._start) / done * (self._total - done) / 60
            state += f", about {math.ceil(minutes)} min left"
        if self._live:
            bar = ("#" * (_BAR_WIDTH * done // self._total)).ljust(_BAR_WIDTH, ".")
            shown = f"{self._label} [{bar}] {state}" if self._total > 1 else f"{self._label}..."
            print(f"\r\x1b[K{shown}", end="", flush=True)
        elif now - self._last_logged > _SECONDS_OF_A_LONG_STEP:
            self._last_logged = now
            say(f"{self._label}: {state}")

    def close(self) -> None:
        if self._live:
            print("\r\x1b[K", end="", flush=True)
