"""Times the student's loop on a real handout, and compares it with its targets.

Times are in units: one unit is `g++ -c` of a GoogleTest file with one test, on this machine.
"""

import argparse
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

from tuff_course import files
from tuff_course.console import say
from tuff_course.errors import CourseError, exit_status
from tuff_course.instructor.course import Course
from tuff_course.instructor.generator import generate
from tuff_course.instructor.publish import install

_REPEATS = 5
_LEAST_CORE_SHARE = 0.85
_EDIT_TARGETS = {"concurrent_pool": 3.0}  # Its tests try thousands of schedules.
_ONE_TEST = "#include <gtest/gtest.h>\nTEST(Unit, Passes) { EXPECT_EQ(1 + 1, 2); }\n"


def seconds(folder: Path, *command: str) -> float:
    """Times a command that must succeed, with no compiler cache to help it."""
    environment = {**os.environ, "CCACHE_DISABLE": "1", "MAKEFLAGS": "", "TASK": ""}
    start = time.perf_counter()
    finished = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if finished.returncode != 0:
        raise CourseError(f"{' '.join(command)} failed:\n{finished.stdout}{finished.stderr}")
    return time.perf_counter() - start


def measure_unit(folder: Path) -> float:
    """Times the unit. On a busy machine it would be inflated, and every target would look met."""
    files.write(folder / "unit.cpp", _ONE_TEST)
    before = os.times()
    times = [seconds(folder, "g++", "-c", "unit.cpp") for _ in range(_REPEATS)]
    after = os.times()
    user = after.children_user - before.children_user
    system = after.children_system - before.children_system
    if user + system < _LEAST_CORE_SHARE * sum(times):
        raise CourseError("the machine is too busy for timings; run this again when it is idle")
    return statistics.median(times)


def compare(label: str, taken: float, unit: float, target: float) -> bool:
    met = taken <= target * unit
    verdict = "met" if met else "MISSED"
    say(f"{label:<34}{taken:7.2f} s {taken / unit:6.2f} units   at most {target:g}: {verdict}")
    return met


def measure(course: Course, task_name: str, folder: Path) -> bool:
    default = "limit" if course.assignment.name == "executors" else course.assignment.tasks[-1].name
    task = course.assignment.task(task_name or default)
    unit = measure_unit(folder)
    say(f"One unit is {unit:.2f} s; {len(os.sched_getaffinity(0))} cores; task {task.name}.")

    root = install(generate(course), folder / "handout").root
    reference = course.reference()
    reference.write_to(root)
    one_task = ("make", "check-tests", f"TASK={task.name}")
    met = [compare("Fresh handout to first verdict", seconds(root, *one_task), unit, 15)]

    edits = []
    for number in range(_REPEATS):
        source = task.sources[0]
        files.write(root / source, f"{reference.texts[source]}// Edit {number}.\n")
        edits.append(seconds(root, *one_task))
    edit_target = _EDIT_TARGETS.get(task.name, 0.8)
    met.append(compare("Edit to verdict", statistics.median(edits), unit, edit_target))

    seconds(root, "make")
    met.append(compare("Whole graded run", seconds(root, "make", "check-tests"), unit, 30))
    return all(met)


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--assignment", required=True)
    parser.add_argument("--task", required=True)
    options = parser.parse_args()
    with files.scratch() as folder:
        return measure(Course.open(Path.cwd(), options.assignment), options.task, folder)


if __name__ == "__main__":
    sys.exit(exit_status(main))
