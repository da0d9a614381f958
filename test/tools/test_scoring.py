"""Totals, weights and extra credit, and the names that assignment.toml takes from the code."""

import json
import re

import pytest

from tiny import REPOSITORY, SETTINGS, edit
from tuff_course.errors import CourseError
from tuff_course.grading import report, results_file
from tuff_course.grading.results import Attempt, Grade, GradedTest, Problem, TaskResult, Verdict
from tuff_course.instructor.course import Course
from tuff_course.instructor.generator import generate, warnings
from tuff_course.instructor.syllabus import assignment_names
from tuff_course.instructor.task_text import fit_to_tasks

TESTS = {"units": ("Dozen", "Gross"), "egg_count": ("None", "TwoDozen", "Debt")}


@pytest.fixture
def weighted(repository):
    edit(repository / SETTINGS, 'title = "Eggs"', 'title = "Eggs"\ntotal = 250')
    edit(repository / SETTINGS, "points = 40", "points = 7\nextra_credit = true")
    edit(repository / SETTINGS, "points = 60", "points = 250\nweights = { None = 0, Debt = 4 }")
    return Course.open(repository, "tiny")


def grade_failing(course, *failing):
    def attempt(task, test):
        problem = Problem(Verdict.WRONG_RESULT, "wrong") if test in failing else None
        return Attempt(GradedTest(f"{task.suite}.{test}"), problem)

    tasks = course.assignment.tasks
    return Grade(tuple(TaskResult(t, tuple(attempt(t, n) for n in TESTS[t.name])) for t in tasks))


@pytest.mark.parametrize(
    "failing, score, is_full",
    [
        ((), 257, True),
        (("Dozen", "Gross"), 250, True),
        (("None",), 257, True),
        (("TwoDozen",), 207, False),
        (("Debt", "Gross"), 53.5, False),
    ],
)
def test_weights_share_the_points_and_extra_credit_comes_on_top(weighted, failing, score, is_full):
    grade = grade_failing(weighted, *failing)
    assert (grade.score, grade.possible, grade.is_full) == (score, 250, is_full)


def test_extra_credit_is_not_the_first_thing_to_fix(weighted):
    assert grade_failing(weighted, "Dozen", "Debt").first_to_fix.task.name == "egg_count"


def test_the_report_the_results_and_the_readme_agree(weighted, tmp_path):
    grade = grade_failing(weighted, "TwoDozen")
    assert re.search(r"(?s)7 / 7  passed \(extra credit\).*207 / 250", report.score_table(grade))
    results_file.write(tmp_path / "results.json", grade)
    results = json.loads((tmp_path / "results.json").read_text())
    assert [(test["score"], test["max_score"]) for test in results["tests"]] == [
        *((3.5, 0), (3.5, 0), (0, 0), (0, 50), (200, 200))
    ]
    assert results["score"] == 207 and "leaderboard" not in results
    readme = generate(weighted)["README.md"].decode()
    for said in ("are 250 points", "| 7 of extra credit |", "| `EggCountTest.Debt` | 4 |"):
        assert said in readme


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("EggCountExecutor", "EgCountExecutor", "'EgCountExecutor'; did you mean 'EggCountExec"),
        ("points = 60", "points = 60\nweights = { Dept = 2 }", "'Dept'; did you mean 'Debt'"),
        ('"Eggs"', '"Eggs"\nleaderboard = ["eggs"]', "needs test/grading/leaderboards/tiny.cpp"),
    ],
)
def test_a_name_that_the_code_lacks_is_refused(repository, old, new, message):
    edit(repository / SETTINGS, old, new)
    with pytest.raises(CourseError, match=message):
        generate(Course.open(repository, "tiny"))


def test_a_task_that_is_left_out_leaves_the_text(repository):
    (repository / "course/tiny/assignment.md").write_text(
        "| Task | Needs |\n| `units` | |\n| `egg_count` | `units` |\n"
        "## units\nTwelve.\n```sh\n# a comment\n```\n### More\nA gross.\n"
        "## egg_count\nSee [the units](#units).\n```sh\nmake check-tests TASK=units\n```\n"
    )
    settings = (repository / SETTINGS).read_text().replace('needs = ["units"]', "")
    settings = re.sub(r'(?s)\[\[task\]\]\nname = "units".*?\n\n', "", settings)
    (repository / SETTINGS).write_text(f"total = 60\n{settings}")
    course = Course.open(repository, "tiny")
    assert generate(course)["ASSIGNMENT.md"].decode() == (
        "| Task | Needs |\n| `egg_count` | |\n## egg_count\n"
        "See the units (supplied, not a task).\n```sh\nmake check-tests TASK=egg_count\n```\n"
    )
    assert [line.split(",")[0] for line in warnings(course)] == [
        "course/tiny/assignment.md:12 names units"
    ]


@pytest.mark.parametrize("name", assignment_names(REPOSITORY))
def test_any_one_task_can_leave_a_real_text(name):
    source = (REPOSITORY / f"course/{name}/assignment.md").read_text()
    tasks = [task.name for task in Course.open(REPOSITORY, name).assignment.tasks]
    assert fit_to_tasks(source, tasks, tasks).text == source
    for gone in tasks:
        text = fit_to_tasks(source, [task for task in tasks if task != gone], tasks).text
        assert not re.search(rf"(?m)^## {gone}$|`{gone}`(?! \(supplied)|#{gone}\)|={gone}\b", text)
        lost = set(re.findall("(?m)^## .*", source)) - set(re.findall("(?m)^## .*", text))
        assert lost == {f"## {gone}"}
