"""The real course, as a student goes through its term and as an instructor adds a task to it."""

import json
import re
import shutil
import zipfile
from pathlib import Path

import pytest

from programs import tuff
from tiny import REPOSITORY, edit, make
from tuff_course.instructor.course import Course
from tuff_course.instructor.syllabus import read_syllabus

QUERIES = Path(__file__).with_name("term_queries.sql").read_text()


def copy_of_repository(root):
    return shutil.copytree(REPOSITORY, root, ignore=shutil.ignore_patterns("build", ".git"))


def score(folder, *arguments):
    output = make(folder, *arguments).stdout
    results = json.loads((folder / "build/results.json").read_text())
    assert results["tests"], output
    return results["score"], {test["extra_data"]["verdict"] for test in results["tests"]}


def in_shell(folder, sql, *arguments):
    """Returns what the shell prints, without the lines about building it."""
    output = make(folder, "shell", *arguments, input=sql, timeout=3600).stdout
    return re.sub(r"\A(?:Compiling.*\n)*", "", output)


def test_one_folder_lasts_the_term(tmp_path):
    root, folder = copy_of_repository(tmp_path / "course"), tmp_path / "tuff-executors"
    expected = tuff("--sample", sql=QUERIES).stdout.decode()
    for name in read_syllabus(root).assignments:
        assert make(root, "handout", f"ASSIGNMENT={name}").returncode == 0
        handout = root / f"build/tuff-{name}.zip"
        if folder.exists():
            assert make(folder, "update", f"HANDOUT={handout}").returncode == 0
        else:
            zipfile.ZipFile(handout).extractall(tmp_path)
        blank, verdicts = score(folder, "check-tests")
        assert blank == 0 and verdicts <= {"not_implemented", "waiting"}

        Course.open(root, name).reference().write_to(folder)
        assert score(folder, "check-tests") == (100, {"passed"})
        assert make(folder, "check-my-tests").returncode == 0
        assert re.search(r"\b(\d+) of \1 plans ran", make(folder, "demo").stdout)
        assert in_shell(folder, QUERIES) == expected

    # Without the student's earlier work, the shell names what is missing, and the tests still pass.
    missing = in_shell(folder, "SELECT * FROM courses;", "WITHOUT=seq_scan")
    assert "seq_scan of assignment executors" in missing
    (folder / "src/catalog/catalog.cpp").write_text("not C++")
    assert score(folder, "check-tests", "TASK=predicate_pushdown")[1] == {"passed"}


@pytest.mark.parametrize("handed_in, name", [("advanced", "executors"), ("executors", "advanced")])
def test_another_untouched_handout_earns_at_most_a_third_of_any_task(handed_in, name):
    assert make(REPOSITORY, "handout", f"ASSIGNMENT={handed_in}").returncode == 0
    submission = f"SUBMISSION=build/tuff-{handed_in}.zip"
    score(REPOSITORY, "grade", f"ASSIGNMENT={name}", submission)
    tests = json.loads((REPOSITORY / "build/results.json").read_text())["tests"]
    for task in Course.open(REPOSITORY, name).assignment.tasks:
        earned = sum(test["score"] for test in tests if test["tags"] == [task.name])
        assert earned <= task.points / 3


def test_clock_becomes_a_task_as_the_guide_says(tmp_path):
    root = copy_of_repository(tmp_path / "course")
    guide = (root / "docs/adding-a-task.md").read_text()
    task, suite = (re.search(f"```{kind}\n(.*?)```", guide, re.S)[1] for kind in ("toml", "cpp"))

    def mark(path, first, last):
        edit(root / path, first, f"  // BEGIN SOLUTION(clock)\n{first}")
        edit(root / path, last, f"{last}\n  // END SOLUTION")

    mark("src/buffer/clock_replacer.cpp", "  // The first turn", "  return std::nullopt;")
    mark("src/include/buffer/clock_replacer.h", "  frame_id_t hand_", "hand_ = 0;")
    (root / "test/grading/clock_test.cpp").write_text(suite)
    settings = root / "course/executors/assignment.toml"
    edit(settings, "points = 14", "points = 10")
    edit(settings, '[[task]]\nname = "limit"', f'{task}\n[[task]]\nname = "limit"')
    edit(settings, '["filter", ', '["clock", "filter", ')
    stand_in = root / "course/executors/stand_ins/src/buffer/clock_replacer.cpp"
    stand_in.parent.mkdir(parents=True)
    stand_in.write_text(re.sub(
        r"(?s)// BEGIN SOLUTION.*// END SOLUTION",
        "for (frame_id_t f = 0; f < referenced_.size(); ++f) { if (is_evictable(f)) { return f; } }"
        " return std::nullopt;",
        (root / "src/buffer/clock_replacer.cpp").read_text(),
    ))

    assert make(root, "handout").returncode == 0
    folder = root / "build/handout"
    assert score(folder, "check-tests", "TASK=clock") == (0, {"not_implemented"})
    Course.open(root, "executors").reference().write_to(folder)
    edit(folder / "src/include/buffer/clock_replacer.h", " private:", " private: long mine_[99]{};")
    assert score(folder, "check-tests") == (100, {"passed"})
    assert score(root, "grade", f"SUBMISSION={folder}") == (100, {"passed"})
