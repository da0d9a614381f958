"""Turns the recording of a failed script into a page that steps through it.

As in traces.py, the page is our own, and takes from the recording only data that has been rebuilt
field by field. docs/tracing.md has the format.
"""

import itertools
import json
from collections.abc import Mapping, Sequence
from pathlib import Path

from .. import files, text
from . import traces
from .events import Event, parse_event
from .places import Locate, Place
from .results import Problem
from .traces import Record

VIEWER = "test/grading/scripts/script_viewer.html"
_LARGEST_RECORDING = 2 << 20  # Also bounds the steps once they are rebuilt.
_LONGEST_FIRST_LINE = 4096
_MOST_STEPS = 2000
_MOST_THREADS = 16
_MOST_PANELS = 12
_MOST_BOXES = 64
_MOST_NODES = 200
_MOST_LINES = 16
_LONGEST_TEXT = 400
_KINDS = ("call", "return", "sync", "io", "mishap", "blocked", "wrong")


def is_script(path: Path) -> bool:
    """Tells a script's recording from a plan's."""
    first = files.read_start(path, _LONGEST_FIRST_LINE).partition(b"\n")[0]
    return parse_event(first.decode(errors="replace")).text("event") == "script"


def make_page(
    viewer: Path, path: Path, problem: Problem, find: Locate, sources: Mapping[str, str]
) -> str:
    """Returns a page that opens at the wrong step, or nothing if no step was taken.

    `sources` has the text of the student's files, by path.
    """
    recorded = files.read_start(path, _LARGEST_RECORDING)
    first, *lines = recorded.decode(errors="replace").split("\n", 2 * _MOST_STEPS)
    threads = _texts(parse_event(first), "threads", _MOST_THREADS)
    events = [
        event
        for event in map(parse_event, lines)
        if event.text("event") == "step" and event.text("kind") in _KINDS
        if event.position("thread") in range(len(threads))
    ]
    places = find([event.texts("at") for event in events[:_MOST_STEPS]])
    code = {file: source.split("\n") for file, source in sources.items()}
    steps = [
        _step(event, len(threads)) | _code_at(place, code) for event, place in zip(events, places)
    ]
    sizes = itertools.accumulate(len(json.dumps(step)) for step in steps)
    steps = [step for step, size in zip(steps, sizes) if size <= _LARGEST_RECORDING]
    if not steps:
        return ""
    is_cut = len(steps) < len(events) or len(recorded) == _LARGEST_RECORDING
    script: Record = {"event": "script", "title": problem.test, "threads": threads}
    return traces.fill_in(viewer, [script, *steps], problem, len(steps), is_cut)


def _step(event: Event, thread_count: int) -> Record:
    step: Record = {
        "event": "step",
        "thread": event.number("thread"),
        "kind": event.text("kind"),
        "text": _clean(event.text("text")),
        "states": _texts(event, "states", thread_count),
    }
    if "panels" in event.fields:
        step["panels"] = list(map(_panel, event.events("panels")[:_MOST_PANELS]))
    return step


def _panel(panel: Event) -> Record:
    heading: Record = {key: _clean(panel.text(key)) for key in ("title", "note")}
    boxes = panel.events("boxes")
    if panel.text("shape") == "tree":
        nodes = [_node(box, index) for index, box in enumerate(boxes[:_MOST_NODES])]
        return heading | {"shape": "tree", "boxes": nodes}
    if panel.text("shape") == "list":
        heading["shape"] = "list"
    return heading | {"boxes": list(map(_box, boxes[:_MOST_BOXES]))}


def _box(box: Event) -> Record:
    words: Record = {key: _clean(box.text(key)) for key in ("label", "pointer")}
    return words | {key: _texts(box, key, _MOST_LINES) for key in ("lines", "flags")}


def _node(box: Event, index: int) -> Record:
    """A parent comes before its children, so the nodes cannot form a cycle."""
    parent = box.position("parent")
    is_child = parent is not None and parent < index
    return _box(box) | {"parent": parent if is_child else -1, "next": _clean(box.text("next"))}


def _code_at(place: Place | None, code: Mapping[str, Sequence[str]]) -> Record:
    if not place:
        return {"place": "", "source": ""}
    line = "".join(code.get(place.file, ())[place.line - 1:place.line])
    return {"place": str(place), "source": _clean(line.strip())}


def _texts(event: Event, key: str, most: int) -> list[str]:
    return list(map(_clean, event.texts(key)[:most]))


def _clean(words: str) -> str:
    return text.printable(words[:_LONGEST_TEXT]) + ("…" if len(words) > _LONGEST_TEXT else "")
