"""One self-contained HTML page about the class: scores, tests and the commonest mistakes."""

import collections
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from statistics import fmean, median
from urllib.parse import quote

from ...text import counted, printable
from .gradebooks import Row
from .record import Record

_MISTAKES_SHOWN = 15
_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .2rem .8rem .2rem 0 }
td { border-top: 1px solid #8884; overflow-wrap: anywhere }
.count { text-align: right; white-space: nowrap; width: 1%; font-variant-numeric: tabular-nums }
.share { width: 35% }
.share div { background: #3573b9; height: .9rem; margin-top: .25rem }
"""


class Tally:
    """Counts of what the class did. It grows by one number for each submission."""

    def __init__(self) -> None:
        self.scores: list[float] = []
        self.passes: collections.Counter[str] = collections.Counter()
        self.mistakes: collections.Counter[tuple[str, str, str]] = collections.Counter()

    def add(self, record: Record, hints: Mapping[str, str]) -> None:
        self.scores.append(record.score)
        for test, passed in record.passed.items():
            self.passes[test] += passed
        for task, (verdict, hint_id) in record.mistakes.items():
            # A submission can make up a hint, so only the course's own words are shown.
            self.mistakes[task, verdict, hint_id if hint_id in hints else ""] += 1


def render(title: str, tally: Tally, hints: Mapping[str, str], rows: Sequence[Row]) -> str:
    total = len(tally.scores)
    summary = f"{counted(total, 'submission')} graded."
    if total:
        summary += f" Mean {fmean(tally.scores):.1f}, median {median(tally.scores):g}."

    bands = collections.Counter(int(score // 10) for score in tally.scores)
    scores = (
        _cell("100" if band == 10 else f"{band * 10} to under {band * 10 + 10}")
        + _share(bands[band], total)
        for band in range(10, -1, -1)
    )
    mistakes = (
        _cell(task) + _cell(_describe(verdict, hints.get(hint))) + _cell(count, "count")
        for (task, verdict, hint), count in tally.mistakes.most_common(_MISTAKES_SHOWN)
    )
    by_rate = sorted(tally.passes.items(), key=lambda test_and_passes: test_and_passes[1])
    tests = (_cell(test) + _share(passes, total) for test, passes in by_rate)
    return "\n".join(
        [
            '<!doctype html><html lang="en"><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{escape(title)}</title><style>{_STYLE}</style>",
            f"<h1>{escape(title)}</h1><p>{summary}</p>",
            _table("Scores", ["Score", "Count", "Share", ""], scores),
            _table("Commonest first mistakes", ["Task", "Mistake", "Count"], mistakes),
            _table("Tests, hardest first", ["Test", "Passed", "Rate", ""], tests),
            _table("Students", ["Name", "Score", "Status"], map(_student, rows)),
            "</html>\n",
        ]
    )


def _describe(verdict: str, hint: str | None) -> str:
    return verdict.replace("_", " ").capitalize() + (f". {hint}" if hint else "")


def _student(row: Row) -> str:
    name = escape(printable(row.student.name))
    if row.score is None:
        return f"<td>{name}</td>{_cell('')}{_cell(row.status)}"
    link = f'<a href="students/{quote(row.folder)}/feedback.txt">{name}</a>'
    return f"<td>{link}</td>{_cell(f'{row.score:g}', 'count')}{_cell(row.status)}"


def _cell(content: str | int, kind: str = "") -> str:
    return f'<td class="{kind}">{escape(printable(str(content)))}</td>'


def _share(count: int, total: int) -> str:
    percent = 100 * count // max(total, 1)
    bar = f'<td class="share"><div style="width: {percent}%"></div></td>'
    return _cell(count, "count") + _cell(f"{percent}%", "count") + bar


def _table(heading: str, columns: Sequence[str], rows: Iterable[str]) -> str:
    head = "".join(f"<th>{column}</th>" for column in columns)
    body = "\n".join(f"<tr>{row}</tr>" for row in rows)
    return f"<h2>{heading}</h2>\n<table><tr>{head}</tr>\n{body}\n</table>"
