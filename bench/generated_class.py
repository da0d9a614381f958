"""Grades a generated class twice with `make grade-class`, and checks every score.

All of the class is model-written or generated: the reference or the alternative for each task,
with some tasks left blank, made wrong from the bank, or made to misbehave. A task's expected score
is its full points, nothing, or what its wrong solution gets when it is graded by itself.
"""

import argparse
import csv
import random
import re
import select
import socket
import subprocess
import sys
import time
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path

from misbehaviour import MISBEHAVIOURS, misbehaving
from tuff_course import files
from tuff_course.assignment import Task
from tuff_course.console import say
from tuff_course.errors import CourseError, exit_status
from tuff_course.grading.results import rounded
from tuff_course.instructor.course import Course
from tuff_course.instructor.grade import open_grader
from tuff_course.instructor.mistakes import load_mistakes
from tuff_course.submission import read_submission

_TARGET_CPU_SECONDS = 20
_FIRST_NAMES = ("Student", "Étudiante", "=Student", "<b>Student")


class ClassMaker:
    """Of every ten submissions, four are right, three wrong, one unfinished and two misbehave."""

    def __init__(self, course: Course, places: Mapping[str, object]) -> None:
        self._course = course
        self._places = places
        self._random = random.Random(0)
        self._grader = open_grader(course)
        self._grader.shows_progress = False
        self._bank = load_mistakes(course)
        self._right = [course.reference()]
        if (alternative := course.folder / "alternative").is_dir():
            self._right.append(read_submission(alternative, course.assignment.files))
        self._misbehaviours = list(MISBEHAVIOURS)

    def make(self, number: int) -> tuple[dict[str, str], Fraction]:
        """Returns the files of a submission, and the score that it must get."""
        tasks = self._course.assignment.tasks
        starter = self._grader.builder.kit.handout.starter.texts
        texts: dict[str, str] = {}
        scores = {task: Fraction(task.points) for task in tasks}

        def take(task: Task, source: Mapping[str, str]) -> None:
            texts.update((path, source[path]) for path in task.files)

        for task in tasks:
            take(task, self._random.choice(self._right).texts)
        if number % 10 in (1, 4, 7):
            mistake = self._random.choice(self._bank)
            take(mistake.task, mistake.solution.texts)
            scores[mistake.task] = self._grader.grade(mistake.solution, [mistake.task]).score
        elif number % 10 == 5:
            for task in tasks[self._random.randrange(len(tasks)):]:
                take(task, starter)
                scores[task] = Fraction(0)
        elif number % 10 in (2, 8):
            take(task := self._random.choice(tasks), starter)
            self._misbehaviours.append(name := self._misbehaviours.pop(0))
            places = dict(self._places, REFERENCE=self._course.root / task.sources[0])
            texts[task.sources[0]] = misbehaving(name, starter[task.sources[0]], places)
            scores[task] = Fraction(0)
        for task in tasks:  # No two submissions compile to the same object.
            texts[task.sources[0]] += f"namespace tuff {{ int {task.name}_of_{number} = 0; }}\n"
        return texts, sum(scores.values(), Fraction(0))


def write_class(maker: ClassMaker, count: int, folder: Path) -> dict[str, str]:
    """Writes each submission as a folder or a zip, and returns the expected scores by name."""
    expected = {}
    for number in range(count):
        texts, score = maker.make(number)
        name = f"{_FIRST_NAMES[number % 4]} {number}"
        expected[name] = f"{rounded(score):g}"
        if number % 3 == 0:
            saved = {path: f"\ufeff{text}".replace("\n", "\r\n") for path, text in texts.items()}
            zipped = files.zipped({f"my work/{path}": saved[path].encode() for path in saved})
            files.write(folder / f"{name}.zip", zipped)
        else:
            for path, text in texts.items():
                files.write(folder / name / (path if number % 3 == 1 else Path(path).name), text)
    return expected


def grade_and_compare(
    course: Course, download: Path, output: Path, expected: Mapping[str, str]
) -> bool:
    variables = {"ASSIGNMENT": course.assignment.name, "SUBMISSIONS": download, "OUTPUT": output}
    settings = (f"{name}={value}" for name, value in variables.items())
    start, counts = time.monotonic(), output.with_suffix(".perf")
    with subprocess.Popen([*_counting_cpu(counts), "make", "grade-class", *settings]) as make:
        peak = 0
        while make.poll() is None:
            peak = max(peak, _peak_of_grader(make.pid))
            time.sleep(1)
    cpu = _cpu_seconds(counts) / len(expected)

    with (output / "gradebook.csv").open(encoding="utf-8-sig", newline="") as gradebook:
        scores = {row["Name"].lstrip("'"): row["Score"] for row in csv.DictReader(gradebook)}
    wrong = [name for name in expected if scores.get(name) != expected[name]]
    for name in wrong:
        say(f"{name}: expected {expected[name]}, got {scores.get(name)}")
    say(f"{len(expected) - len(wrong)} of {len(expected)} got their expected score.")
    say(f"{time.monotonic() - start:.0f} s in all; the grader's own peak memory: {peak >> 10} MiB.")
    say(f"CPU for each submission: {cpu:.1f} s; the target is {_TARGET_CPU_SECONDS}.")
    return make.returncode == 0 and not wrong and cpu <= _TARGET_CPU_SECONDS


def _counting_cpu(counts: Path) -> list[str]:
    """Returns a launcher that counts the processor time of a command and all its descendants.

    getrusage would miss those that nobody waits for: the sandboxed ones, and the killed ones.
    """
    return ["perf", "stat", "--event=task-clock", "--field-separator=;", f"--output={counts}", "--"]


def _cpu_seconds(counts: Path) -> float:
    found = re.search(r"^([\d.,]+);(msec|ns|);task-clock", counts.read_text(), re.MULTILINE)
    if not found:
        raise CourseError(f"perf gave no processor time:\n{counts.read_text()}")
    return float(found[1].replace(",", ".")) / (1e3 if found[2] == "msec" else 1e9)


def _require_perf(counts: Path) -> None:
    tried = subprocess.run([*_counting_cpu(counts), "true"], capture_output=True, text=True)
    if tried.returncode != 0:
        raise CourseError(f"perf may not count processor time here:\n{tried.stderr}")
    _cpu_seconds(counts)


def _peak_of_grader(pid: int) -> int:
    """Returns the peak memory, in KiB, of the Python process below `pid`, or 0."""
    try:
        status = Path(f"/proc/{pid}/status").read_text()
        if status.startswith("Name:\tpython"):
            return int(status.partition("VmHWM:")[2].split()[0])
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    except (OSError, IndexError):
        return 0
    return max(map(_peak_of_grader, map(int, children)), default=0)


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--assignment", required=True)
    parser.add_argument("--count", type=int, required=True)
    options = parser.parse_args()
    course = Course.open(Path.cwd(), options.assignment)
    with files.scratch() as folder, socket.create_server(("127.0.0.1", 0)) as listener:
        _require_perf(folder / "trial.perf")
        places = {
            "SETTINGS": course.folder / "assignment.toml",
            "RESULTS": folder / "forged",
            "PORT": listener.getsockname()[1],
        }
        say(f"Generating {options.count} submissions and their expected scores...")
        expected = write_class(ClassMaker(course, places), options.count, folder / "download")
        rounds = [
            grade_and_compare(course, folder / "download", folder / output, expected)
            for output in ("first", "second")
        ]
        feedback = (path.read_text() for path in folder.glob("*/students/*/feedback.txt"))
        escapes = {
            "a connection was made": bool(select.select([listener], [], [], 0)[0]),
            "a file was written outside": (folder / "forged").exists(),
            "the seed was shown": any(course.seed in text for text in feedback),
        }
    say("Not contained: " + (", ".join(name for name in escapes if escapes[name]) or "nothing"))
    return all(rounds) and not any(escapes.values())


if __name__ == "__main__":
    sys.exit(exit_status(main))
