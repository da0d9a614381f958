"""The commands as people type them, from `make handout` to `make grade`."""

import json
import os
import pty
import re
import signal
import subprocess
import zipfile

import pytest

from tiny import EGGS, UNITS, edit, make, stand_in
from tuff_course.handout import Handout


@pytest.fixture(scope="module")
def unpacked(course, tmp_path_factory):
    assert make(course.root, "handout", "ASSIGNMENT=tiny").returncode == 0
    folder = tmp_path_factory.mktemp("student") / "My Documents"
    zipfile.ZipFile(course.root / "build/tuff-tiny.zip").extractall(folder)
    return folder / "tuff-tiny"


@pytest.fixture
def blank(unpacked):
    Handout.open(unpacked).starter.write_to(unpacked)
    return unpacked


@pytest.fixture
def solved(unpacked, course):
    course.reference().write_to(unpacked)
    return unpacked


def results(folder):
    return json.loads((folder / "build/results.json").read_text())


def test_a_blank_handout_builds_quietly_and_says_where_to_start(blank):
    built = make(blank)
    assert built.returncode == 0 and "warning" not in built.stdout
    checked = make(blank, "check-tests")
    assert checked.returncode != 0 and results(blank)["score"] == 0
    assert f"{UNITS}:9, then run: make check-tests TASK=units" in checked.stdout
    assert "\x1b" not in checked.stdout
    assert list(blank.rglob("units.cpp")) == [blank / UNITS]


def test_a_solved_handout_scores_the_same_at_home_and_when_submitted(solved, course):
    assert make(solved, "check-tests").returncode == 0
    assert make(solved, "submit").returncode == 0
    submission = (solved / "build/submission.zip").rename(course.root / "it's $(false) `x`.zip")
    assert make(course.root, "grade", "ASSIGNMENT=tiny", f"SUBMISSION={submission}").returncode == 0
    for folder in (solved, course.root):
        assert results(folder)["score"] == 100
        assert sum(test["score"] for test in results(folder)["tests"]) == 100


def test_results_are_written_when_there_is_nothing_to_grade(course):
    graded = make(course.root, "grade", "ASSIGNMENT=tiny", "SUBMISSION=nowhere")
    assert graded.returncode != 0 and "Traceback" not in graded.stdout
    assert results(course.root)["score"] == 0
    assert "no folder or archive at 'nowhere'" in results(course.root)["output"]


@pytest.mark.parametrize(
    "tool, said, remedy",
    [
        ("valgrind", "Fatal error at startup: a function redirection", "libc6-dbg"),
        ("clang-tidy", "error: 'algorithm' file not found", "libstdc++-N-dev"),
    ],
)
def test_a_broken_tool_at_home_gives_no_score(solved, tmp_path, monkeypatch, tool, said, remedy):
    stand_in(monkeypatch, tmp_path, f'echo "{said}"; exit 1', tool)
    checked = make(solved, "check-tests")
    assert checked.returncode != 0 and said in checked.stdout and remedy in checked.stdout
    assert "score" not in results(solved)


@pytest.mark.parametrize("units", [None, "not C++", ""], ids=["starter", "broken", "empty"])
def test_a_task_waits_for_an_unfinished_one_that_it_needs(solved, units):
    starter = Handout.open(solved).starter.texts[UNITS]
    (solved / UNITS).write_text(starter if units is None else units)
    assert "waits for units (1)" in make(solved, "check-tests", "TASK=egg_count").stdout


def test_a_wrong_needed_task_is_named_as_a_possible_cause(solved):
    edit(solved / UNITS, "return 12;", "return 13;")
    output = make(solved, "check-tests", "TASK=egg_count").stdout
    assert "may be the cause: make check-tests TASK=units" in output


def test_replay_runs_the_case_and_shows_what_was_printed(solved):
    edit(solved / EGGS, "return 0;", 'return __builtin_puts("my own trace");')
    output = make(solved, "replay", "TEST=EggCountTest.None", "CASE=a.7").stdout
    assert "my own trace" in output and "seed public" in output and "CASE=a.7" in output


def test_valgrind_names_the_test_that_leaks_and_replays_it(solved):
    edit(solved / EGGS, "return 0;", "return *new int(0);")
    found = make(solved, "check-valgrind", "TASK=egg_count")
    assert found.returncode != 0
    assert "make replay TEST=EggCountTest.None VALGRIND=1" in found.stdout
    assert f"{EGGS}:11" in make(solved, "replay", "TEST=EggCountTest.None", "VALGRIND=1").stdout


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["check-tests", "TASK=unit"], "unknown task 'unit'; did you mean 'units'?"),
        (["check-tests", "TASK=$(error x); '"], "unknown task '$(error x); ''"),
        (["check-tests", "ASSIGNMENT=tidy"], "unknown assignment 'tidy'; did you mean 'tiny'?"),
        (["demo", "WITHOUT=unit"], "unknown task 'unit'"),
        (["workbench"], "the assignment tiny has no workbench"),
        (["check-threads"], "the assignment tiny has no workload for threads"),
        (["check-my-tests"], "there is no .cpp file in test/mine/tiny/"),
        (["replay"], "make replay TEST=Suite.Name"),
        (["replay", "TEST=UnitsTest.Dozn"], "did you mean 'UnitsTest.Dozen'?"),
    ],
)
def test_bad_arguments_are_explained(blank, arguments, message):
    finished = make(blank, *arguments)
    assert finished.returncode != 0 and message in finished.stdout


def test_an_inherited_name_of_another_assignment_is_ignored(blank):
    environment = {"PATH": os.environ["PATH"], "ASSIGNMENT": "executors"}
    assert subprocess.run(["make", "submit"], cwd=blank, env=environment).returncode == 0


def test_the_demo_runs_on_the_students_code(blank, course):
    assert "egg_count is unfinished" in make(blank, "demo").stdout
    course.reference().write_to(blank)
    assert "2 dozen are 24 eggs" in make(blank, "demo").stdout


def test_submit_warns_of_what_the_grader_will_not_see(blank):
    extra = blank / "src/include/my_helpers.h"
    extra.touch()
    output = make(blank, "submit").stdout
    extra.unlink()
    assert "my_helpers.h is changed or new" in output
    assert re.search("units +not started", output)


def test_submit_says_how_each_task_last_did(solved):
    edit(solved / EGGS, "return 0;", "return 1;")
    make(solved, "check-tests")
    output = make(solved, "submit").stdout
    assert re.search("units +passed 2 of 2 tests\n +egg_count +passed 1 of 2 tests\n", output)
    edit(solved / UNITS, "return 12;", "return 6 + 6;")
    edit(solved / EGGS, "return 1;", "return 0")
    output = make(solved, "submit").stdout
    assert "passed 2 of 2 tests, but you have changed it since" in output
    assert f"compile error: {EGGS}:11" in output and "Packed 3 files" in output


@pytest.mark.parametrize(
    "header, spelling",
    [
        ("src/include/twelve.h", "twelve.h"),
        ("src/catalog/twelve.h", "twelve.h"),
        ("twelve.h", "../../twelve.h"),
        ("../twelve.h", "{absolute}"),
        ("src/include/catalog/units.h", "catalog/units.h"),
    ],
)
def test_code_that_needs_an_unsubmitted_header_fails_at_home(solved, header, spelling):
    file = (solved / header).resolve()
    before = file.read_text() if file.exists() else ""
    file.write_text(f"{before}#define TWELVE 12\n")
    include = f'#include "{spelling.format(absolute=file)}"\nnamespace tuff {{'
    edit(solved / UNITS, "namespace tuff {", include)
    edit(solved / UNITS, "return 12;", "return TWELVE;")
    checked, submitted = make(solved, "check-tests", "TASK=units"), make(solved, "submit")
    file.write_text(before) if before else file.unlink()
    for finished in (checked, submitted):
        assert finished.returncode != 0
        assert f"{file.name}, which is not submitted" in finished.stdout
    assert not (solved / "build/submission.zip").exists()


def test_a_source_that_is_not_submitted_is_not_linked(solved):
    (extra := solved / "src/catalog/twelve.cpp").write_text("int Twelve() { return 12; }\n")
    edit(solved / UNITS, "namespace tuff {", "int Twelve();\nnamespace tuff {")
    edit(solved / UNITS, "return 12;", "return Twelve();")
    output = make(solved, "check-tests", "TASK=units").stdout
    extra.unlink()
    assert "compile error" in output and "Twelve" in output


def test_a_supplied_file_is_rebuilt_whatever_its_date(solved):
    suite = solved / "test/grading/units_test.cpp"
    assert make(solved, "check-tests", "TASK=units").returncode == 0
    for old, new, passes in (("144", "145", False), ("145", "144", True)):
        edit(suite, old, new)
        os.utime(suite, (0, 0))
        assert (make(solved, "check-tests", "TASK=units").returncode == 0) is passes


def test_watch_tests_the_saved_task_in_colour(blank, course):
    terminal, far_end = pty.openpty()
    environment = {"PATH": os.environ["PATH"], "TERM": "xterm"}
    command = ["timeout", "300", "make", "watch"]
    with subprocess.Popen(command, cwd=blank, env=environment, stdout=far_end) as watcher:
        os.close(far_end)
        with open(terminal) as screen:
            try:
                assert "Watching" in screen.readline()
                (blank / UNITS).write_text(course.reference().texts[UNITS])
                row = next(line for line in screen if line.startswith(("units", "egg_count")))
            finally:
                watcher.send_signal(signal.SIGINT)
    assert "40 / 40" in row and "\x1b[32mpassed" in row
