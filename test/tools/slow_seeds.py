"""The seed must not decide a score: every race is caught, and every right solution passes."""

import functools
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

COURSES = {name: Course.open(REPOSITORY, name) for name in ("buffer", "btree", "recovery")}
RACES = [
    pytest.param(name, mistake, id=f"{name}-{mistake.name}")
    for name, course in COURSES.items()
    for mistake in load_mistakes(course)
    if mistake.description.startswith(("Race:", "Deadlock:", "Livelock:"))
]
TASKS = [
    pytest.param(name, task, id=f"{name}-{task.name}")
    for name, course in COURSES.items()
    for task in course.assignment.tasks
]


@functools.cache
def grader_of(name):
    return open_students_grader(COURSES[name], TESTS_ONLY)


def first_problems(grader, solution, task, seeds, folder):
    """Returns the first problem of the task under each seed, or None."""
    tests = grader.prepare([task])[task]
    program = grader.build([task], solution, folder)[task]

    def under(seed):
        attempts = (replace(program, seed=f"seed {seed}").run(test) for test in tests)
        return next((attempt.problem for attempt in attempts if attempt.problem), None)

    return run_all(under, range(seeds))


def test_there_are_enough_races():
    assert len(RACES) >= 20


@pytest.mark.parametrize("name, mistake", RACES)
def test_a_race_is_caught_and_named_under_every_seed(name, mistake, tmp_path):
    problems = first_problems(grader_of(name), mistake.solution, mistake.task, 20, tmp_path)
    assert [problem and problem.hint_id in mistake.hints for problem in problems] == [True] * 20


@pytest.mark.parametrize("name, task", TASKS)
@pytest.mark.parametrize("right", ["reference", "alternative"])
def test_a_right_solution_passes_under_every_seed(right, name, task, tmp_path):
    course = COURSES[name]
    solution = course.reference()
    if right == "alternative":
        solution = read_submission(course.folder / right, course.assignment.files)
    assert first_problems(grader_of(name), solution, task, 100, tmp_path) == [None] * 100


def test_a_replay_takes_the_same_steps_alone_under_valgrind_and_under_gdb(tmp_path):
    grader, bank = grader_of("buffer"), load_mistakes(COURSES["buffer"])
    (mistake,) = (mistake for mistake in bank if mistake.name == "unlocks_before_wait")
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
