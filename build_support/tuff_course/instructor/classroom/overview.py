"""One self-contained HTML page about the class: scores, students, mistakes and tests."""

import collections
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from statistics import fmean, median
from urllib.parse import quote

from ...grading.results import Verdict
from ...text import counted, printable
from ..course import Course
from ..policy import shown
from . import feedback, markup
from .gradebooks import cell
from .marks import Mark, total_of
from .markup import data
from .record import Record
from .store import tell_apart

_MISTAKES_SHOWN = 15


def render(
    course: Course, hints: Mapping[str, str], marks: Sequence[Mark], *, with_names: bool
) -> str:
    """Without names, the page has no word that a student wrote, and can be shown in a lecture."""
    graded = {one.key: (one, m.record) for m in marks if (one := m.submission) and m.record}
    scores = [record.score for _, record in graded.values()]
    usable = [record for submission, record in graded.values() if submission.paths]
    summary = f"{counted(len(scores), 'submission')} graded."
    if scores:
        summary += f" Mean {fmean(scores):.1f}, median {median(scores):g}."
    if unusable := len(scores) - len(usable):
        summary += f" The mistakes and tests leave out {counted(unusable, 'unusable upload')}."
    if absent := sum(not mark.submission for mark in marks):
        summary += f" {counted(absent, 'student')} handed in nothing."

    total = course.assignment.total
    grade = f"Grade / {shown(total_of(course))}"
    students = markup.table("Students", ["Name", grade, "Late", "Status"], _students(marks))
    mistakes = _mistakes(usable, hints)
    tables = [
        markup.table("Scores of the tests", ["Score", "Count", "Share", ""], _bands(scores, total)),
        students if with_names else "",
        markup.table("Commonest first mistakes", ["Task", "Mistake", "Count"], mistakes),
        markup.table("Tests, hardest first", ["Test", "Passed", "Rate", ""], _tests(usable)),
    ]
    return markup.page(course.assignment.title, summary, tables)


def _bands(scores: Sequence[float], total: int) -> Iterator[str]:
    counts = collections.Counter(min(int(round(score * 10 / total, 9)), 10) for score in scores)
    top = f"{total} or more" if max(scores, default=0) > total else str(total)
    for band in range(10, -1, -1):
        label = f"{band * total / 10:g} to under {(band + 1) * total / 10:g}"
        yield data(top if band == 10 else label) + _share(counts[band], len(scores))


def _mistakes(records: Sequence[Record], hints: Mapping[str, str]) -> Iterator[str]:
    # A submission can make up a hint, so only the course's own words are shown.
    counts = collections.Counter(
        (task, verdict, hints.get(hint_id, ""))
        for record in records
        for task, (verdict, hint_id) in record.mistakes.items()
        if verdict != Verdict.MISSING_FILE.value
    )
    for (task, verdict, hint), count in counts.most_common(_MISTAKES_SHOWN):
        described = verdict.replace("_", " ").capitalize() + (f". {hint}" if hint else "")
        yield data(task) + data(described) + data(count, "count")


def _tests(records: Sequence[Record]) -> Iterator[str]:
    passes: collections.Counter[str] = collections.Counter()
    for record in records:
        passes.update({test: int(passed) for test, passed in record.passed.items()})
    for test in sorted(passes, key=passes.__getitem__):
        yield data(test) + _share(passes[test], len(records))


def _students(marks: Sequence[Mark]) -> Iterator[str]:
    names = tell_apart([m.student.name for m in marks], [m.student.known_as for m in marks])
    names = tell_apart(names, [m.submission.key if m.submission else "" for m in marks])
    for name, mark in zip(names, marks):
        link = f'<a href="{quote(feedback.path_of(mark))}">{escape(printable(name))}</a>'
        days = mark.lateness.days
        late = counted(days, "day") if days else "late" if mark.is_late else ""
        figures = data(cell(mark.score), "count") + data(late, "count")
        yield f"<td>{link}</td>{figures}{data(mark.status)}"


def _share(count: int, total: int) -> str:
    percent = 100 * count // max(total, 1)
    bar = f'<td class="share"><div style="width: {percent}%"></div></td>'
    return data(count, "count") + data(f"{percent}%", "count") + bar
