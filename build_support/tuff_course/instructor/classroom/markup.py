"""The HTML that the pages about a class share."""

from collections.abc import Iterable, Sequence

from .. import markup
from ..markup import escape

_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .2rem .8rem .2rem 0 }
td { border-top: 1px solid #8884; overflow-wrap: anywhere }
.count { text-align: right; white-space: nowrap; width: 1%; font-variant-numeric: tabular-nums }
.share { width: 35% }
.share div { background: #3573b9; height: .9rem; margin-top: .25rem }
"""


def page(title: str, summary: str, tables: Iterable[str]) -> str:
    heading = f"<h1>{escape(title)}</h1><p>{escape(summary)}</p>"
    return markup.page(title, _STYLE, [heading, *tables])


def table(heading: str, columns: Sequence[str], rows: Iterable[str]) -> str:
    head = "".join(f"<th>{column}</th>" for column in columns)
    body = "\n".join(f"<tr>{row}</tr>" for row in rows)
    return f"<h2>{heading}</h2>\n<table><tr>{head}</tr>\n{body}\n</table>"


def data(content: str | int, kind: str = "") -> str:
    return f'<td class="{kind}">{escape(content)}</td>'
