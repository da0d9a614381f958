"""course.toml, and what a handout holds in place of the other assignments' solutions."""

import pytest

from tiny import BASKET_HEADER, EGGS, FILL, SETTINGS, SYLLABUS, UNITS, edit
from tuff_course import substitutes
from tuff_course.errors import CourseError
from tuff_course.instructor.course import Course
from tuff_course.instructor.generator import generate, sources_of, warnings
from tuff_course.instructor.publish import install

TINY_SOLUTIONS = (b"return 12;", b"eggs_so_far_")
BASKET_SOLUTIONS = (b"eggs_in_basket_", b"eggs * CentsForAnEgg")


def handout(root, name):
    return generate(Course.open(root, name))


def solutions_in(contents):
    everything = b"".join(contents.values())
    return [text for text in (*TINY_SOLUTIONS, *BASKET_SOLUTIONS) if text in everything]


@pytest.mark.parametrize("name", ["tiny", "baskets"])
def test_no_handout_holds_a_solution(term, name):
    assert solutions_in(handout(term, name)) == []


def test_without_a_syllabus_the_class_does_every_assignment(term):
    (term / SYLLABUS).unlink()
    assert solutions_in(handout(term, "tiny")) == []


def test_another_task_gets_its_stand_in_or_else_a_stub_that_names_its_assignment(term):
    contents = handout(term, "baskets")
    assert b"MonthsInAYear" in contents[UNITS] == contents[f"stand_ins/{UNITS}"]
    assert b'NotImplemented("egg_count of assignment tiny")' in contents[EGGS]
    assert "test/grading/egg_count_test.cpp" not in contents
    assert b"MonthsInAYear" not in b"".join(handout(term, "tiny").values())


def test_a_released_solution_is_in_the_other_handouts_only(term):
    edit(term / SYLLABUS, "released = []", 'released = ["tiny"]')
    assert solutions_in(handout(term, "baskets")) == list(TINY_SOLUTIONS)
    assert solutions_in(handout(term, "tiny")) == []


def test_the_tasks_of_an_unlisted_assignment_are_supplied(term):
    edit(term / SYLLABUS, '["tiny", "baskets"]', '["baskets"]')
    assert solutions_in(handout(term, "baskets")) == list(TINY_SOLUTIONS)
    assert solutions_in(handout(term, "tiny")) == []


def test_handing_out_an_unlisted_assignment_is_pointed_out(term):
    edit(term / SYLLABUS, '["tiny", "baskets"]', '["baskets"]')
    warning = warnings(Course.open(term, "tiny"))[0]
    assert "does not list tiny, so the other assignments' handouts hold its solution" in warning


def test_a_warm_up_is_a_stub_in_its_own_handout_only(term):
    edit(term / SETTINGS, "points = 60", "points = 0")
    edit(term / SETTINGS, "points = 40", "points = 100")
    assert solutions_in(handout(term, "baskets")) == [b"eggs_so_far_"]
    assert solutions_in(handout(term, "tiny")) == []


@pytest.mark.parametrize(
    "old, new, message",
    [
        ('"baskets"]', '"basket"]', "in 'assignments': unknown assignment 'basket'; did you mean"),
        ('"baskets"]', '"tiny"]', "'assignments' names tiny twice"),
        ("released = []", 'released = ["eggs"]', "in 'released': unknown assignment 'eggs'"),
        ("released = []", "released = true", "'released' must be a list"),
        ("released = []", "relaesed = []", "did you mean 'released'"),
    ],
)
def test_a_bad_syllabus_is_refused(term, old, new, message):
    edit(term / SYLLABUS, old, new)
    with pytest.raises(CourseError, match=f"course/course.toml: .*{message}"):
        Course.open(term, "tiny")


@pytest.mark.parametrize("setting", ["runs_over = []", ""])
def test_the_tests_run_over_the_stand_in_of_a_part_of_the_engine_unasked(term, tmp_path, setting):
    edit(term / "course/baskets/assignment.toml", 'runs_over = ["units"]', setting)
    course = Course.open(term, "baskets")
    linked = substitutes.for_tests(install(generate(course), tmp_path / "handout"))
    folders = {task.name: solution.folder for task, solution in linked.items()}
    assert folders["units"] == "stand_ins" and warnings(course) == []


def test_a_misspelt_stand_in_is_refused(term):
    edit(term / "course/baskets/assignment.toml", '["units"]', '["unit"]')
    with pytest.raises(CourseError, match="in 'runs_over': unknown task 'unit'"):
        handout(term, "baskets")


def test_a_part_of_the_engine_with_no_stand_in_is_pointed_out(term):
    assert warnings(Course.open(term, "baskets")) == []
    (term / "course/tiny/stand_ins" / UNITS).unlink()
    (warning,) = warnings(Course.open(term, "baskets"))
    assert warning.startswith("Task units of tiny is part of the engine")


@pytest.mark.parametrize("includer", ["test/grading/fill_test.cpp", "src/include/catalog/units.h"])
def test_supplied_code_may_not_see_a_class_whose_members_students_choose(term, includer):
    (term / includer).write_text('#include "catalog/wicker_basket.h"\n')
    with pytest.raises(CourseError, match=f"{includer} includes {BASKET_HEADER}.* factory"):
        handout(term, "baskets")


def test_the_version_changes_with_any_file_or_setting(term):
    def version():
        return handout(term, "baskets")["README.md"].split(b"version ")[1][:8]

    versions = [version(), version()]
    edit(term / FILL, "dozens * Dozen()", "Dozen() * dozens")  # Students see nothing of that.
    versions.append(version())
    edit(term / "test/grading/fill_test.cpp", "AddsUp", "Adds")
    versions.append(version())
    edit(term / "course/baskets/assignment.toml", "is enough", "will do")
    assert len(set(versions[:3])) == 1 and len({*versions, version()}) == 3


def test_the_listed_sources_are_enough_to_make_the_same_handout(term, tmp_path):
    for path in sources_of(Course.open(term, "baskets")):
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / path).write_bytes((term / path).read_bytes())
    assert handout(tmp_path, "baskets") == handout(term, "baskets")
