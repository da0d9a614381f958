"""`make check-grader` fails whenever the evidence does not hold."""

import dataclasses

import pytest

from tiny import UNITS, edit, edited
from tuff_course.errors import CourseError
from tuff_course.grading import traces
from tuff_course.grading.grader import Checks
from tuff_course.grading.results import Verdict
from tuff_course.instructor import evidence
from tuff_course.instructor.course import Course
from tuff_course.instructor.evidence import Selection, check_grader
from tuff_course.instructor.grade import open_grader, open_students_grader
from tuff_course.instructor.mistakes import load_mistakes


@pytest.fixture(scope="module")
def grader(course):
    return open_grader(course)


@pytest.fixture(scope="module")
def at_home(course):
    return open_students_grader(course, Checks(memory=False, lint=False))


@pytest.fixture
def check(course, grader, at_home, monkeypatch, capsys):
    """Checks a bank of the tiny course's mistake, once for each given set of changes."""
    (mistake,) = load_mistakes(course)
    monkeypatch.setattr(evidence, "open_grader", lambda _: grader)
    monkeypatch.setattr(evidence, "open_students_grader", lambda *_: at_home)
    monkeypatch.setattr(traces, "make_page", lambda *_: "A page.")  # The tiny harness records none.

    def check_bank(*changes):
        bank = [dataclasses.replace(mistake, **change) for change in changes]
        monkeypatch.setattr(evidence, "load_mistakes", lambda _: bank)
        return check_grader(course, Selection()), capsys.readouterr().out

    return check_bank


def test_a_caught_and_named_mistake_passes(check):
    passed, output = check({})
    assert passed and "units/gross_is_a_sum: 20/40, wrong_result, hint 'recount'" in output


def test_a_mistake_that_costs_nothing_fails(check, course):
    passed, output = check({"solution": course.reference()})
    assert not passed and "loses points on no task" in output


def test_a_mistake_that_does_better_at_home_fails(check, course, at_home, monkeypatch):
    right = at_home.grade(course.reference(), course.assignment.tasks[:1])
    monkeypatch.setattr(at_home, "grade", lambda *_: right)
    passed, output = check({})
    assert not passed and "the handout differs on UnitsTest.Gross" in output


def test_a_stand_in_that_solves_its_task_fails(check, course, monkeypatch):
    monkeypatch.setattr(evidence, "stand_in", lambda *_: course.reference())
    passed, output = check({})
    assert not passed and "The stand-in of units passes 2 of 2 tests" in output


def test_a_failed_case_without_a_trace_fails_whatever_its_task(check, monkeypatch):
    monkeypatch.setattr(traces, "make_page", lambda *_: "")
    passed, output = check({})
    assert not passed and "its case has no trace" in output


def test_another_verdict_fails(check):
    passed, output = check({"verdict": Verdict.CRASH})
    assert not passed and "expected crash" in output


@pytest.mark.parametrize("named, expected", [(9, True), (8, False)])
def test_nine_in_ten_hints_must_name_the_mistake(check, named, expected):
    passed, _ = check(*[{}] * named, {"hints": ("another",)})
    assert passed is expected


def test_an_alternative_below_full_marks_fails(check, course, tmp_path, monkeypatch):
    wrong = edited(course.reference(), UNITS, "Dozen() * Dozen()", "Dozen() + Dozen()")
    wrong.write_to(tmp_path / "alternative")
    monkeypatch.setattr(Course, "folder", tmp_path)
    passed, output = check({})
    assert not passed and "The alternative scores 80 of 100" in output


@pytest.mark.parametrize("new, expected", [("12 * Dozen()", True), ("Dozen() + Dozen()", False)])
def test_a_variant_must_score_full_marks(check, course, monkeypatch, new, expected):
    variant = edited(course.reference(), UNITS, "Dozen() * Dozen()", new)
    monkeypatch.setattr(evidence, "load_variants", lambda _: {"twelve": variant})
    passed, output = check({})
    assert passed is expected and "The variant twelve scores" in output


def test_a_sample_depends_on_its_seed_alone(course):
    (mistake,) = load_mistakes(course)
    bank = [dataclasses.replace(mistake, name=str(number)) for number in range(30)]
    first, again, other = (Selection(sample=5, seed=seed).apply(bank) for seed in "aab")
    assert len(first) == 5 and first == again != other


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("Dozen() * Dozen()", "gone", "mistake gross_is_a_sum, .* occurs 0 times"),
        ("Dozen() * Dozen()", "Dozen()", "occurs 3 times"),
        (UNITS, "Makefile", "unknown file of units 'Makefile'"),
        ("wrong_result", "wrong", "unknown verdict 'wrong'"),
    ],
)
def test_a_bad_entry_is_refused(repository, old, new, message):
    edit(repository / "course/tiny/wrong/units.toml", old, new)
    with pytest.raises(CourseError, match=message):
        load_mistakes(Course.open(repository, "tiny"))
