"""The seed must not decide a score: every race is caught, and every right solution passes."""

import json
import os
import subprocess
from dataclasses import replace

import pytest

from tiny import REPOSITORY
from tuff_course.grading.grader import TESTS_ONLY
from tuff_course.grading.parallel import run_all
from tuff_course.instructor.course import Course
from tuff_course.instructor.grade import open_students_grader
from tuff_course.instructor.mistakes import load_mistakes
from tuff_course.submission import read_submission

COURSE = Course.open(REPOSITORY, "buffer")
RACES = [
    mistake
    for mistake in load_mistakes(COURSE)
    if mistake.description.startswith(("Race:", "Deadlock:", "Livelock:"))
]
RIGHT = {
    "reference": COURSE.reference(),
    "alternative": read_submission(COURSE.folder / "alternative", COURSE.assignment.files),
}


@pytest.fixture(scope="module")
def grader():
    return open_students_grader(COURSE, TESTS_ONLY)


def first_problems(grader, solution, task, seeds, folder):
    """Returns the first problem of the task under each seed, or None."""
    tests = grader.prepare([task])[task]
    program = grader.build([task], solution, folder)[task]

    def under(seed):
        attempts = (replace(program, seed=f"seed {seed}").run(test) for test in tests)
        return next((attempt.problem for attempt in attempts if attempt.problem), None)

    return run_all(under, range(seeds))


def test_there_are_enough_races():
    assert len(RACES) >= 15


@pytest.mark.parametrize("mistake", RACES, ids=lambda mistake: mistake.name)
def test_a_race_is_caught_and_named_under_every_seed(grader, mistake, tmp_path):
    problems = first_problems(grader, mistake.solution, mistake.task, 20, tmp_path)
    assert [problem and problem.hint_id in mistake.hints for problem in problems] == [True] * 20


@pytest.mark.parametrize("task", COURSE.assignment.tasks, ids=lambda task: task.name)
@pytest.mark.parametrize("name", RIGHT)
def test_a_right_solution_passes_under_every_seed(grader, name, task, tmp_path):
    assert first_problems(grader, RIGHT[name], task, 100, tmp_path) == [None] * 100


def test_a_replay_takes_the_same_steps_alone_under_valgrind_and_under_gdb(grader, tmp_path):
    (mistake,) = (mistake for mistake in RACES if mistake.name == "unlocks_before_wait")
    program = grader.build([mistake.task], mistake.solution, tmp_path)[mistake.task]
    problem = program.run(grader.prepare([mistake.task])[mistake.task][0]).problem
    assert problem.case.count("_s") == 2  # The fault needs two switches.

    recordings = []
    for tool in ([], ["valgrind", "--leak-check=full"], ["gdb", "-batch", "-ex", "run", "--args"]):
        trace = tmp_path / f"{len(recordings)}.jsonl"
        finished = subprocess.run(
            [*tool, program.path, f"--gtest_filter={problem.test}"],
            env={**os.environ, "TUFF_CASE": problem.case, "TUFF_TRACE_FILE": str(trace)},
            capture_output=True,
            text=True,
        )
        assert "deadlock: thread 2" in finished.stdout
        assert "valgrind" not in tool or "ERROR SUMMARY: 0 errors" in finished.stderr
        steps = [json.loads(line) for line in trace.read_text().splitlines()]
        recordings.append([{**step, "at": step.get("at", [])[:4]} for step in steps])
    assert len(recordings[0]) > 20 and recordings[0] == recordings[1] == recordings[2]
