"""`make grade` and the grading half of `make demo`."""

from pathlib import Path

from .. import files, substitutes
from ..console import Style, paint, say
from ..errors import CourseError, NothingToGrade
from ..grading import report, results_file, traces
from ..grading.builder import Builder
from ..grading.grader import Checks, Grader
from ..grading.kit import Flavour, Kit
from ..grading.process import Sandbox
from ..grading.results import Verdict, rounded
from ..submission import read_submission
from . import cover, received
from .course import Course
from .generator import generate
from .proof import prove
from .publish import install, publish
from .sandbox import open_sandbox
from .screening import ScreeningBuilder


def private_handout(course: Course) -> dict[str, bytes]:
    """Returns the files of a blank handout that has the hidden tests too."""
    contents = generate(course)
    suites = {f"{task.name}_test.cpp" for task in course.assignment.tasks}
    for hidden in course.folder.glob("hidden/*.cpp"):
        if hidden.name not in suites:
            raise CourseError(f"{hidden}: a hidden suite must be named <task>_test.cpp")
        contents[f"test/grading/hidden/{hidden.name}"] = hidden.read_bytes()
    return contents


def secret_files(course: Course) -> list[Path]:
    """Returns one file of each kind that a submission must not read."""
    reference = course.root / course.assignment.files[0]
    return [reference, course.folder / "assignment.toml", *course.folder.glob("hidden/*.cpp")]


def open_grader(course: Course, sandbox: Sandbox = Sandbox()) -> Grader:
    """Returns the instructor's grader, with the secret seed and the hidden tests.

    Submissions are compiled against a private blank handout, so that no reference source is on
    the include path. The reference enters only as object code.
    """
    folder = course.root / "build" / "grader" / course.assignment.name
    with files.locked(folder.with_suffix(".lock")):
        handout = install(private_handout(course), folder)
    reference = dict.fromkeys(handout.tested_tasks, course.reference(handout.task_files))
    builder = ScreeningBuilder(Kit(handout, Flavour.OPTIMISED), reference, sandbox)
    return Grader(builder, isolated=True, seed=course.seed)


def open_students_grader(course: Course, checks: Checks = Checks()) -> Grader:
    """Returns the grader that students run in their handout, but with the instructor's seed."""
    folder = course.root / "build" / "grader" / f"{course.assignment.name}-at-home"
    with files.locked(folder.with_suffix(".lock")):
        handout = install(generate(course), folder)
    builder = Builder(Kit(handout), substitutes.for_tests(handout))
    return Grader(builder, isolated=False, seed=course.seed, checks=checks)


def grade_submission(root: Path, assignment: str, submission: str, sandbox: str) -> bool:
    """Grades a folder or archive into build/results.json. Succeeds only at full marks."""
    results = root / "build" / "results.json"
    with results_file.guaranteed(results):
        if not submission:
            raise NothingToGrade("say what to grade: make grade SUBMISSION=folder-or-zip")
        course = Course.open(root, assignment)
        solution = read_submission(source := Path(submission).expanduser(), course.assignment.files)
        what = received.describe_at(course, solution, source)
        heading = cover.cover(course, [("From", source.resolve().name), ("Received", what)])
        grader = open_grader(course, open_sandbox(root, sandbox, secret_files(course)))
        prove(course, grader)
        grader.makes_traces = True
        grade = traces.save_all(grader.grade(solution), results.with_name("traces"))
        results_file.write(results, grade, f"{heading}\n")
    say(f"\n{heading}\n\n{report.render(grade)}\n\nWrote build/results.json.")
    return grade.is_full


def show_round_trip(course: Course) -> bool:
    """Generates the handout, and grades it blank and solved, for no marks and for all."""
    say(paint("\nGenerating the handout", Style.BOLD))
    blank = read_submission(publish(course), course.assignment.files)
    grader = open_grader(course)
    scores = []
    for title, solution, expected in (
        ("blank", blank, 0),
        ("solved", course.reference(), sum(task.points for task in course.assignment.tasks)),
    ):
        say(paint(f"\nGrading the {title} handout", Style.BOLD))
        grade = grader.grade(solution)
        say(report.render(grade))
        verdicts = {problem.verdict for result in grade.results for problem in result.problems}
        warned = any(result.notes for result in grade.results)
        if grade.score != expected or warned or not verdicts <= {Verdict.NOT_IMPLEMENTED}:
            raise CourseError(f"the {title} handout must score {expected} cleanly")
        scores.append(f"{title} {rounded(grade.score):g}")
    say(paint(f"\nScores: {', '.join(scores)}.", Style.GREEN))
    say("To try the assignment as a student: cd build/handout && make check-tests")
    return True
