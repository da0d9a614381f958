"""Proves, before anyone is graded, that this course gives true scores on this machine."""

import json
from dataclasses import replace

from .. import files
from ..assignment import Task
from ..console import say
from ..errors import CourseError
from ..grading import report
from ..grading.grader import Checks, Grader
from ..grading.lint import check_lint
from ..grading.process import TOOL_LIMITS, Job, run_untrusted
from ..grading.results import Grade, Verdict, rounded
from ..solution import Solution
from ..text import head
from . import toolchain
from .course import Course, affects_scores
from .repository import matching

_OWN_CODE = ("build_support/sandbox/*.cpp", "build_support/tuff_course/instructor/*.py")
# These need no header, and run before main, so they fit at the end of any task's source.
_LEAK = """
static const int kPlantedLeak = [] {
  for (int i = 0; i < 16; ++i) {
    int* volatile lost = new int(i);
    static_cast<void>(lost);
  }
  return 0;
}();
"""
_LINT = "\nbool PlantedFinding(int number) { return number == number; }\n"
_LINT_CHECK = "misc-redundant-expression"  # It is added to whichever checks the course has.


def prove(course: Course, grader: Grader) -> bool:
    """Raises CourseError, with the cause, unless `grader` can be trusted with a submission.

    A proof that holds is kept until the course's code or settings, the tools or the sandbox change.
    Returns True if it had to be made now.
    """
    grader.prepare(course.assignment.tasks)
    proven = course.root / "build" / "grader" / "proofs" / _key(course, grader)
    with files.locked(proven.with_suffix(".lock")):  # Shards wait for the first one's proof.
        if proven.exists():
            return False
        where = "here" if grader.is_isolated else "in a student's folder"
        say(f"Proving that the reference and the starter get their scores {where} (only once)...")
        try:
            _prove(course, grader)
        except CourseError as error:
            raise CourseError(f"no score can be trusted {where}: {error}") from error
        files.write(proven, "")
        return True


def _prove(course: Course, grader: Grader) -> None:
    def fresh(checks: Checks) -> Grader:
        other = Grader(grader.builder, isolated=grader.is_isolated, seed=course.seed, checks=checks)
        other.shows_progress, other.workers = False, grader.workers
        return other

    assignment, reference = course.assignment, course.reference()
    solved = fresh(Checks()).grade(reference)
    _require_full_marks(solved)
    _require_nothing(fresh(Checks(False, False)).grade(grader.builder.kit.handout.starter))

    # Valgrind runs only public tests. A task that forbids names might forbid the planted code.
    shown = (r for r in solved.results if not all(test.hidden for test in r.passed))
    task = min(shown, key=lambda r: (len(r.task.forbids), len(r.attempts))).task
    if assignment.memory_percent:
        grade = fresh(Checks(lint=False)).grade(_planted(reference, task, _LEAK), [task])
        if Verdict.LEAK not in (problem.verdict for problem in grade.results[0].problems):
            raise CourseError(f"Valgrind misses a leak that was planted.\n\n{_shown(grade)}")
    if assignment.lint_percent:
        _require_some_check(grader)
        found = check_lint(grader.builder, [task], _planted(reference, task, _LINT), [_LINT_CHECK])
        if not any(_LINT_CHECK in problem.summary for problem in found[task]):
            raise CourseError(f"clang-tidy misses a finding that was planted in {task.sources[0]}")


def _require_full_marks(grade: Grade) -> None:
    for result in grade.results:
        if result.problems:
            lead = report.one_line(result.problems[0])
            raise CourseError(f"the reference fails {result.task.name}: {lead}\n\n{_shown(grade)}")
        if result.score != result.task.points:
            raise CourseError(f"every test of {result.task.name} has the weight 0")
    if grade.standing.why_not:
        raise CourseError(f"the reference cannot be ranked: {grade.standing.why_not}")


def _require_nothing(grade: Grade) -> None:
    for result in grade.results:
        for problem in result.problems:
            if problem.verdict is Verdict.COMPILE_ERROR:
                said = report.explain(problem, report.plain)
                raise CourseError(f"the starter of {result.task.name} does not compile:\n{said}")
    if grade.score:
        free = (test.name for r in grade.results for test in r.passed if r.worth(test))
        raise CourseError(
            f"the starter scores {rounded(grade.score):g} and not 0, since it passes "
            f"{', '.join(free)}. Make each such test need the task's code, or give it the weight 0"
        )


def _require_some_check(grader: Grader) -> None:
    """The grader adds checks of its own, so it would not notice a list that enables none."""
    settings = grader.builder.compiler.shared / ".clang-tidy"
    with files.scratch() as folder:
        command = ["clang-tidy", f"--config-file={settings}", "--list-checks"]
        outcome = run_untrusted(Job(command, folder, TOOL_LIMITS), grader.builder.sandbox)
    if not outcome.succeeded:
        raise CourseError(
            "course/handout/clang-tidy.yaml enables no check that clang-tidy knows. Mend it, or "
            f"set lint_percent to 0. clang-tidy said:\n{head(outcome.output, 10)}"
        )


def _planted(solution: Solution, task: Task, code: str) -> Solution:
    path = task.sources[0]
    return replace(solution, texts={**solution.texts, path: solution.texts[path] + code})


def _shown(grade: Grade) -> str:
    return report.render(grade, report.plain)


def _key(course: Course, grader: Grader) -> str:
    """Names all that decides a score, which the pages of text and the title do not."""
    kit = grader.builder.kit
    handout = kit.handout
    paths, settings = filter(affects_scores, handout.paths()), course.scoring_settings
    return files.digest(
        json.dumps([course.seed, settings, grader.is_isolated, grader.builder.sandbox.name]),
        *(part for path in paths for part in (path, handout.digest_of(path))),
        course.reference(handout.task_files).digest(),
        *((course.root / path).read_bytes() for path in matching(course.root, _OWN_CODE)),
        *kit.setting("compile_flags"),
        *toolchain.versions(kit.setting("compiler"), kit.setting("libraries")[1:]),
    )
