"""Lays out a student's sheet, which fills at most one page of A4 or Letter, and its answers."""

import itertools
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...text import counted, printable
from ..markup import escape, page, shortened
from .excerpt import excerpt
from .questions import STEPS_SHOWN, Question, Run
from .steps import Act, Step, rows_of

# In characters and lines of the small type. The style below is made to hold them.
_CODE_WIDTH = 82
_RUN_WIDTH = 52
_LINES = 72  # For both parts together.
_SETTING_LINES = 21
_RUN_LINES = _LINES // 2
_SHEET_STYLE = """
@page { margin: 10mm }
body { margin: 0; font: 8.5pt/10.5pt system-ui, sans-serif; color: black; background: white }
section { width: 189mm; height: 257mm; overflow: hidden; margin: 0 auto; break-inside: avoid }
section + section { break-before: page }
h1, h2 { white-space: nowrap; overflow: hidden; text-overflow: ellipsis }
h1 { font-size: 12pt; line-height: 15pt; margin: 0 }
h2 { font-size: 9.5pt; line-height: 12pt; margin: 4pt 0 2pt; border-top: 1px solid }
p, ol { margin: 2pt 0 0 }
ol { padding-left: 14pt }
.sides { display: grid; grid-template-columns: 115mm 74mm }
pre { font: 6.5pt/7.4pt "DejaVu Sans Mono", Menlo, monospace; margin: 0; overflow: hidden }
pre + pre { border-left: 1px solid #888; padding-left: 1mm }
@media screen { section { margin: 10mm auto } }
"""
_ANSWER_STYLE = """
body { font: 10pt/1.35 system-ui, sans-serif; max-width: 50rem; margin: 1rem auto }
section { break-inside: avoid; border-top: 1px solid; overflow-wrap: anywhere }
h2, h3 { margin: .4rem 0 .2rem }
pre { white-space: pre-wrap; margin: .2rem 0 .4rem }
"""

_Sides = tuple[list[str], list[str]]


@dataclass(frozen=True)
class Part:
    """Half of a sheet: one task's code, and questions about it."""

    task: str
    path: str
    source: str
    run: Run


@dataclass(frozen=True)
class Sheet:
    name: str
    parts: Sequence[Part]  # At most two.
    notes: Sequence[str]  # For the instructor: why a task was passed over.


def fits(setting: str) -> bool:
    """Tells whether a case's tables and plan can be shown whole."""
    lines = _setting_lines(setting)
    return 0 < len(lines) <= _SETTING_LINES and max(map(len, lines)) <= _RUN_WIDTH


def sheets_page(title: str, sheets: Sequence[Sheet]) -> str:
    return page(title, _SHEET_STYLE, (_sheet(title, sheet) for sheet in sheets))


def answers_page(title: str, sheets: Sequence[Sheet]) -> str:
    opening = f"<h1>{escape(title)}: answers</h1>"
    if any(part.run.so_far for sheet in sheets for part in sheet.parts):
        opening += (
            "<p>The calls and rows are what each student's own code did. Where the assignment "
            "promises no order of rows, accept any right row. A call of Next on a child that has "
            "already returned false is not recorded.</p>"
        )
    return page(f"{title}: answers", _ANSWER_STYLE, [opening, *map(_answers, sheets)])


def _sheet(title: str, sheet: Sheet) -> str:
    html = [f"<section><h1>{escape(sheet.name)} · {escape(title)}</h1>"]
    if not sheet.parts:
        html.append("<p>This submission has no code to ask about. Choose a task, and explain how ")
        html.append("you would write it.</p>")
    else:
        stopped = " We stopped a run of it." * any(part.run.so_far for part in sheet.parts)
        html.append(f"<p>This is your code, without its comments.{stopped}</p>")
    for part, sides, first in zip(sheet.parts, _listings(sheet.parts), _numbers(sheet)):
        listings = "".join("<pre>" + escape("\n".join(side)) + "</pre>" for side in sides)
        items = "".join(f"<li>{escape(question.text)}</li>" for question in part.run.questions)
        html.append(f"<h2>{escape(part.task)}: {escape(part.path)}</h2>")
        html.append(f'<div class="sides">{listings}</div><ol start="{first}">{items}</ol>')
    return "\n".join([*html, "</section>"])


def _listings(parts: Sequence[Part]) -> Iterator[_Sides]:
    """Yields each part's code and run. A part may use what the other leaves of its half."""

    def sides(part: Part, height: int) -> _Sides:
        return excerpt(part.source, height, _CODE_WIDTH), _run_lines(part.run)

    room = _LINES
    for at, part in enumerate(parts, 1):
        kept_free = sum(max(map(len, sides(later, _LINES // 2))) for later in parts[at:])
        yield (own := sides(part, room - kept_free))
        room -= max(map(len, own))


def _numbers(sheet: Sheet) -> Iterator[int]:
    """Yields the number of each part's first question."""
    return itertools.accumulate((len(part.run.questions) for part in sheet.parts), initial=1)


def _run_lines(run: Run) -> list[str]:
    lines = _setting_lines(run.setting)
    if run.so_far:
        lines += ["", "The calls so far:", *_step_lines(run.so_far), "  ?"]
    return [shortened(line, _RUN_WIDTH) for line in lines[:_RUN_LINES]]


def _setting_lines(setting: str) -> list[str]:
    """Leaves out the SQL, which repeats the plan, and the rules of the tables."""
    lines = []
    for line in printable(setting.partition("\nSQL:\n")[0][:10_000]).split("\n"):
        if line.strip(" ─┼"):
            wrapped = textwrap.wrap(line, _RUN_WIDTH, subsequent_indent=" " * 6)
            lines += [line] if "│" in line else wrapped
    return lines


def _step_lines(steps: Sequence[Step]) -> list[str]:
    lines = [" ".join(str(step).split("\n")) for step in steps[-STEPS_SHOWN:]]
    if earlier := steps[:-STEPS_SHOWN]:
        starts = sum(step.act is Act.CALLED and step.call == "Init" for step in earlier)
        rows = counted(len(rows_of(earlier)), "row")
        lines.insert(0, f"[Earlier: {counted(starts, 'call')} of your Init, {rows} returned]")
    return lines


def _answers(sheet: Sheet) -> str:
    html = [f"<section><h2>{escape(sheet.name)}</h2>"]
    html += [f"<p>{escape(note)}</p>" for note in sheet.notes]
    for part, first in zip(sheet.parts, _numbers(sheet)):
        items = "".join(map(_answer, part.run.questions))
        html.append(f'<h3>{escape(part.task)}</h3><ol start="{first}">{items}</ol>')
    return "\n".join([*html, "</section>"])


def _answer(question: Question) -> str:
    return f"<li>{escape(question.text)}<pre>\n{escape(question.answer)}</pre></li>"
