"""Checks engines' rows against each other, and reports their times side by side."""

import html
import math
import statistics
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from engines import Rows
from tuff_course.errors import CourseError

REPEATS = 5
_TOLERANCE = 1e-9
_COLOURS = ("#1f6fb2", "#d9822b")


@dataclass(frozen=True)
class Timing:
    name: str
    seconds: Mapping[str, float]  # The median, by engine.
    target: float  # How many times as fast as the faster of the others Tuff should be.

    def speedups(self) -> dict[str, float]:
        """Returns how many times as fast as each other engine Tuff is."""
        own = self.seconds["Tuff"]
        return {name: taken / own for name, taken in self.seconds.items() if name != "Tuff"}

    def is_met(self) -> bool:
        return min(self.speedups().values()) >= self.target

    def __str__(self) -> str:
        times = (f"{name} {1000 * taken:8.1f} ms" for name, taken in self.seconds.items())
        ratios = (f"{ratio:6.2f}x" for ratio in self.speedups().values())
        verdict = "" if self.is_met() else f"  MISSED {self.target:g}x"
        return f"{self.name:<20}" + "  ".join([*times, *ratios]) + verdict


def medians(runs: Mapping[str, Callable[[], float]]) -> dict[str, float]:
    """The engines take turns, so that a change in the machine's speed hits them alike."""
    rounds = [{name: run() for name, run in runs.items()} for _ in range(REPEATS)]
    return {name: statistics.median(each[name] for each in rounds) for name in runs}


def require_same_rows(what: str, actual: Rows, expected: Rows) -> None:
    if len(actual) != len(expected):
        raise CourseError(f"{what}: {len(actual)} rows where {len(expected)} were expected")
    for row, wanted in zip(actual, expected):
        if row != wanted and (len(row) != len(wanted) or not all(map(_is_same, row, wanted))):
            raise CourseError(f"{what}: the row {row} should be {wanted}")


def _is_same(cell: str, wanted: str) -> bool:
    try:
        return cell == wanted or math.isclose(float(cell), float(wanted), rel_tol=_TOLERANCE)
    except ValueError:
        return False


def chart(timings: Sequence[Timing]) -> str:
    """Draws the speed-ups as SVG, on a logarithmic scale: a bar that points left is a loss."""
    rivals = list(timings[0].speedups())
    step, top = 9 * len(rivals) + 8, 52
    bottom = top + step * len(timings)

    def x_of(ratio: float) -> float:
        return 290 + 70 * math.log2(min(max(ratio, 1 / 4), 32))

    def label(x: float, y: float, text: str, style: str = "") -> str:
        return f'<text x="{x:.0f}" y="{y:.0f}" {style}>{html.escape(text)}</text>'

    parts = [label(10, 18, "How many times as fast Tuff is as")]
    for number, rival in enumerate(rivals):
        parts.append(label(220 + 55 * number, 18, rival, f'fill="{_COLOURS[number]}"'))
    for ratio in (0.25, 0.5, 1, 2, 4, 8, 16, 32):
        colour = "#000" if ratio == 1 else "#ddd"
        parts.append(f'<path d="M{x_of(ratio):.0f} {top - 6}V{bottom}" stroke="{colour}"/>')
        parts.append(label(x_of(ratio), top - 12, f"{ratio:g}", 'text-anchor="middle"'))
    for row, timing in enumerate(timings):
        parts.append(label(140, top + step * (row + 0.5), timing.name, 'text-anchor="end"'))
        for number, ratio in enumerate(timing.speedups().values()):
            path = f"M{x_of(1):.0f} {top + step * row + 9 * number + 4}H{x_of(ratio):.0f}"
            parts.append(f'<path d="{path}" stroke="{_COLOURS[number]}" stroke-width="8"/>')
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="660" height="{bottom + 8}"'
        ' font-family="sans-serif" font-size="12"><rect width="100%" height="100%" fill="#fff"/>',
        *parts,
        "</svg>\n",
    ])
