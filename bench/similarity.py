"""Measures `make similarity` on disguised copies, on independent solutions and on a large class.

The independent solutions are model-written: an assignment's alternative, and those in
bench/independent/, each of which was written from the handout alone.
"""

import argparse
import itertools
import random
import resource
import statistics
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from disguises import commented, padded, renamed, reordered
from tuff_course import files
from tuff_course.console import say
from tuff_course.errors import exit_status
from tuff_course.instructor.authorship.cohort import Supplied, read_earlier
from tuff_course.instructor.authorship.commands import compare
from tuff_course.instructor.authorship.fingerprints import Fingerprinter
from tuff_course.instructor.authorship.similarity import Comparison, Work, sharing_whole_tasks
from tuff_course.instructor.classroom import store
from tuff_course.instructor.classroom.student import Student
from tuff_course.instructor.course import Course
from tuff_course.solution import Solution

_RNG = random.Random(0)


def _disguised(solution: Solution) -> Solution:
    return commented(renamed(reordered(solution), _RNG), _RNG)


_DISGUISES: dict[str, Callable[[Solution], Solution]] = {
    "Copies with renamed variables": lambda solution: renamed(solution, _RNG),
    "Copies with new comments": lambda solution: commented(solution, _RNG),
    "Copies with reordered functions": reordered,
    "Copies with all three": _disguised,
    "The same, with idle statements added": lambda solution: _disguised(padded(solution, _RNG)),
}


def _independent(course: Course) -> list[Work]:
    folders = [course.folder / "alternative", Path("bench/independent", course.assignment.name)]
    named = ":".join(str(folder) for folder in folders if folder.is_dir())
    solutions = [work.solution for work in read_earlier(course, named, Path("build/class"))]
    return [Work(str(n), solution) for n, solution in enumerate([course.reference(), *solutions])]


def _row(label: str, percents: Sequence[int], ranked_first: int | None = None) -> None:
    figures = min(percents), statistics.median_low(percents), max(percents)
    first = "" if ranked_first is None else str(ranked_first)
    say(f"| {label} | {len(percents)} | {' | '.join(f'{f}%' for f in figures)} | {first} |")


def _measure_copies(course: Course, fingerprinter: Fingerprinter, works: Sequence[Work]) -> bool:
    """Plants one copy at a time. Succeeds if each whole copy makes the first pair of its class."""
    say("| Pairs | Count | Least | Median | Most | Listed first |")
    honest = Comparison(fingerprinter, works)
    pairs = list(itertools.combinations(works, 2))
    _row("Independent solutions", [max(honest.overlap(*pair).percents) for pair in pairs])
    is_met = True
    for label, disguise in _DISGUISES.items():
        percents, firsts = [], 0
        for source in works:
            copy = Work("copy", disguise(source.solution))
            comparison = Comparison(fingerprinter, [*works, copy])
            firsts += comparison.pairs()[0].sides == (source, copy)
            percents.append(max(comparison.overlap(source, copy).percents))
        _row(label, percents, firsts)
        is_met = is_met and firsts == len(works)

    of_tasks = (overlap for pair in pairs for overlap in honest.evidence(*pair).tasks.values())
    percents = [max(overlap.percents) for overlap in of_tasks]
    unshared = [0] * (len(pairs) * len(course.assignment.tasks) - len(percents))
    _row("One task of independent solutions", percents + unshared)
    alike = len(sharing_whole_tasks(honest.pairs()))
    percents, firsts = [], 0
    for task in course.assignment.tasks:
        source, host, *others = _RNG.sample(list(works), len(works))
        copy = Work("copy", _disguised(source.solution).over(host.solution, task.files))
        comparison = Comparison(fingerprinter, [source, copy, *others])
        listed = sharing_whole_tasks(comparison.pairs())
        firsts += any(pair.sides == (source, copy) for pair in listed[:1])
        overlap = comparison.evidence(source, copy).tasks.get(task.component.name)
        percents.append(max(overlap.percents) if overlap else 0)
    _row("One task, copied with all three", percents, firsts)
    say(f"Independent pairs that share nearly all of some task: {alike}.")
    return is_met


def _measure_class(course: Course, works: Sequence[Work], count: int) -> None:
    """Times the whole command. Each student has a mix of the solutions, with idle statements."""
    with files.scratch() as output:
        for number in range(count):
            mixed = Solution({})
            for task in course.assignment.tasks:
                mixed = _RNG.choice(works).solution.over(mixed, task.files)
            receipt = store.Receipt(course.assignment.name, "", (Student(f"Student {number}"),))
            store.put(output, str(number), receipt, padded(mixed, _RNG))
        start = time.process_time()
        compare(course, output, "")
        seconds = time.process_time() - start
        sizes = [page.stat().st_size for page in output.glob("similarity/*.html")]
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10
    say(f"{count} students: {seconds:.0f} s of processor time and {memory} MiB of memory.")
    say(f"{len(sizes)} pages: {sum(sizes) >> 20} MiB in all, and {max(sizes) >> 10} KiB at most.")


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--assignment", required=True)
    parser.add_argument("--count", type=int, required=True)
    given = parser.parse_args()
    course = Course.open(Path.cwd(), given.assignment)
    works = _independent(course)
    is_met = _measure_copies(course, Supplied(course).fingerprinter(), works)
    _measure_class(course, works, given.count)
    return is_met


if __name__ == "__main__":
    sys.exit(exit_status(main))
