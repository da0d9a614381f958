"""`make leaderboard`: the counts by which the class is ranked, for the student's own code."""

from .. import substitutes
from ..console import say
from ..errors import CourseError
from ..grading import leaderboard, report
from ..grading.builder import Builder
from ..grading.kit import Flavour, Kit
from .workspace import Workspace


def show_counts(workspace: Workspace) -> bool:
    assignment, handout = workspace.assignment, workspace.handout
    if not assignment.leaderboard:
        raise CourseError(f"the assignment {assignment.name} has no leaderboard")
    grade = workspace.grader().grade(workspace.solution)
    # The instructor's supplied code is optimised, which changes what is worth saving.
    builder = Builder(Kit(handout, Flavour.OPTIMISED), substitutes.for_tests(handout))
    standing = leaderboard.measure(builder, workspace.solution, grade, None)
    say("\n".join(report.standing_lines(standing)))
    if standing.counts:
        say("Lower is better. Your instructor's build differs a little, and so will its count.")
    return bool(standing.counts)
