"""`make talks` on the real assignments, for right, wrong, looping, broken and blank code."""

import dataclasses
import html
import re

import pytest

from browser import open_browser
from tiny import REPOSITORY
from tuff_course.errors import CourseError
from tuff_course.grading import traces
from tuff_course.grading.grader import Checks, Grader
from tuff_course.instructor.authorship.cohort import Supplied
from tuff_course.instructor.authorship.examiner import prove_topics
from tuff_course.instructor.authorship.talks import write_talks
from tuff_course.instructor.authorship.topics import read_topics
from tuff_course.instructor.classroom import store
from tuff_course.instructor.classroom.student import Student
from tuff_course.instructor.course import Course
from tuff_course.instructor.grade import open_grader
from tuff_course.instructor.mistakes import load_mistakes
from tuff_course.solution import Solution
from tuff_course.submission import read_submission

WITH_RUNS = ["advanced", "executors"]
GROUP = "<script>Ann</script>", "Ben"


def in_every_next(solution, code):
    opening = re.compile(r"(Executor::Next\(.*\{\n)")
    return Solution({p: opening.sub(rf"\1{code}\n", text) for p, text in solution.texts.items()})


@pytest.fixture(scope="module", params=WITH_RUNS)
def real_course(request):
    return Course.open(REPOSITORY, request.param)


@pytest.fixture(scope="module")
def talks(real_course, tmp_path_factory):
    course, output = real_course, tmp_path_factory.mktemp(real_course.assignment.name)
    reference, task = course.reference(), read_topics(course)[0].task
    wrong = next(mistake for mistake in load_mistakes(course) if mistake.task == task).solution
    solutions = {
        "alternative": read_submission(course.folder / "alternative", course.assignment.files),
        "group": reference,
        "wrong": wrong,
        "looping": in_every_next(reference, "for (volatile bool on = true; on;) {}"),
        "broken": in_every_next(reference, "oops </pre><img src=x>;"),
        "blank": Supplied(course).starter,
        "empty": Solution({}),
    }
    for key, solution in solutions.items():
        students = tuple(map(Student, GROUP if key == "group" else [key]))
        store.put(output, key, store.Receipt(course.assignment.name, key, students), solution)

    checks = Checks(memory=False, lint=False)
    grader = Grader(open_grader(course).builder, isolated=True, seed=course.seed, checks=checks)
    grader.makes_traces = True
    traces.save_all(grader.grade(wrong, [task]), output / "students/wrong/traces")
    assert write_talks(course, str(output), "", "auto", jobs=2)
    return output / "talks"


def sections(page):
    """Returns the text of each student's section, by their name."""
    found = re.findall(r"(?s)<section><h.>(.*?)(?: · .*?)?</h.>(.*?)</section>", page.read_text())
    return {html.unescape(name): html.unescape(text) for name, text in found}


def test_right_code_is_asked_about_a_join_a_blocking_operator_and_a_restart(talks):
    sheets, answers = sections(talks / "sheets.html"), sections(talks / "answers.html")
    for name in ("alternative", *GROUP):
        join, blocking = re.findall(r"<h2>(\w+):", sheets[name])
        assert join.endswith("_join") and blocking in ("aggregation", "sort", "top_n")
        assert sheets[name].count("The calls so far") == 2
        assert sheets[name].count("calls Init again") == 1
        assert "fails a test" not in sheets[name]
        assert "The whole pass" in answers[name] and "The whole pass" not in sheets[name]
    assert sheets[GROUP[0]] != sheets[GROUP[1]]


def test_code_that_is_not_right_gets_a_sheet_that_says_so(talks):
    sheets, answers = sections(talks / "sheets.html"), sections(talks / "answers.html")
    assert sheets["wrong"].count("fails a test") == 1 and sheets["wrong"].count("<h2>") == 2
    assert "fails a test" in sheets["looping"] and "ends here: timeout" in answers["looping"]
    assert "oops" in sheets["broken"] and "compile error" in answers["broken"]
    assert "no code to ask about" in sheets["blank"] and sheets["blank"] == sheets["empty"]


def test_each_sheet_prints_whole_on_one_page(talks):
    with open_browser() as browser:
        browser.open(talks / "sheets.html")
        count = len(browser.texts("section"))
        assert count == 8 and not browser.clips("section, pre") and not browser.texts("script, img")
        assert browser.printed_pages(8.27, 11.69) == browser.printed_pages(8.5, 11) == count


def test_a_topic_that_names_absent_rows_stops_the_command(real_course):
    topic = read_topics(real_course)[0]
    topic = dataclasses.replace(topic, cases=dataclasses.replace(topic.cases, rows=((2, 999),)))
    with pytest.raises(CourseError, match="talk.toml, topic of .* rows that"):
        prove_topics(open_grader(real_course), real_course.reference(), [topic])


def test_without_runs_a_sheet_asks_about_the_code(tmp_path):
    course = Course.open(REPOSITORY, "buffer")
    for key, solution in (("solved", course.reference()), ("blank", Supplied(course).starter)):
        store.put(tmp_path, key, store.Receipt("buffer", key, (Student(key),)), solution)
    assert write_talks(course, str(tmp_path), "", "auto", jobs=2)
    sheets = sections(tmp_path / "talks/sheets.html")
    pool, other = re.findall(r"<h2>(\w+):", sheets["solved"])
    assert pool.endswith("_pool") and other in ("clock", "lru_k", "page_guard")
    assert "stopped a run" not in sheets["solved"] and "no code to ask about" in sheets["blank"]
    with open_browser() as browser:
        browser.open(tmp_path / "talks/sheets.html")
        assert not browser.clips("section, pre")
