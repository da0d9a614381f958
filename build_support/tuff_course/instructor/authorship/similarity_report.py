"""Writes similarity.csv, the page that lists the pairs, and a side-by-side page for a pair."""

import shutil
import statistics
from collections.abc import Iterator, Sequence
from pathlib import Path

from ... import files
from ...text import counted
from ..classroom.sheet import write_table
from ..markup import escape, page, shortened, table
from .similarity import Comparison, Origin, Overlap, Pair, Work, sharing_whole_tasks

_FIRST_PAIRS = 100  # Of each table. These have a page, and so has each student's closest.
_TASKS_NAMED = 3
_MOST_COMMENTS = 20
_MOST_LINES = 300  # Of one file.
_LONGEST_LINE = 200
_LARGEST_PAGE = 300_000  # Once a page has this many characters, no further file is added.
_COLUMNS = (
    "Student", "Other", "Other is", "Shared weight", "% of student's", "% of other's",
    "Tasks with most shared", "Shared comments",
)
_CAUTION = (
    "<p>This is evidence, and no verdict. Right solutions to short tasks look alike, and so do "
    "answers from one language model. Read the code, and talk to the students.</p>"
)
_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; margin: 2rem }
p { max-width: 50rem }
table { border-collapse: collapse }
th, td { text-align: left; vertical-align: top; padding: .2rem 1rem .2rem 0 }
td { border-top: 1px solid #8884 }
h1, h3, h4, li, td { overflow-wrap: break-word }
h4 { margin: 0 }
.sides { display: grid; grid-template-columns: 1fr 1fr; gap: .3rem 1rem }
pre { font-size: 12px; margin: 0; padding: .4rem; border: 1px solid #8884; overflow-x: auto }
mark { background: #ffe39a }
"""


def write_similarity(output: Path, title: str, comparison: Comparison) -> list[Pair]:
    """Replaces what an earlier run wrote, and returns the pairs in the order of the table."""
    pairs = comparison.pairs()
    numbers = {pair.sides: number for number, pair in enumerate(pairs, 1)}
    closest = [pair for pair in pairs if numbers[pair.sides] <= _FIRST_PAIRS or pair.is_closest]
    in_part = sharing_whole_tasks(pairs)[:_FIRST_PAIRS]
    links = {pair.sides: f"similarity/{numbers[pair.sides]}.html" for pair in closest + in_part}

    shutil.rmtree(output / "similarity", ignore_errors=True)
    for pair in (pair for pair in pairs if pair.sides in links):
        files.write(output / links[pair.sides], _pair_page(comparison, pair))
    rows = ([*_cells(pair), links.get(pair.sides, "")] for pair in pairs)
    write_table(output / "similarity.csv", [[*_COLUMNS, "Page"], *rows])

    def row(pair: Pair) -> list[str]:
        link = f'<a href="{links[pair.sides]}">{numbers[pair.sides]}</a>'
        return [link, *map(escape, _cells(pair))]

    columns = ["Pair", *map(escape, _COLUMNS)]
    parts = [
        f"<h1>{escape(title)}: shared code</h1>{_CAUTION}",
        f"<p>The starter, and passages that most solutions have, do not count. {_usual(pairs)} "
        f'<a href="similarity.csv">similarity.csv</a> has {counted(len(pairs), "pair")}. '
        'A <a href="#tasks">second table</a> has those that share only some tasks.</p>',
        "<h2>Pairs that share most</h2>" + table(columns, map(row, closest)),
        '<h2 id="tasks">Pairs that share nearly all of some tasks</h2>',
        table(columns, map(row, in_part)) if in_part else "<p>There are none.</p>",
    ]
    files.write(output / "similarity.html", page(f"{title}: shared code", _STYLE, parts))
    return pairs


def _cells(pair: Pair) -> list[str]:
    evidence = pair.evidence
    first = list(evidence.tasks.items())[:_TASKS_NAMED]
    tasks = ", ".join(f"{task} {max(overlap.percents)}%" for task, overlap in first)
    names = pair.left.name, pair.right.name, pair.right.origin.value
    return [*names, *_figures(pair.overlap), tasks, str(len(evidence.comments))]


def _figures(overlap: Overlap) -> list[str]:
    return [str(overlap.shared), *map(str, overlap.percents)]


def _usual(pairs: Sequence[Pair]) -> str:
    """Says what is ordinary in this class, since no figure means anything without that."""
    closest: dict[Work, int] = {}
    for pair in (pair for pair in pairs if pair.right.origin is Origin.CLASS):
        for work, percent in zip(pair.sides, pair.overlap.percents):
            closest.setdefault(work, percent)
    if not closest:
        return "No two students share any other passage."
    median = statistics.median_low(closest.values())
    return f"Of the rest, the median student shares {median}% with their closest classmate."


def _pair_page(comparison: Comparison, pair: Pair) -> str:
    left, right, evidence = pair.left.name, pair.right.name, pair.evidence
    overlaps = {"All tasks": pair.overlap, **evidence.tasks}
    parts = [
        f'<a href="../similarity.html">All pairs</a><h1>{escape(left)} and {escape(right)}</h1>',
        _CAUTION,
        table(
            ["Task", "Shared weight", f"% of {escape(left)}", f"% of {escape(right)}"],
            ([task, *_figures(overlap)] for task, overlap in overlaps.items()),
        ),
    ]
    if comments := evidence.comments[:_MOST_COMMENTS]:
        items = "".join(f"<li>{escape(shortened(said, _LONGEST_LINE))}</li>" for said in comments)
        parts.append(f"<h2>Words of comments that both have</h2><ul>{items}</ul>")
    parts.append("<h2>Code</h2><p>A marked line is part of a passage that counts.</p>")
    for part in _files_side_by_side(comparison, pair):
        if sum(map(len, parts)) > _LARGEST_PAGE:
            parts.append("<p>The other files are left out, to keep this page small.</p>")
            break
        parts.append(part)
    return page(f"{left} and {right}", _STYLE, parts)


def _files_side_by_side(comparison: Comparison, pair: Pair) -> Iterator[str]:
    sides = pair.sides
    for task in pair.evidence.tasks:
        paths = (path for path, owner in comparison.tasks.items() if owner == task)
        for path in sorted(paths, key=lambda path: not path.endswith(".cpp")):
            marked = [comparison.shared_lines(*both, path) for both in (sides, sides[::-1])]
            if any(marked):
                names = "".join(f"<h4>{escape(work.name)}</h4>" for work in sides)
                texts = (work.solution.texts.get(path, "") for work in sides)
                listings = "".join(map(_listing, texts, marked))
                yield f'<h3>{escape(path)}</h3><div class="sides">{names}{listings}</div>'


def _listing(source: str, marked: set[int]) -> str:
    lines = source.rstrip("\n").split("\n")
    start = max(0, min(min(marked, default=1) - 5, len(lines) - _MOST_LINES))
    shown = []
    for number, line in enumerate(lines[start:start + _MOST_LINES], start + 1):
        text = escape(shortened(line, _LONGEST_LINE))
        shown.append(f"{number:4} " + (f"<mark>{text}</mark>" if number in marked else text))
    if len(lines) > _MOST_LINES:
        shown.append(f"[{counted(len(lines) - _MOST_LINES, 'line')} left out]")
    return "<pre>" + "\n".join(shown) + "</pre>"
