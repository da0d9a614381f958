"""Nobody is graded, and nothing is released, until the course has proven itself here."""

import json
import shutil
from dataclasses import replace

import pytest

import tiny
from tiny import SETTINGS, UNITS, edit, make, stand_in
from tuff_course.errors import CourseError
from tuff_course.grading.grader import Grader
from tuff_course.instructor import proof
from tuff_course.instructor.course import Course
from tuff_course.instructor.grade import open_grader
from tuff_course.instructor.release import release
from tuff_course.instructor.sandbox import Confinement, Walls

HIDDEN = "course/tiny/hidden/egg_count_test.cpp"
CHECKS = "course/handout/clang-tidy.yaml"


@pytest.fixture(scope="module")
def own_repository(tmp_path_factory):
    """Its checks would find nothing that is planted, and it makes errors of their warnings."""
    root = tiny.create_repository(tmp_path_factory.mktemp("proof") / "repository")
    (root / CHECKS).write_text("Checks: '-*,bugprone-use-after-move'\nWarningsAsErrors: '*'\n")
    return root


@pytest.fixture
def root(own_repository):
    """The same repository for every test, to share its kit. What a test edits is put back."""
    paths = (SETTINGS, UNITS, HIDDEN, CHECKS, "course/tiny/assignment.md")
    saved = {path: (own_repository / path).read_bytes() for path in paths}
    yield own_repository
    for path, content in saved.items():
        (own_repository / path).write_bytes(content)


def prove(root):
    course = Course.open(root, "tiny")
    proof.prove(course, open_grader(course))


def test_a_test_that_nobody_can_pass_stops_every_command(root, tmp_path):
    Course.open(root, "tiny").reference().write_to(tmp_path / "class/ada")
    edit(root / HIDDEN, "Expect(", "Expect(1 + ")
    for command in ("grade", "grade-class", "release"):
        places = (f"SUBMISSION={tmp_path}/class/ada", f"SUBMISSIONS={tmp_path}/class")
        made = make(root, command, "ASSIGNMENT=tiny", *places, "SANDBOX=none")
        assert made.returncode != 0
        assert "the reference fails egg_count: EggCountTest.Debt" in made.stdout
    assert "score" not in json.loads((root / "build/results.json").read_text())
    assert not [*root.glob("build/*.zip"), *root.glob("build/class/**/results.json")]


def test_a_release_is_proven_once_whatever_becomes_of_its_texts(root, monkeypatch, capsys):
    assert release(Course.open(root, "tiny"), "none")
    assert capsys.readouterr().out.count("Proving") == 2
    assert sorted(path.name for path in root.glob("build/*.zip")) == [
        *("gradescope-tiny.zip", "tuff-tiny.zip")
    ]
    edit(root / "course/tiny/assignment.md", "Count", "Please count")
    edit(root / SETTINGS, '"Eggs"', '"Fresh eggs"')
    monkeypatch.delattr(Grader, "grade")
    prove(root)


def test_a_proof_is_not_kept_for_other_tools_settings_or_code(root, tmp_path, monkeypatch):
    course = Course.open(root, "tiny")
    grader = open_grader(course)
    grader.prepare(course.assignment.tasks)
    limits = {**course.public_settings, "limits": {"test_seconds": 2}}
    courses = (course, replace(course, seed="other"), replace(course, public_settings=limits))
    keys = [proof._key(one, grader) for one in courses]
    grader.builder.sandbox = Confinement(Walls(landlock=True), root / "LICENSE")
    keys.append(proof._key(course, grader))
    for tool in ("valgrind", "clang-tidy", "ld"):
        stand_in(monkeypatch, tmp_path, "exit 1", tool)
        keys.append(proof._key(course, grader))
    edit(root / UNITS, "return 12;", "return 6 + 6;")
    keys.append(proof._key(course, grader))
    assert len(set(keys)) == len(keys) == 8


def test_a_starter_that_earns_points_is_refused(root):
    edit(root / UNITS, "  // BEGIN SOLUTION(units)\n  return 12;\n  // END SOLUTION", "return 12;")
    edit(root / SETTINGS, "20\nlint_percent = 10", "0\nlint_percent = 0")
    with pytest.raises(CourseError, match="starter scores 20 and not 0.* UnitsTest.Dozen"):
        prove(root)


def test_a_valgrind_that_misses_leaks_is_refused(root, tmp_path, monkeypatch):
    edit(root / SETTINGS, "lint_percent = 10", "lint_percent = 0")
    blind = (
        'for word; do shift; case $word in --*-leak-kinds=*) word=${word%=*}=none;; esac\n'
        f'set -- "$@" "$word"; done; exec "{shutil.which("valgrind")}" "$@"'
    )
    stand_in(monkeypatch, tmp_path, blind, "valgrind")
    with pytest.raises(CourseError, match="Valgrind misses a leak"):
        prove(root)


def test_a_list_of_checks_that_enables_none_is_refused(root):
    edit(root / SETTINGS, "memory_percent = 20", "memory_percent = 0")
    edit(root / CHECKS, "bugprone-use-after-move", "bugprone-misspelt")
    with pytest.raises(CourseError, match="enables no check"):
        prove(root)


def test_a_handout_that_holds_a_solution_is_not_released(root):
    code = "auto a = Open(x); if (Lock(a, y)) { Write(a, y); } Close(a); return 12;"
    edit(root / UNITS, "return 12;", code)
    edit(root / "course/tiny/assignment.md", "Count the eggs.", code)
    with pytest.raises(CourseError, match="ASSIGNMENT.md:1 has a passage of task units"):
        release(Course.open(root, "tiny"), "none")
