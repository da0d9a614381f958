"""What the instructor's pages share. Nothing in them can run, or load anything."""

import html
from collections.abc import Iterable, Sequence

from ..text import printable


def escape(text: object) -> str:
    return html.escape(printable(str(text)))


def shortened(text: str, width: int) -> str:
    return text if len(text) <= width else text[:width - 1] + "…"


def table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The cells are HTML already."""
    head = "".join(f"<th>{column}</th>" for column in columns)
    body = ("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows)
    return "\n".join([f"<table><tr>{head}</tr>", *body, "</table>"])


def page(title: str, style: str, parts: Iterable[str]) -> str:
    policy = "default-src 'none'; style-src 'unsafe-inline'"
    head = (
        '<!doctype html><html lang="en"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
        f"<title>{escape(title)}</title><style>{style}</style>"
    )
    return "\n".join([head, *parts, "</html>\n"])
