"""`make gradescope`: the autograder's zip, and what its two scripts run."""

import os
import threading
from pathlib import Path

from .. import files
from ..console import say
from ..errors import CourseError
from ..grading import process, results_file
from ..grading.results import Grade
from ..submission import read_submission
from . import received
from .course import Course
from .generator import sources_of
from .grade import open_grader, private_handout, secret_files
from .gradescope_policy import Answer
from .proof import prove
from .repository import read_text
from .sandbox import open_sandbox

_SCRIPTS = ("setup.sh", "run_autograder")
_TOOLS = ("build_support/tuff_course/instructor/**/*.py", "build_support/sandbox/*.cpp")


def write_bundle(course: Course) -> bool:
    """Packs the part of the repository that grades this assignment, secrets included."""
    private_handout(course)  # A mistake in the course is better found here than there.
    name = course.assignment.name
    patterns = (*_TOOLS, f"course/{name}/hidden/*.cpp")
    extra = (path.relative_to(course.root) for glob in patterns for path in course.root.glob(glob))
    paths = {*sources_of(course), *map(Path.as_posix, extra)}
    contents = {path: read_text(course.root, path).encode() for path in paths}
    for script in _SCRIPTS:
        template = read_text(course.root, f"build_support/gradescope/{script}")
        contents[script] = template.replace("@ASSIGNMENT@", name).encode()
    files.write(course.root / "build" / f"gradescope-{name}.zip", files.zipped(contents))
    say(f"Wrote build/gradescope-{name}.zip. It holds the solution and the seed: keep it private.")
    course.warn_of_default_seed()
    return True


def set_up(course: Course) -> bool:
    """Compiles all that no submission changes, and proves that the scores can be trusted."""
    prove(course, open_grader(course, open_sandbox(course.root, "auto", secret_files(course))))
    return True


def run(root: Path, assignment: str) -> bool:
    """Grades the submission that lies beside `root`, and stops in time to leave results."""
    results = root.parent / "results" / "results.json"
    with results_file.only_if_finished(results):
        course = Course.open(root, assignment)
        answer = Answer(course, root.parent / "submission_metadata.json", results)
        if answer.is_over_the_limit:
            answer.refuse()
            return True
        solution = read_submission(root.parent / "submission", course.assignment.files)
        answer.received = received.describe_at(course, solution, root.parent / "submission")
        deadline = threading.Timer(course.deadline_seconds, process.interrupted.set)
        deadline.daemon = True
        deadline.start()
        unfinished = (
            f"Grading did not finish within {course.deadline_seconds} s. What was not run earns no "
            "points. Look for code that loops, sleeps or is slow to compile."
        )
        had_all_its_time = False
        try:
            grader = open_grader(course, open_sandbox(root, "auto", secret_files(course)))
            grader.workers = _jobs_that_fit()
            had_all_its_time = not prove(course, grader)
            answer.write(Grade(()), unfinished)
            grade = grader.grade(solution, on_progress=lambda part: answer.write(part, unfinished))
            answer.write(grade)
        except KeyboardInterrupt:
            if not had_all_its_time:
                raise CourseError(
                    "the time ran out, and a part of it went on proving the course again, since "
                    "this container differs from the one of setup.sh. Raise deadline_seconds"
                ) from None
            say(unfinished)
    return True


def _jobs_that_fit() -> int:
    """A container sees every core of its host, so go by its memory: one job for each 2 GiB."""
    limits = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
    for limit in (files.read_start(Path(path), 100).strip() for path in limits):
        if limit.isdigit() and int(limit) < 1 << 40:
            return max(1, min(int(limit) >> 31, len(os.sched_getaffinity(0))))
    return 1
