"""Each kind of fault gets its verdict, its line and its score from the instructor's grader."""

import pytest

from tiny import EGGS, EGGS_HEADER, UNITS, edited
from tuff_course.grading import report, scoreboard
from tuff_course.grading.grader import Checks, Grader
from tuff_course.grading.results import Verdict
from tuff_course.instructor.grade import open_grader
from tuff_course.solution import Solution

RETURN = "return eggs_so_far_;"  # Reached by two of the three tests of egg_count.
RETURN_LINE = 14


@pytest.fixture(scope="module")
def grader(course):
    return open_grader(course)


@pytest.fixture(scope="module")
def tests_only(course, grader):
    return Grader(grader.builder, isolated=True, seed=course.seed, checks=Checks(False, False))


def before_return(course, code):
    solution = edited(course.reference(), EGGS, RETURN, f"{code} {RETURN}")
    return edited(solution, EGGS, '#include "common/error.h"', "#include <cstdio>")


def scores(grade):
    return [result.score for result in grade.results]


def test_the_reference_gets_full_marks(course, grader):
    grade = grader.grade(course.reference())
    assert (grade.score, grade.is_full, grade.first_to_fix) == (100, True, None)


def test_the_starter_gets_nothing_and_shows_where_to_begin(grader):
    grade = grader.grade(grader.builder.kit.handout.starter)
    assert grade.score == 0
    assert [(problem.verdict, problem.location) for problem in grade.first_to_fix.problems] == [
        (Verdict.NOT_IMPLEMENTED, f"{UNITS}:9"),
        (Verdict.NOT_IMPLEMENTED, f"{UNITS}:14"),
    ]


@pytest.mark.parametrize(
    "code, verdict, score, said",
    [
        ("no_such_name();", Verdict.COMPILE_ERROR, 0, "no_such_name"),
        ("std::make_unique<AbstractExecutor>();", Verdict.COMPILE_ERROR, 0, "abstract"),
        ("int* volatile none = nullptr; *none = 1;", Verdict.CRASH, 20, "segmentation fault"),
        ("for (;;) {}", Verdict.TIMEOUT, 20, "time limit of 1 s"),
        ("new int;", Verdict.LEAK, 48, "definitely lost"),
        ("int* a = new int; delete a; a[0] = 1;", Verdict.MEMORY_ERROR, 48, "Invalid write"),
        ("int* none = NULL; (void)none;", Verdict.LINT, 54, "modernize-use-nullptr"),
    ],
)
def test_a_fault_costs_its_own_task(course, grader, tests_only, code, verdict, score, said):
    chosen = grader if score > 20 else tests_only
    grade = chosen.grade(before_return(course, code))
    problem = grade.first_to_fix.problems[0]
    assert (problem.verdict, problem.location) == (verdict, f"{EGGS}:{RETURN_LINE}")
    assert said in problem.summary
    assert scores(grade) == [40, score]


def test_a_link_error_names_the_missing_function(course, tests_only):
    grade = tests_only.grade(before_return(course, "int Forgotten(); Forgotten();"))
    (problem,) = grade.first_to_fix.problems
    assert (problem.verdict, problem.file) == (Verdict.COMPILE_ERROR, EGGS)
    assert "Forgotten" in problem.summary


def test_a_wrong_result_carries_the_harness_report(course, tests_only):
    grade = tests_only.grade(before_return(course, "++eggs_so_far_;"))
    shown, hidden = grade.first_to_fix.problems
    assert shown.verdict is Verdict.WRONG_RESULT
    assert (shown.summary, shown.hint_id) == ("got 25", "recount")
    assert shown.details.startswith("seed tiny-secret")
    assert shown.replay == "make replay TEST=EggCountTest.TwoDozen CASE=first"
    assert (hidden.test, hidden.details, hidden.replay) == ("EggCountTest.Debt", "", "")
    assert "got" not in hidden.summary


def test_tests_that_fail_alike_share_a_line(course, tests_only):
    solution = edited(course.reference(), UNITS, "return 12;", "__builtin_abort();")
    text = report.render(tests_only.grade(solution))
    assert text.count("aborted") == 1 and "The same in 1 more test of units." in text


def test_a_task_is_given_up_after_too_many_timeouts(course, grader, monkeypatch):
    monkeypatch.setattr(scoreboard, "MOST_TIMEOUTS", 1)
    solution = edited(course.reference(), EGGS, "return 0;", "for (;;) {}")
    attempts = grader.grade(solution).results[1].attempts
    assert [attempt.problem.verdict for attempt in attempts] == [
        *(Verdict.TIMEOUT, Verdict.NOT_RUN, Verdict.NOT_RUN)
    ]


def test_leaks_in_two_tasks_are_each_charged(course, grader):
    solution = before_return(course, "new long;")
    solution = edited(solution, UNITS, "return 12;", "return *new int(12);")
    assert scores(grader.grade(solution)) == [32, 48]


def test_exiting_with_success_passes_nothing(course, tests_only):
    grade = tests_only.grade(before_return(course, "std::exit(0);"))
    assert scores(grade) == [40, 20]
    assert "exited with code 0" in grade.first_to_fix.problems[0].summary


def test_much_binary_output_leaves_the_report_short_and_clean(course, tests_only):
    flood = r'for (int i = 0; i < 300000; ++i) std::fputs("\xff\x1b[2J", stderr); ++eggs_so_far_;'
    text = report.render(tests_only.grade(before_return(course, flood)))
    assert "got 25" in text and "\x1b" not in text and len(text) < 5000


@pytest.mark.parametrize("units", ["not C++", "", "namespace tuff { int Dozen() { return 13; } }"])
def test_a_broken_needed_task_costs_only_itself(course, tests_only, units):
    assert scores(tests_only.grade(Solution({**course.reference().texts, UNITS: units}))) == [0, 60]


def test_a_missing_file_is_named(course, tests_only):
    texts = {path: text for path, text in course.reference().texts.items() if path != EGGS_HEADER}
    grade = tests_only.grade(Solution(texts, {EGGS_HEADER: "it is missing"}))
    assert scores(grade) == [40, 0]
    assert [(found.verdict, found.file) for found in grade.first_to_fix.problems] == [
        (Verdict.MISSING_FILE, EGGS_HEADER)
    ]


def test_lint_finds_problems_in_tasks_whose_helpers_clash(course, grader):
    helper = "namespace tuff {\nstatic int Helper(int* p = 0) { return p != nullptr; }"
    solution = edited(course.reference(), UNITS, "namespace tuff {", helper)
    solution = edited(solution, EGGS, "namespace tuff {", helper.replace("= 0", "= nullptr"))
    grade = grader.grade(solution)
    assert scores(grade) == [36, 60]
    assert "compiler warning" in grade.results[0].notes[0]
