"""The grader's pages for failed cases: where they open, and what they take from a recording."""

import json
import re

import pytest

from tiny import REPOSITORY
from tuff_course.assignment import Component, Task
from tuff_course.grading import report, traces
from tuff_course.grading.results import Attempt, Grade, GradedTest, Problem, TaskResult, Verdict


def steps(text):
    """Reads steps such as `Next:0 row:0:7`."""
    parts = (word.split(":") for word in text.split())
    return [{"event": event, "operator": int(at), "values": row} for event, at, *row in parts]


PLAN = {"event": "plan", "operators": [{"name": "Limit"}, {"name": "Values", "parent": 0}]}
LIMIT_RUN = [PLAN, *steps("Init:0 done:0 Next:0 row:0:7 Next:0 row:0:8 Next:0 end:0 Next:0 end:0")]


def page_of(folder, records, summary="wrong", **fields):
    lines = (record if isinstance(record, str) else json.dumps(record) for record in records)
    (folder / "recording").write_text("\n".join(lines))
    problem = Problem(Verdict.WRONG_RESULT, summary, test="LimitTest.Stops", **fields)
    return traces.make_page(REPOSITORY / traces.VIEWER, folder / "recording", problem)


def records_in(page):
    data = re.search(r'<script id="data"[^>]*>(.*?)</script>', page, re.DOTALL)[1]
    return [json.loads(line) for line in data.split("\n")]


@pytest.mark.parametrize(
    "more, wrong_row, hint_id, step",
    [
        ("", 0, "", 4),
        ("", 2, "", 8),  # A row is missing, so the false is wrong.
        ("Init:0 done:0 Next:0 end:0", 0, "", 14),
        ("Next:0 Next:1", None, "", 12),  # A crash.
        ("Next:0 Next:1 error:1 error:0", None, "", 13),
        ("Next:0 Next:1 error:1 end:0 Next:0 end:0", None, "error_swallowed", 14),
    ],
)
def test_the_page_opens_at_the_first_wrong_step(tmp_path, more, wrong_row, hint_id, step):
    records = [*LIMIT_RUN, *steps(more), {"event": "wrong_row", "position": wrong_row}]
    assert records_in(page_of(tmp_path, records, hint_id=hint_id))[-1]["step"] == step


def test_only_well_formed_steps_are_kept(tmp_path):
    junk = ["</script>", "[" * 9999, *steps("Next:2 alert:0"), {"event": "row", "operator": True}]
    odd = {"event": "row", "operator": 1, "values": ["</script>", 5], "onload": "x"}
    *_, last_step, _ = kept = records_in(page_of(tmp_path, [*LIMIT_RUN, *junk, odd]))
    assert len(kept) == len(LIMIT_RUN) + 2
    assert last_step == {"event": "row", "operator": 1, "text": "", "values": ["</script>"]}


@pytest.mark.parametrize(
    "records", [[], [PLAN], [{"operators": [{"parent": 0}]}, *LIMIT_RUN[1:]]]
)
def test_there_is_no_page_without_a_plan_and_a_step(tmp_path, records):
    assert page_of(tmp_path, records) == ""


def test_a_long_recording_is_cut(tmp_path):
    assert records_in(page_of(tmp_path, LIMIT_RUN * 2000))[-1] == {"event": "cut"}


def test_the_report_links_to_the_page_and_old_pages_go(tmp_path):
    for name in ("LimitTest.Mended.html", "SortTest.Other.html"):
        (tmp_path / name).touch()
    problem = Problem(Verdict.CRASH, "crashed", test="LimitTest.Stops", trace_page="the page")
    task = Task("limit", 100, ("limit.cpp",), "", (), (), Component("limit", ("limit.cpp",), ()))
    grade = Grade((TaskResult(task, (Attempt(GradedTest(problem.test), problem),)),))
    page = tmp_path / "LimitTest.Stops.html"
    assert f"Step through it: {page.as_uri()}" in report.render(traces.save_all(grade, tmp_path))
    assert sorted(tmp_path.iterdir()) == [page, tmp_path / "SortTest.Other.html"]
    assert page.read_text() == "the page"
