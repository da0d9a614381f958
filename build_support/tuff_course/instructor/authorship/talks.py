"""`make talks`: a sheet for each student, and the answers apart."""

import random
import shutil

from ... import files
from ...console import Style, paint, say
from ...errors import CourseError
from ...grading.parallel import run_all
from ...text import counted, head
from ..classroom.store import StoredSubmission, output_folder
from ..classroom.term import Term
from ..course import Course
from ..grade import open_grader, secret_files
from ..sandbox import open_sandbox
from .cohort import read_class
from .examiner import Examiner, prove_topics
from .sheets import Sheet, answers_page, sheets_page
from .topics import read_topics


def write_talks(course: Course, given_output: str, seed: str, sandbox: str, jobs: int) -> bool:
    """Succeeds unless the machine failed on a submission."""
    output = output_folder(course, given_output)
    topics, submissions = read_topics(course), read_class(course, output)
    term = Term(course, output)
    private = [*secret_files(course), *submissions[0].folder.glob("*.json")]
    grader = open_grader(course, open_sandbox(course.root, sandbox, private))
    grader.prepare(course.assignment.tasks)
    grader.shows_progress = False
    prove_topics(grader, course.reference(), topics)
    grader.workers = 1

    def examine(submission: StoredSubmission) -> list[Sheet]:
        """Each member of a group gets questions of their own."""
        names = term.names_in(submission)
        # The grader has saved a trace of each failed test that has one.
        failed = [page.stem for page in submission.folder.glob("traces/*.html")]
        try:
            with files.scratch() as folder:
                examiner = Examiner(grader, submission.solution(), folder)
                seeds = (files.digest(course.seed, seed, submission.key, name) for name in names)
                rngs = map(random.Random, seeds)
                return [examiner.sheet(*each, topics, failed) for each in zip(names, rngs)]
        except (CourseError, OSError) as error:
            say(paint(f"{submission.name} has no sheet: {head(str(error), 1)}", Style.RED))
            return []

    made = run_all(examine, submissions, "Running each student's code", jobs)
    folder, title = output / "talks", course.assignment.title
    shutil.rmtree(folder, ignore_errors=True)
    for submission, own in zip(submissions, made):
        if own:
            files.write(folder / "students" / f"{submission.key}.html", sheets_page(title, own))
    sheets = [sheet for own in made for sheet in own]
    files.write(folder / "sheets.html", sheets_page(title, sheets))
    files.write(folder / "answers.html", answers_page(title, sheets))
    say(f"Wrote sheets.html ({counted(len(sheets), 'page')}) and answers.html in {folder}.")
    return all(made)
