"""Mistakes in assignment.toml get a message that names the key."""

import pytest

import tiny
from tuff_course.errors import CourseError
from tuff_course.instructor.course import Course


def test_tasks_are_read_in_order(course):
    tasks = course.assignment.tasks
    assert [(task.suite, task.points, task.needs) for task in tasks] == [
        ("UnitsTest", 40, ()),
        ("EggCountTest", 60, ("units",)),
    ]


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("points = 40", "points = 41", "add up to 101"),
        ('title = "Eggs"', 'title = "Eggs"\ntotal = 50', "add up to 50, but add up to 100"),
        ("points = 40", "points = 40\nextra_credit = true", "to 60.*write `total = 60`"),
        ("points = 40", "points = 40\nextra_credit = 1", "'extra_credit' must be true or false"),
        ("points = 40", "points = 40\nweights = { Dozen = -1 }", "'Dozen' must be from 0"),
        ("points = 40", 'points = "40"', "task units: 'points' must be a whole number"),
        ("points = 40", "points = true", "'points' must be a whole number"),
        ("points = 40", "pionts = 40", "unknown key 'pionts'; did you mean 'points'"),
        ("points = 40", "points = ", "is not valid TOML.*line"),
        ("test_seconds = 1", "test_seconds = 0", r"\[limits\]: 'test_seconds' must be from 1"),
        ("lint_percent = 10", "lint_percent = 81", "must be from 0 to 80"),
        ('seed = "tiny-secret"', "", "'seed' is missing"),
        ('seed = "tiny-secret"', 'seed = ""', "'seed' must match"),
        ('needs = ["units"]', 'needs = ["egg_count"]', "unknown earlier task 'egg_count'"),
        ('name = "egg_count"', 'name = "units"', "same name"),
        ('name = "units"', 'name = "Unit s"', "'name' must match"),
        (tiny.UNITS, "../units.cpp", "within the project"),
        (tiny.UNITS, "src/units.h", "must hold a .cpp file"),
        ("points = 40", 'points = 40\nforbids = ["map<int>"]', "such as std::map .* 'map<int>'"),
        ('title = "Eggs"', 'title = "Eggs"\nforbids = ["*"]', "such as std::map .* '\\*'"),
        ('title = "Eggs"', 'title = "Eggs"\ntop_layer = "bufer"', "did you mean 'buffer'"),
        ('title = "Eggs"', 'title = "Eggs"\ntop_layer = "sql"', "unknown layer 'sql'"),
        ('title = "Eggs"', 'title = "Eggs"\ntop_layer = "buffer"', "units.cpp is in a higher"),
        ("points = 40", "points = 40\nforbids = { qsort = 1 }", "'qsort' must be text"),
    ],
)
def test_bad_settings_are_refused(repository, old, new, message):
    tiny.edit(repository / tiny.SETTINGS, old, new)
    with pytest.raises(CourseError, match=message):
        Course.open(repository, "tiny")


def test_settings_may_be_saved_on_windows(repository, course):
    file = repository / tiny.SETTINGS
    file.write_bytes(file.read_text().replace("\n", "\r\n").encode("utf-8-sig"))
    assert Course.open(repository, "tiny").assignment == course.assignment


def test_a_legacy_code_page_is_refused(repository):
    (repository / tiny.SETTINGS).write_bytes('\ntitle = "Œufs"'.encode("cp1252"))
    with pytest.raises(CourseError, match="assignment.toml:2: this is not UTF-8"):
        Course.open(repository, "tiny")


def test_an_unknown_assignment_is_refused(course):
    with pytest.raises(CourseError, match="unknown assignment 'huge'; choose from: tiny"):
        Course.open(course.root, "huge")
