"""Writes all that follows from the records: feedback, gradebooks and pages."""

import collections
from collections.abc import Iterator, Sequence
from datetime import datetime

from ... import files
from ...console import Style, paint, say
from ...text import counted
from . import leaderboard, overview, store
from .decisions import TIMES, Kind
from .feedback import FeedbackWriter
from .gradebooks import TERM_GRADEBOOK, write_gradebook, write_term_gradebook
from .marks import Mark
from .record import hints_of
from .term import Results, Term
from .uploads import Uploads, guessed_participants


def write_reports(term: Term, now: datetime) -> bool:
    """Succeeds if every student has a grade in the term's own assignment.

    The other assignments are written again too, because slip days tie them together.
    """
    marks = term.marks()
    warnings = [*term.decisions.warnings, *_about_the_term(term, marks[term.own.name])]
    for results in term.results:
        course, output, own = results.course, results.output, marks[results.name]
        hints = hints_of(course)
        FeedbackWriter(course, output, hints).write(own)
        write_gradebook(course, output, own)
        (uploads := Uploads(results, own, now)).write()
        files.write(output / "class.html", overview.render(course, hints, own, with_names=True))
        nameless = overview.render(course, hints, own, with_names=False)
        files.write(output / "class-lecture.html", nameless)
        leaderboard.write(course, output, own)
        if results is term.own:
            warnings += [*uploads.warnings, *_about_the_assignment(results, own)]
            warnings += _about_the_grades(results, own)
        elif any(one.record and one.record.course_key != results.course_key for one in own):
            warnings.append(f"The course has changed since {results.name} was graded.")
    write_term_gradebook(term, marks)

    say(f"Wrote class.html, the gradebooks and students/ in {term.own.output}.")
    say(f"Wrote {term.folder / TERM_GRADEBOOK}.")
    for warning in warnings:
        say(paint(warning, Style.YELLOW))
    return _all_have_grades(marks[term.own.name])


def _all_have_grades(marks: Sequence[Mark]) -> bool:
    open_ = [mark for mark in marks if mark.score is None]
    for mark in open_:
        if mark.doubt:
            say(paint(f"{mark.student.name} has no grade: {mark.doubt}.", Style.RED))
    if ungraded := {mark.submission.key for mark in open_ if mark.submission and not mark.record}:
        note = f"No score yet for {counted(len(ungraded), 'submission')}: run make grade-class."
        say(paint(note, Style.RED))
    return not open_


def _about_the_term(term: Term, marks: Sequence[Mark]) -> Iterator[str]:
    has_slip_days = term.own.course.syllabus.policy.slip_days > 0
    if has_slip_days and (missing := term.earlier_without_results()):
        yield f"Slip days used in {', '.join(missing)} do not count: no results lie beside these."
    for mark in marks:
        if mark.person.could_be:
            yield f"{mark.student.name} has a namesake, and no ID tells which of them this is."
    strangers = [mark for mark in marks if not mark.person.is_listed]
    if strangers and term.people.has_list:
        yield f"Not in the roster: {_names(strangers)}."


def _about_the_assignment(results: Results, marks: Sequence[Mark]) -> Iterator[str]:
    platforms = {one.receipt.platform for one in results.submissions}
    if store.UNCONFIRMED_MOODLE in platforms:
        is_guessed = guessed_participants(results.submissions)
        state = "is wrong if these folders are teams'" if is_guessed else "has no identifiers yet"
        yield (
            f"Moodle numbers students and teams alike, so its gradebook {state}. Before you upload "
            "it, run make merge-class with PLATFORM=moodle, PLATFORM=moodle-teams or GRADEBOOK=."
        )
    if store.TEAMS in platforms and not results.export:
        yield "Moodle's gradebook needs each team's members: give its worksheet as GRADEBOOK=."
    untimed = [
        mark
        for mark in marks
        if mark.submission and mark.lateness.due and not mark.lateness.time
        if mark.submission.receipt.platform != "Canvas"  # It marks those that are late.
    ]
    if untimed:
        yield f"Taken to be on time, since {TIMES} has no time for them: {_names(untimed)}."
    if strays := store.without_files(results.output):
        yield (
            f"Left out: {counted(len(strays), 'folder')} without the graded files, such as "
            f"students/{strays[0]}. Give the download again."
        )


def _about_the_grades(results: Results, marks: Sequence[Mark]) -> Iterator[str]:
    """Points out the grades that follow from the instructor's files, but may not be meant."""
    course, policy = results.course, results.course.syllabus.policy
    rules = policy.rules(results.name)
    if policy.percent_per_day and not rules.due:
        yield f"Lateness costs points, but course.toml has no due date for {results.name}."
    most = sum(task.points for task in course.assignment.tasks) + rules.manual_points
    excused = results.excused
    found = collections.defaultdict(list)
    for mark in marks:
        is_final, time = mark.decisions.of(Kind.OVERRIDE), mark.lateness.time
        if mark.score is not None and mark.score > most:
            found["More points than the assignment has"].append(mark)
        if is_final:
            continue
        if mark.person in excused:
            found[f"Excused on Canvas, but counted in {TERM_GRADEBOOK}"].append(mark)
        if not mark.submission:
            continue
        if rules.manual_points and not mark.decisions.of(Kind.POINTS):
            found["No points marked by hand yet"].append(mark)
        if mark.decisions.time not in (None, time):
            found[f"The platform's time is used, and not that in {TIMES}"].append(mark)
        if mark.submission.receipt.late and time and rules.due and time <= rules.due:
            found[f"Late on Canvas, but on time by {TIMES}"].append(mark)
    yield from (f"{words}: {_names(group)}." for words, group in found.items())


def _names(marks: Sequence[Mark]) -> str:
    names = [mark.student.name for mark in marks]
    return "; ".join(names[:5]) + (f" and {len(names) - 5} more" if len(names) > 5 else "")
