"""A leaderboard's counts are exact, and only right work gets them."""

import json
import os
import re
import shutil
import tempfile
from dataclasses import replace
from types import SimpleNamespace

import pytest

import tiny
from tiny import EGGS, REPOSITORY, SETTINGS, edit, edited, make
from tuff_course.grading import results_file
from tuff_course.grading.grader import Checks, Grader
from tuff_course.instructor.classroom import leaderboard
from tuff_course.instructor.classroom.record import Record
from tuff_course.instructor.course import Course
from tuff_course.instructor.grade import open_grader
from tuff_course.instructor.publish import publish

WORKLOAD = """
#include <cstring>
#include <stdexcept>

#include "execution/make_executor.h"
#include "grading/leaderboards/workload.h"

void tuff::grading::RunWorkload() {
  int eggs = 0;
  CountInstructions([&] {
    char on_the_stack[8192] = {};
    eggs = CountEggs(7) + std::strcmp(on_the_stack, on_the_stack + 100);
    std::memset(on_the_stack, 'x', 5000);
    eggs += static_cast<int>(std::strlen(on_the_stack)) - 5000;
  });
  if (eggs != 84) {
    throw std::runtime_error("seven dozen are miscounted");
  }
  AddToCount("boxes opened", 7);
}
"""
RETURN = "return eggs_so_far_;"


@pytest.fixture(scope="module")
def ranked(tmp_path_factory):
    root = tiny.create_repository(tmp_path_factory.mktemp("ranked") / "repository")
    folder = "test/grading/leaderboards"
    (root / folder).mkdir()
    for name in ("workload.h", "workload.cpp"):
        shutil.copy(REPOSITORY / folder / name, root / folder)
    (root / folder / "tiny.cpp").write_text(WORKLOAD)
    edit(root / SETTINGS, '"Eggs"', '"Eggs"\nleaderboard = ["instructions", "boxes opened"]')
    return Course.open(root, "tiny")


@pytest.fixture(scope="module")
def grade(ranked):
    builder = open_grader(ranked).builder

    def with_code(code=""):
        solution = edited(ranked.reference(), EGGS, RETURN, f"{code} {RETURN}")
        grader = Grader(builder, isolated=True, seed=None, checks=Checks(False, False))
        return grader.grade(solution)

    return with_code


@pytest.fixture(scope="module")
def plain(grade):
    return grade()


def test_the_counts_go_to_gradescope(plain, tmp_path):
    results_file.write(tmp_path / "results.json", plain)
    instructions, boxes = json.loads((tmp_path / "results.json").read_text())["leaderboard"]
    assert boxes == {"name": "boxes opened", "value": 7, "order": "asc"}
    assert instructions["name"] == "instructions" and 100 < instructions["value"] < 50_000


@pytest.mark.parametrize("length", [1, 37])
def test_paths_and_the_environment_change_no_count(grade, plain, tmp_path, monkeypatch, length):
    (folder := tmp_path / ("Zoë " * length)).mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    monkeypatch.setenv("PATH", f"{os.environ['PATH']}:{'/x' * 19 * length}")
    assert grade().standing == plain.standing


def test_work_in_a_library_counts(grade, plain):
    busy = grade('char text[9]; __builtin_snprintf(text, 9, "%d", plan_.dozens);')
    assert dict(busy.standing.counts)["instructions"] > 300 + plain.standing.counts[0][1]


@pytest.mark.parametrize(
    "code, score, reason",
    [
        ("eggs_so_far_ += plan_.dozens == 2;", 80, "egg_count does not pass all its tests"),
        ("eggs_so_far_ += plan_.dozens == 7;", 100, "seven dozen are miscounted"),
        ("if (plan_.dozens == 7) { std::exit(0); }", 100, "exited with code 0"),
    ],
)
def test_wrong_work_is_not_ranked_and_loses_nothing_more(grade, code, score, reason):
    graded = grade(code)
    assert (graded.score, graded.standing.counts) == (score, ())
    assert reason in graded.standing.why_not


def test_the_page_shares_ranks_and_has_names_only_on_request(ranked, plain, tmp_path):
    def rows(course):
        leaderboard.write(course, tmp_path, marks)
        first_table = (tmp_path / "leaderboard.html").read_text().split("</table>")[0]
        return re.findall("<td.*?>(.*?)</td>", first_table)

    record = Record.of("", "", plain, {})
    assert record.counts["boxes opened"] == 7
    counts = {"Cy": 2000, "<b>Al": 900, "Bo": 900, "Di": 0}
    marks = [
        SimpleNamespace(
            submission=SimpleNamespace(key=name, name=name),
            record=replace(record, counts={"instructions": count} if count else {}),
        )
        for name, count in counts.items()
    ]
    assert rows(ranked) == ["1", "900", "1", "900", "3", "2,000"]
    assert rows(replace(ranked, leaderboard_names=True))[1::3] == ["&lt;b&gt;Al", "Bo", "Cy"]


def test_students_see_their_count_at_home(ranked, plain):
    handout = publish(ranked)
    assert "Not ranked: units does not pass" in make(handout, "leaderboard").stdout
    ranked.reference().write_to(handout)
    assert f"{plain.standing.counts[0][1]:,} instructions" in make(handout, "leaderboard").stdout
