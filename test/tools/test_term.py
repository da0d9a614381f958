"""Plays the term of the instructor's guide, on the tiny course. All names are placeholders."""

import shutil

from gradebook import column, table
from tiny import EGGS, PRICE, SETTINGS, SYLLABUS, edit, edited, make
from tuff_course import files
from tuff_course.instructor.course import Course

POLICY = """
time_zone = "Europe/Paris"
[late]
percent_per_day = 10
slip_days = 1
[assignment.tiny]
due = "2027-02-12 23:59"
[assignment.baskets]
due = "2027-03-12 23:59"
"""
ROSTER = "Name,ID\nAnn One,1\nBo Two,2\nCy Three,3\nDi Four,4\n"
TIMES = """Student,Assignment,Time
Cy Three,tiny,2027-02-15 10:00
Cy Three,baskets,2027-03-13 10:00
Bo Two,baskets,2027-03-15 10:00
"""
ADJUSTMENTS = """Student,Assignment,Kind,Value,Reason
Bo Two,baskets,extension,3,Was ill
Di Four,tiny,override,70,Oral exam instead
"""
WRONG_PRICE = """int sum = 1;
  for (int left = eggs; left > 0; --left) {
    sum += CentsForAnEgg();
  }
  return sum;"""


def test_a_term(term, tmp_path):
    def run(*arguments):
        finished = make(term, *arguments)
        assert finished.returncode == 0, finished.stdout
        return finished.stdout

    def hand_in(assignment, **solutions):
        for student, solution in solutions.items():
            solution.write_to(tmp_path / "download" / student)
        said = run("grade-class", f"ASSIGNMENT={assignment}", f"SUBMISSIONS={tmp_path}/download")
        shutil.rmtree(tmp_path / "download")
        return said

    def scores(assignment):
        return list(column(results / assignment / "gradebook.csv", "Score").values())

    results = term / "build/class"
    edit(term / SETTINGS, "memory_percent = 20", "memory_percent = 0")
    edit(term / SETTINGS, "lint_percent = 10", "lint_percent = 0")
    files.write(term / SYLLABUS, (term / SYLLABUS).read_text() + POLICY)
    files.write(term / "course/roster.csv", ROSTER)
    eggs, baskets = (Course.open(term, name).reference() for name in ("tiny", "baskets"))

    # The first assignment. The text never spoke of debts, but a hidden test asks for them.
    no_debts = edited(eggs, EGGS, "dozens == 0", "dozens <= 0")
    hand_in("tiny", Ann_One=eggs, Bo_Two=no_debts)
    assert scores("tiny") == ["100", "80", "0", "0"]

    files.write(term / "course/times.csv", TIMES)
    assert "1 to grade, 2 up to date" in hand_in("tiny", Cy_Three=eggs)
    files.write(term / "course/adjustments.csv", ADJUSTMENTS)
    run("merge-class", "ASSIGNMENT=tiny")
    assert scores("tiny") == ["100", "80", "80", "70"]  # Cy: three days late, one a slip day.

    # The corrected test regrades everybody, though the downloads are gone.
    hidden = term / "course/tiny/hidden/egg_count_test.cpp"
    edit(hidden, "-12, [] { return CountEggs(-1)", "36, [] { return CountEggs(3)")
    assert "3 to grade" in run("grade-class", "ASSIGNMENT=tiny")
    assert scores("tiny") == ["100", "100", "80", "70"]

    # The second assignment. Di hands in Ann's wrong answer, with other names.
    anns = edited(baskets, PRICE, "return eggs * CentsForAnEgg();", WRONG_PRICE)
    copy = edited(anns, PRICE, WRONG_PRICE, WRONG_PRICE.replace("sum", "cost").replace("left", "n"))
    hand_in("baskets", Ann_One=anns, Bo_Two=baskets, Cy_Three=baskets, Di_Four=copy)
    run("similarity", "ASSIGNMENT=baskets")
    closest = table(results / "baskets/similarity.csv")[0]
    assert (closest["Student"], closest["Other"]) == ("Ann_One", "Di_Four")
    assert scores("baskets") == ["50", "100", "90", "50"]  # Cy has no slip day left.
    feedback = (results / "baskets/students/Bo_Two/feedback.txt").read_text()
    assert "Extension:  3 days. Reason: Was ill" in feedback

    rows = table(results / "gradebook-term.csv")
    assert [(row["Name"], row["Percent"], row["Slip days used"]) for row in rows] == [
        ("Ann One", "75", "0"),
        ("Bo Two", "100", "0"),
        ("Cy Three", "85", "1"),
        ("Di Four", "60", "0"),
    ]
