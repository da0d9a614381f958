"""Reads what `make grade-class` writes, and stands in for the grader where nothing is compiled."""

import csv

from tuff_course.grading.results import Attempt, Grade, GradedTest, Problem, TaskResult, Verdict


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def column(path, heading, by="Name"):
    return {row[by]: row[heading] for row in table(path)}


def grade_by_comparing(course, solution):
    """A task earns its points if its files are the reference's."""
    reference, results = course.reference(), []
    for task in course.assignment.tasks:
        is_right = all(solution.texts.get(path) == reference.texts[path] for path in task.files)
        problem = None if is_right else Problem(Verdict.WRONG_RESULT, "it differs")
        results.append(TaskResult(task, (Attempt(GradedTest(f"{task.suite}.Same"), problem),)))
    return Grade(tuple(results))
