"""How a recording becomes questions, and how they fit on a sheet. slow_talks.py runs code."""

import random
import re

import pytest

from tiny import REPOSITORY
from tuff_course.errors import CourseError
from tuff_course.grading.results import Problem, Verdict
from tuff_course.instructor.authorship import sheets
from tuff_course.instructor.authorship.excerpt import excerpt
from tuff_course.instructor.authorship.questions import Question, Run, about_failure, about_success
from tuff_course.instructor.authorship.steps import steps_of
from tuff_course.instructor.authorship.topics import read_topics
from tuff_course.instructor.course import Course

JOIN = [{"name": "Join", "parent": None}, *[{"name": "Values", "parent": 0}] * 2]
START = "Init:0 Init:1 done:1 done:0 Next:0 Next:1 row:1:a Init:2 done:2 Next:2 row:2:x row:0:a:x "
# The contract checker asks twice more after each false.
WHOLE = (
    START + "Next:0 " + "Next:2 end:2 " * 3 + "Next:1 row:1:b Init:2 done:2 Next:2 row:2:x "
    "row:0:b:x Next:0 " + "Next:2 end:2 " * 3 + "Next:1 end:1 " * 3 + "end:0 " + "Next:0 end:0 " * 2
)
MORE = Question("Why?", "Because.")


def steps(text, operators=JOIN):
    parts = (word.split(":") for word in text.split())
    records = [dict(event=e, operator=int(at), values=row, text="") for e, at, *row in parts]
    return steps_of("Join", operators, records)


def test_the_shown_steps_and_the_answer_are_the_start_of_the_run():
    told = [str(step) for step in steps(WHOLE)]
    assert told[7:13] == [
        "The parent calls Next.",
        "  inner.Next gives false",
        "  outer.Next gives (b)",
        "  inner.Init",
        "  inner.Next gives (x)",
        "  returns (b, x)",
    ]
    stops = set()
    for seed in range(30):
        run = about_success("", steps(WHOLE), MORE, random.Random(seed), restart=True)
        *answer, summary = run.questions[0].answer.split("\n")
        shown = [*map(str, run.so_far), *answer]
        assert shown == told[:len(shown)] and answer[-1].startswith("  returns (")
        assert summary == "The whole pass: 2 rows: (a, x) (b, x)" and run.questions[1:] == [MORE]
        stops.add(len(run.so_far))
    assert len(stops) > 2


def test_a_restart_counts_only_the_students_calls():
    run = about_success("", steps(WHOLE + START + WHOLE), MORE, random.Random(0), restart=True)
    assert run.questions[2].answer == (
        "outer.Init 1 time, outer.Next 3 times, inner.Init 2 times, inner.Next 4 times.\n"
        "2 rows: (a, x) (b, x)"
    )


@pytest.mark.parametrize("run", [steps(""), steps(START), steps(WHOLE, [JOIN[0], *JOIN[:2]])])
def test_an_unfinished_or_ambiguous_run_gives_no_question(run):
    assert about_success("", run, MORE, random.Random(0), restart=True) is None


@pytest.mark.parametrize(
    "rest, wrong, ending",
    [
        ("Next:0 end:0 Next:0 end:0", 14, "  returns false"),
        ("Next:0 Next:2", 14, "  The recording ends here: crash."),
        ("Next:0 " + "Init:2 done:2 " * 500, 1013, "  inner.Init\n  and so on"),
    ],
)
def test_a_failure_stops_in_the_call_that_goes_wrong(rest, wrong, ending):
    run = about_failure("", steps(START + rest), wrong, Problem(Verdict.CRASH, "bad", hint="Look."))
    assert str(run.so_far[7]) == "The parent calls Next." and len(run.so_far) <= 10
    assert run.questions[0].answer.endswith(ending) and len(run.questions[0].answer) < 300
    assert run.questions[1].answer == "bad\nLook."


def source_of(**lengths):
    bodies = {name: f"  {name}_work();  // The answer.\n" * size for name, size in lengths.items()}
    functions = (f"void AExecutor::{name}() {{\n{body}}}\n\n" for name, body in bodies.items())
    return f'#include "a.h"\nnamespace tuff {{\n{"".join(functions)}}}  // namespace tuff\n'


def test_an_excerpt_keeps_line_numbers_and_drops_comments():
    assert excerpt(source_of(Next=1), 9, 80) == [
        "  3 void AExecutor::Next() {", "  4   Next_work();", "  5 }"
    ]


def test_an_excerpt_that_is_too_long_keeps_next_and_says_what_is_left_out():
    source = source_of(Helper=30, Load=20, Init=2, Next=20).replace("Load_work", "a.Next", 1)
    assert "".join(excerpt(source, 22, 80)).count("_work") == 71
    lines = excerpt(source, 15, 80)
    assert set(re.findall(r"(\w+)_work", "".join(lines))) == {"Load", "Init", "Next"}
    assert lines[-1] == "[No room for all of lines 3-34.]"


def test_a_statement_is_not_joined_to_a_condition_that_it_is_not_under():
    source = "void F() {\n  if (a) b();\n  c();\n  if (d)\n    e();\n  f();\n  g();\n}"
    lines = [line[4:].strip() for line in excerpt(source, 6, 20)]
    assert lines == ["void F() {", "if (a) b();", "c();", "if (d)", "e();", "f(); g(); }"]


@pytest.mark.parametrize("sizes", [(5, 500), (500, 5), (500, 500), (150, 150)])
def test_two_parts_never_take_more_than_the_page(sizes):
    run = Run("<b>Table\n" * 99, steps(WHOLE * 9), [MORE])
    sources = (source_of(Init=10, Next=size, Other=10) + "x" * 9999 for size in sizes)
    sheet = sheets.Sheet("<i>", [sheets.Part("task", "a.cpp", text, run) for text in sources], [])
    page = sheets.sheets_page("Title", [sheet])
    heights = [listing.count("\n") + 1 for listing in re.findall(r"(?s)<pre>(.*?)</pre>", page)]
    assert max(heights[:2]) + max(heights[2:]) <= 72
    assert not re.search("<b>|<i>|Because", page)
    assert "Because" in sheets.answers_page("Title", [sheet])


@pytest.mark.parametrize("path", sorted(REPOSITORY.glob("course/*/talk.toml")), ids=str)
def test_each_topic_names_a_test_and_draws_several_cases(path):
    for topic in read_topics(Course.open(REPOSITORY, path.parent.name)):
        if cases := topic.cases:
            suite = (REPOSITORY / f"test/grading/{topic.task.name}_test.cpp").read_text()
            assert "TEST({}, {})".format(*cases.test.name.split(".")) in suite
            assert len({cases.draw_case(random.Random(seed)) for seed in range(30)}) > 10


@pytest.mark.parametrize(
    "written, cause",
    [
        (None, "there is no course/tiny/talk.toml"),
        ('task = "unit"', "unknown task 'unit'"),
        ('task = "units"\ntest = "Dozen"', "runs only of executors"),
        ('task = "egg_count"\nrows = ["4 of 3"]', "but has '4 of 3'"),
    ],
)
def test_a_fault_in_the_topics_is_named(repository, written, cause):
    if written:
        (repository / "course/tiny/talk.toml").write_text(f"[[topic]]\n{written}\n")
    with pytest.raises(CourseError, match=cause):
        read_topics(Course.open(repository, "tiny"))
