"""A tool that breaks stops the grading with its own message, and costs no points."""

import errno
import io
import json
import shutil
import zipfile

import pytest

from tiny import EGGS, edited, stand_in
from tuff_course import archive, files
from tuff_course.errors import CourseError
from tuff_course.grading import faults, results_file
from tuff_course.grading.faults import MachineFault
from tuff_course.grading.grader import Checks, Grader
from tuff_course.grading.results import Grade, Verdict
from tuff_course.instructor.grade import open_grader
from tuff_course.submission import read_entries

NO_SYMBOLS = "valgrind:  Fatal error at startup: a function redirection"
NO_HEADER = "unit.cpp:1:10: error: 'algorithm' file not found [clang-diagnostic-error]"
LINKERS = ("ld", "ld.gold", "ld.mold")


@pytest.fixture(scope="module")
def builder(course):
    grader = open_grader(course)
    grader.prepare(course.assignment.tasks)
    return grader.builder


def grade(course, builder, checks=Checks(False, False), code=""):
    """Grades one task, as a student's own grader would. No cache has seen its text."""
    solution = edited(course.reference(), EGGS, "return 0;", f"return 0;  // Mine.\n{code}")
    grader = Grader(builder, isolated=True, seed=None, checks=checks)
    return grader.grade(solution, [course.assignment.task("egg_count")])


@pytest.mark.parametrize(
    "names, script, message",
    [
        (["valgrind"], f'echo "{NO_SYMBOLS}"; exit 1', "function redirection.*libc6-dbg"),
        (["valgrind"], 'for last; do :; done; exec "$last"', "it wrote no report"),
        (["clang-tidy"], f'echo "{NO_HEADER}"; exit 1', r"'algorithm'.*libstdc\+\+-N-dev"),
        (["clang-tidy"], "exit 0", "misses a planted finding"),
        (["clang-tidy"], "kill -9 $$", "clang-tidy was killed"),
        (["as"], "kill -9 $$", "lack of memory.*Killed signal"),
        (["as"], "echo 'as: cannot write: No space left on device' >&2; exit 1", "disk full"),
        (["as"], "echo 'as: I am broken' >&2; exit 1", "even on the starter.*I am broken"),
        (LINKERS, "kill -9 $$", "lack of memory"),
        (LINKERS, "echo 'ld: I am broken' >&2; exit 1", "linker fails.*I am broken"),
        (["prlimit"], "echo 'prlimit: not permitted'; exit 1", "not be started: prlimit: not"),
    ],
)
def test_a_broken_tool_is_named(course, builder, tmp_path, monkeypatch, names, script, message):
    stand_in(monkeypatch, tmp_path, script, *names)
    checks = Checks(memory="valgrind" in names, lint="clang-tidy" in names)
    with pytest.raises(MachineFault, match=f"(?s){message}"):
        grade(course, builder, checks)


def test_a_missing_tool_is_named(course, builder, monkeypatch):
    which = shutil.which
    monkeypatch.setattr(shutil, "which", lambda name: None if name == "valgrind" else which(name))
    with pytest.raises(CourseError, match="valgrind is not installed"):
        grade(course, builder, Checks(lint=False))


def test_a_valgrind_that_fails_once_costs_nothing(course, builder, tmp_path, monkeypatch):
    script = f'mkdir "{tmp_path}/failed" && exit 1; exec "{shutil.which("valgrind")}" "$@"'
    stand_in(monkeypatch, tmp_path, script, "valgrind")
    assert grade(course, builder, Checks(lint=False)).score == 60
    assert (tmp_path / "failed").exists()


def test_a_test_that_is_killed_once_costs_nothing(course, builder, tmp_path, monkeypatch):
    once = f'mkdir "{tmp_path}/killed" 2>/dev/null && kill -9 $$'
    kill = f'case "$*" in *nofile=64*) {once};; esac'  # Tools may open more files than tests.
    stand_in(monkeypatch, tmp_path, f'{kill}; exec "{shutil.which("prlimit")}" "$@"', "prlimit")
    assert grade(course, builder).score == 60
    assert (tmp_path / "killed").exists()


def test_a_failure_on_a_full_disk_is_no_verdict(course, builder, monkeypatch):
    monkeypatch.setattr(faults, "_LEAST_FREE_BYTES", 1 << 62)
    with pytest.raises(MachineFault, match="is full"):
        grade(course, builder, code="no_such_name();")


@pytest.mark.parametrize("code", ["#error No space left on device", '#include "absent.h"'])
def test_a_students_own_error_stays_theirs(course, builder, code):
    assert grade(course, builder, code=code).results[0].problems[0].verdict is Verdict.COMPILE_ERROR


def test_an_archive_that_cannot_be_unpacked_for_want_of_room_is_not_empty(monkeypatch):
    class FullFile(io.BytesIO):
        def write(self, data):
            raise OSError(errno.ENOSPC, "No space left on device")

    inner = files.zipped({EGGS: b"code"})
    entries = [archive.Entry("work.zip", lambda: io.BytesIO(inner))]
    assert zipfile.is_zipfile(io.BytesIO(inner)) and read_entries(entries, [EGGS]).texts
    monkeypatch.setattr(archive.tempfile, "TemporaryFile", FullFile)
    with pytest.raises(OSError, match="No space"):
        read_entries(entries, [EGGS])


def test_a_fault_takes_back_the_score_so_far(tmp_path):
    for guard in (results_file.guaranteed, results_file.only_if_finished):
        path = tmp_path / guard.__name__
        with pytest.raises(MachineFault), guard(path):
            results_file.write(path, Grade(()))
            raise MachineFault("it broke", "Mend it.")
    kept = json.loads((tmp_path / "guaranteed").read_text())
    assert "it broke" in kept["output"] and "score" not in kept
    assert not (tmp_path / "only_if_finished").exists()
