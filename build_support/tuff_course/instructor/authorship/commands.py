"""`make similarity`, `make export-sources` and `make bypasses`."""

import argparse
from pathlib import Path

from ...console import say
from ...text import counted
from ..classroom.sheet import write_table
from ..classroom.store import output_folder
from ..course import Course
from ..markup import shortened
from .bypasses import BypassFinder
from .cohort import Supplied, read_class, read_earlier
from .export import export
from .similarity import Comparison, Origin, Work
from .similarity_report import write_similarity

_MOST_BYPASSES = 50  # Of one student.
_LONGEST_LINE = 200


def run(course: Course, given: argparse.Namespace) -> bool:
    output = output_folder(course, given.output)
    match given.command:
        case "similarity":
            compare(course, output, given.earlier)
        case "export-sources":
            export_sources(course, output, given.earlier)
        case "bypasses":
            list_bypasses(course, output)
    return True


def compare(course: Course, output: Path, earlier: str) -> None:
    works = _works(course, output, earlier)
    works.append(Work("Reference", course.reference(), Origin.REFERENCE))
    say(f"Comparing {counted(len(works), 'solution')}, the reference among them...")
    comparison = Comparison(Supplied(course).fingerprinter(), works)
    pairs = write_similarity(output, course.assignment.title, comparison)
    say(f"Wrote similarity.html and similarity.csv ({counted(len(pairs), 'pair')}) in {output}.")


def export_sources(course: Course, output: Path, earlier: str) -> None:
    export(output / "export", Supplied(course).starter, _works(course, output, earlier))
    say(f"Wrote {output / 'export'}. docs/authorship.md has the command for each tool.")


def list_bypasses(course: Course, output: Path) -> None:
    supplied = Supplied(course)
    finder = BypassFinder(course.assignment, supplied.starter, supplied.suites)
    rows, total = [["Student", "File", "Line", "What it can do", "Code"]], 0
    for submission in read_class(course, output):
        found = finder.find(submission.solution())
        total += len(found)
        for one in found[:_MOST_BYPASSES]:
            code = shortened(one.source, _LONGEST_LINE)
            rows.append([submission.name, one.path, str(one.line), one.bypass.value, code])
        if rest := found[_MOST_BYPASSES:]:
            kinds = "; ".join(dict.fromkeys(one.bypass.value for one in rest))
            rows.append([submission.name, "", "", f"{len(rest)} more: {kinds}", ""])
    write_table(output / "bypasses.csv", rows)
    say(f"Wrote bypasses.csv ({counted(total, 'finding')}) in {output}.")


def _works(course: Course, output: Path, earlier: str) -> list[Work]:
    current = [Work(one.name, one.solution()) for one in read_class(course, output)]
    return current + read_earlier(course, earlier, output)
