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
HANDED_IN_FOR = [
    ("advanced", "executors"),
    *(("executors", name) for name in ("advanced", "buffer", "btree")),
]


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


def check_programs_of_buffer(folder):
    """`folder` holds the reference, and no other assignment."""
    said = in_shell(folder, "read 1")
    assert "without the assignment executors" in said and "Page 1 holds 10" in said
    assert "The hit did not wait" in make(folder, "demo").stdout
    assert "11,170 misses" in make(folder, "leaderboard").stdout
    assert "found nothing" in make(folder, "check-threads").stdout
    pool = folder / "src/buffer/buffer_pool_manager.cpp"
    right, hit = pool.read_text(), "replacer_->RecordHit(frame->GetId());"
    edit(pool, hit, f"PagePin pin(frame); lock.unlock(); {hit}")
    assert re.search(r"data race\n.*\n +src/buffer/", make(folder, "check-threads").stdout)
    pool.write_text(right)


def check_programs_of_btree(folder):
    assert "#1[20]" in in_shell(folder, "insert 10 20 30 5")
    assert "Loading 20000 keys" in make(folder, "demo").stdout
    assert "pages touched" in make(folder, "leaderboard").stdout
    assert "found nothing" in make(folder, "check-threads").stdout


def check_without_earlier_work(folder):
    """The shell names what is missing, and the tests of `advanced` still pass."""
    missing = in_shell(folder, "SELECT * FROM courses;", "WITHOUT=seq_scan")
    assert "seq_scan of assignment executors" in missing
    catalog = folder / "src/catalog/catalog.cpp"
    right = catalog.read_text()
    catalog.write_text("not C++")
    assert score(folder, "check-tests", "TASK=predicate_pushdown")[1] == {"passed"}
    catalog.write_text(right)


def test_one_folder_lasts_the_term(tmp_path):
    root = copy_of_repository(tmp_path / "course")
    names = read_syllabus(root).assignments
    folder = tmp_path / f"tuff-{names[0]}"
    expected = tuff("--sample", sql=QUERIES).stdout.decode()
    for name in names:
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
        if name == "buffer":
            check_programs_of_buffer(folder)
        elif name == "btree":
            check_programs_of_btree(folder)
        elif name == "recovery":
            assert "Recovery redoes 2 of the pages" in make(folder, "demo").stdout
            assert "found nothing" in make(folder, "check-threads").stdout
            assert in_shell(folder, QUERIES) == expected
        else:
            assert re.search(r"\b(\d+) of \1 plans ran", make(folder, "demo").stdout)
            assert in_shell(folder, QUERIES) == expected
        if name == "advanced":
            check_without_earlier_work(folder)


@pytest.mark.parametrize("handed_in, name", HANDED_IN_FOR)
def test_another_untouched_handout_earns_at_most_a_third_of_any_task(handed_in, name):
    assert make(REPOSITORY, "handout", f"ASSIGNMENT={handed_in}").returncode == 0
    submission = f"SUBMISSION=build/tuff-{handed_in}.zip"
    score(REPOSITORY, "grade", f"ASSIGNMENT={name}", submission)
    tests = json.loads((REPOSITORY / "build/results.json").read_text())["tests"]
    for task in Course.open(REPOSITORY, name).assignment.tasks:
        earned = sum(test["score"] for test in tests if test["tags"] == [task.name])
        assert earned <= task.points / 3


def test_a_part_of_the_engine_becomes_a_task_as_the_guide_says(tmp_path):
    root = copy_of_repository(tmp_path / "course")
    guide = (root / "docs/adding-a-task.md").read_text()
    task, suite = (re.search(f"```{kind}\n(.*?)```", guide, re.S)[1] for kind in ("toml", "cpp"))

    path = "src/concurrency/stamp_set.cpp"
    original = (root / path).read_text()
    body = re.compile(r"(?ms)(?<= \{\n)  const auto .*?\n(?=^\})")
    (root / path).write_text(
        body.sub(r"  // BEGIN SOLUTION(stamp_set)\n\g<0>  // END SOLUTION\n", original)
    )
    (root / "test/grading/stamp_set_test.cpp").write_text(suite)
    settings = root / "course/executors/assignment.toml"
    edit(settings, "points = 14", "points = 10")
    edit(settings, '[[task]]\nname = "limit"', f'{task}\n[[task]]\nname = "limit"')
    edit(settings, '"filter", ', '"stamp_set", "filter", ')
    naive = iter([
        "ranges_.push_back(range); std::ranges::sort(ranges_, {}, &StampRange::begin);",
        "return std::ranges::any_of(ranges_, [&](StampRange r) { return r.Contains(stamp); });",
    ])
    stand_in = root / "course/executors/stand_ins" / path
    stand_in.parent.mkdir(parents=True)
    stand_in.write_text(body.sub(lambda _: next(naive), original))

    assert make(root, "handout").returncode == 0
    folder = root / "build/handout"
    assert score(folder, "check-tests", "TASK=stamp_set") == (0, {"not_implemented"})
    Course.open(root, "executors").reference().write_to(folder)
    assert score(folder, "check-tests") == (100, {"passed"})
    assert score(root, "grade", f"SUBMISSION={folder}") == (100, {"passed"})
