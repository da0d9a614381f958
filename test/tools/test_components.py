"""Tasks that are no executors: a class of the student's design, shared, with forbidden names."""

from pathlib import Path

import pytest

from tiny import BASKET_HEADER, FILL, PRICE, create_term, edited
from tuff_course.grading.results import Verdict
from tuff_course.instructor.course import Course
from tuff_course.instructor.grade import open_grader, open_students_grader
from tuff_course.solution import Solution

ADD = "eggs_in_basket_ += dozens * Dozen();"


@pytest.fixture(scope="module")
def baskets(tmp_path_factory):
    return Course.open(create_term(tmp_path_factory.mktemp("components") / "term"), "baskets")


@pytest.fixture(scope="module", params=[open_grader, open_students_grader])
def grader(baskets, request):
    return request.param(baskets)


def scores(grade):
    return [result.score for result in grade.results]


def test_the_starter_compiles_and_earns_nothing(grader):
    grade = grader.grade(grader.builder.kit.handout.starter)
    verdicts = {problem.verdict for result in grade.results for problem in result.problems}
    assert (grade.score, verdicts) == (0, {Verdict.NOT_IMPLEMENTED})


def test_the_tests_link_no_layer_above_the_top_one(baskets, grader):
    grader.prepare(baskets.assignment.tasks)
    engine, *others = grader.builder.kit.setting("libraries")
    assert b"Executor" not in Path(engine).read_bytes() and "sqlite" not in "".join(others)


def test_a_class_may_have_any_members(baskets, grader):
    larger = edited(baskets.reference(), BASKET_HEADER, " private:", " private: long straw_[99]{};")
    assert grader.grade(baskets.reference()).score == grader.grade(larger).score == 100


@pytest.mark.parametrize("broken, expected", [(FILL, [0, 50]), (PRICE, [50, 0])])
def test_an_error_in_one_tasks_own_file_spares_the_other(baskets, grader, broken, expected):
    grade = grader.grade(Solution({**baskets.reference().texts, broken: "not C++"}))
    assert scores(grade) == expected
    assert grade.first_to_fix.problems[0].location == f"{broken}:1"


@pytest.mark.parametrize(
    "code, name, hint",
    [
        ("std::map<int, int> counts; counts[1] = 2;", "std::map", "A number is enough."),
        ("using namespace std; using Counts = map<int, long>; Counts c;", "std::map", "A number"),
        ("int (*order)(const void*, const void*){}; qsort(this, 0, 1, order);", "qsort", ""),
    ],
)
def test_a_forbidden_name_costs_its_task_and_shows_the_line(baskets, grader, code, name, hint):
    grade = grader.grade(edited(baskets.reference(), FILL, ADD, f"{code} {ADD}"))
    (problem,) = grade.first_to_fix.problems
    assert (problem.location, problem.summary) == (f"{FILL}:10", f"task fill may not use {name}")
    assert problem.hint.startswith(hint) and scores(grade) == [0, 50]


@pytest.mark.parametrize(
    "code", ["CentsForAnEgg(); /* std::map */", "std::multimap<int, int> counts; counts.clear();"]
)
def test_supplied_code_and_similar_names_are_not_forbidden(baskets, grader, code):
    assert grader.grade(edited(baskets.reference(), FILL, ADD, f"{code} {ADD}")).score == 100


def test_the_code_of_a_stand_in_is_refused(baskets, grader):
    helper = "namespace tuff {\nnamespace stand_in { int Help() { return 1; } }"
    grade = grader.grade(edited(baskets.reference(), PRICE, "namespace tuff {", helper))
    assert "the code of a stand-in" in grade.results[1].problems[0].summary
