"""`make grade-class`, `make merge-class` and the Gradescope bundle, on the tiny course."""

import json
import os
import shutil
import signal
import subprocess
import threading
import time
import zipfile

import pytest

from gradebook import table
from tiny import EGGS, SETTINGS, SYLLABUS, UNITS, edit, edited, make, stand_in
from tuff_course import files
from tuff_course.grading import results_file
from tuff_course.instructor import gradescope
from tuff_course.instructor.course import Course
from tuff_course.instructor.generator import generate

RETURN = "return eggs_so_far_;"
FORMULA = '=HYPERLINK("x");<img src=x onerror=alert(1)>'
SCORES = {"'" + FORMULA: "60", "broken": "0", "right": "100"}


def write_class(course, folder):
    course.reference().write_to(folder / "right")
    edited(course.reference(), EGGS, RETURN, f"return ++{RETURN[7:]}").write_to(folder / FORMULA)
    files.write(folder / "broken.zip", b"PK but no more")


def scores(output):
    return {row["Name"]: row["Score"] for row in table(output / "gradebook.csv")}


@pytest.fixture(scope="module")
def graded(course, tmp_path_factory):
    folder = tmp_path_factory.mktemp("class") / "it's $(a) class"
    write_class(course, folder / "in")
    finished = make(course.root, "grade-class", *arguments(folder))
    assert finished.returncode == 0, finished.stdout
    return folder


@pytest.fixture
def folder(graded, tmp_path):
    """A copy of the graded class that the test may change."""
    return shutil.copytree(graded, tmp_path / "class")


def arguments(folder):
    return "ASSIGNMENT=tiny", f"SUBMISSIONS={folder / 'in'}", f"OUTPUT={folder / 'out'}"


def test_each_student_gets_a_score_and_feedback(graded):
    assert scores(graded / "out") == SCORES
    wrong, broken, _ = table(graded / "out/gradebook.csv")
    assert (wrong["units"], wrong["egg_count"]) == ("40", "20")
    assert "Hint: Count again." in (graded / "out" / wrong["Feedback"]).read_text()
    assert "'broken.zip' is not a readable zip" in broken["Status"]
    assert json.loads((graded / "out/students/right/results.json").read_text())["score"] == 100


def test_the_platforms_gradebooks_have_their_columns(graded):
    points, *canvas = table(graded / "out/gradebook-canvas.csv")
    assert list(points)[:5] == ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
    assert (points["Student"], list(points.values())[5]) == ("Points Possible", "100")
    assert {row["Student"]: list(row.values())[5] for row in canvas} == SCORES
    moodle = table(graded / "out/gradebook-moodle.csv")
    assert {row["Full name"]: row["Grade"] for row in moodle} == SCORES
    assert {"Identifier", "Last modified (grade)"} <= set(moodle[0])


def test_the_page_has_the_figures_and_keeps_names_as_text(graded):
    page = (graded / "out/class.html").read_text()
    assert "3 submissions graded. Mean 53.3, median 60." in page
    assert "Wrong result. Count again." in page
    assert 'EggCountTest.None</td><td class="count">2</td><td class="count">100%' in page
    assert "leave out 1 unusable upload" in page and "Missing file" not in page
    assert page.index("<h2>Students") < page.index("<h2>Tests")
    nameless = (graded / "out/class-lecture.html").read_text()
    assert "Count again." in nameless and "broken" not in nameless and "img" not in nameless
    assert "<img" not in page and "&lt;img" in page


def test_only_what_changed_is_graded_again(course, folder):
    assert "0 to grade, 3 up to date" in make(course.root, "grade-class", *arguments(folder)).stdout
    edit(folder / "in/right" / UNITS, "return 12;", "return 13;")
    files.write(folder / "in" / FORMULA / "notes.txt", "not graded")
    assert "1 to grade, 2 up to date" in make(course.root, "grade-class", *arguments(folder)).stdout
    assert scores(folder / "out") == {**SCORES, "right": "60"}


def test_a_change_to_the_text_regrades_nobody_and_reaches_the_feedback(repository, folder):
    edit(repository / "course/tiny/hints.md", "Count again.", "Count once more.")
    edit(repository / SETTINGS, 'title = "Eggs"', 'title = "Hens"')
    files.write(repository / SYLLABUS, 'title = "Farming"')
    for page in ("course/tiny/assignment.md", "course/handout/README.md"):
        files.write(repository / page, (repository / page).read_text() + "More words.")
    assert "0 to grade, 3 up" in make(repository, "grade-class", *arguments(folder)).stdout
    feedback = folder / "out" / table(folder / "out/gradebook.csv")[0]["Feedback"]
    assert feedback.read_text().startswith("Farming: Hens (tiny)")
    for text in (feedback.read_text(), feedback.with_name("results.json").read_text()):
        assert "Hint: Count once more." in text and "Count again" not in text


def test_no_score_outlives_a_change_to_the_course(repository, folder):
    assert make(repository, "merge-class", *arguments(folder)).returncode == 0
    edit(repository / SETTINGS, "tiny-secret", "another")
    finished = make(repository, "merge-class", *arguments(folder))
    assert finished.returncode != 0 and "No score yet for 3 submissions" in finished.stdout
    assert set(scores(folder / "out").values()) == {""}


def test_shards_add_up_to_the_class(course, graded, folder):
    shutil.rmtree(folder / "out")
    assert "2 to grade" in make(course.root, "grade-class", *arguments(folder), "SHARD=1/2").stdout
    assert make(course.root, "merge-class", *arguments(folder)).returncode != 0
    assert "1 to grade" in make(course.root, "grade-class", *arguments(folder), "SHARD=2/2").stdout
    assert make(course.root, "merge-class", *arguments(folder)).returncode == 0
    for name in ("gradebook.csv", "class.html"):
        assert (folder / "out" / name).read_bytes() == (graded / "out" / name).read_bytes()


def test_an_interrupted_run_resumes(course, folder):
    shutil.rmtree(folder / "out")
    edited(course.reference(), EGGS, RETURN, "for (;;) {}").write_to(folder / "in/right")
    command = ["make", "grade-class", *arguments(folder), "JOBS=1"]
    with subprocess.Popen(command, cwd=course.root, start_new_session=True) as run:
        while run.poll() is None and not (folder / "out/students/broken/record.json").exists():
            time.sleep(0.01)
        os.killpg(run.pid, signal.SIGKILL)
    assert "1 to grade, 2 up to date" in make(course.root, "grade-class", *arguments(folder)).stdout
    assert scores(folder / "out") == {**SCORES, "right": "60"}


@pytest.mark.parametrize(
    "argument, message",
    [
        ("SHARD=3/2", "SHARD must be like 2/8"),
        ("PLATFORM=canvass", "did you mean 'canvas'"),
        ("GRADEBOOK=nowhere.csv", "no file at 'nowhere.csv'"),
        ("JOBS=0", "JOBS must be a positive"),
        ("SUBMISSIONS=nowhere", "no folder or archive at 'nowhere'"),
        ("SANDBOX=bubblewarp", "did you mean 'bubblewrap'"),
    ],
)
def test_a_mistaken_command_is_explained(course, folder, argument, message):
    shutil.rmtree(folder / "out")
    assert message in make(course.root, "grade-class", *arguments(folder), argument).stdout


@pytest.fixture(scope="module")
def autograder(course, tmp_path_factory):
    """The bundle, unpacked as Gradescope would and set up, with the reference submitted."""
    assert make(course.root, "gradescope", "ASSIGNMENT=tiny").returncode == 0
    root = tmp_path_factory.mktemp("autograder")
    zipfile.ZipFile(course.root / "build/gradescope-tiny.zip").extractall(root / "source")
    run_script(root, "setup.sh")
    course.reference().write_to(root / "submission")
    return root


def run_script(root, name):
    script = (root / "source" / name).read_text().replace("/autograder", str(root))
    subprocess.run(["bash", "-c", script], check=True)


def results_in(autograder):
    return json.loads((autograder / "results/results.json").read_text())


def test_the_bundle_grades_with_the_same_course(course, autograder):
    assert generate(Course.open(autograder / "source", "tiny")) == generate(course)
    run_script(autograder, "run_autograder")
    assert results_in(autograder)["score"] == 100
    assert "Received:   the files of `tiny`" in results_in(autograder)["output"]
    assert "EggCountTest.Debt" in [test["name"] for test in results_in(autograder)["tests"]]


def test_a_tool_that_breaks_after_the_setup_leaves_no_results(autograder, tmp_path, monkeypatch):
    stand_in(monkeypatch, tmp_path, "exit 1", "nm")
    with pytest.raises(subprocess.CalledProcessError):
        run_script(autograder, "run_autograder")
    assert not (autograder / "results/results.json").exists()


def test_at_the_deadline_what_was_earned_so_far_stands(autograder, monkeypatch):
    timers, write = [], results_file.write

    def write_and_run_out_of_time(path, grade, *warning):
        write(path, grade, *warning)
        if grade.score > 0:
            timers[0].function()

    monkeypatch.setattr(threading.Timer, "start", lambda timer: timers.append(timer))
    monkeypatch.setattr(results_file, "write", write_and_run_out_of_time)
    monkeypatch.setattr(gradescope, "_jobs_that_fit", lambda: 1)
    assert gradescope.run(autograder / "source", "tiny") and timers[0].interval == 540
    assert "did not finish within 540 s" in results_in(autograder)["output"]
    assert results_in(autograder)["score"] == 14  # One test, less the checks that were not run.
