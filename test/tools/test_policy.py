"""From scores to grades, with nothing compiled. All names here are placeholders."""

import json
import zipfile
from datetime import datetime, timezone

import pytest

from gradebook import column, grade_by_comparing, table
from tiny import SYLLABUS, UNITS, edited
from tuff_course import files
from tuff_course.errors import CourseError
from tuff_course.instructor import received
from tuff_course.instructor.classroom import record, reports, store
from tuff_course.instructor.classroom.intake import take_in
from tuff_course.instructor.classroom.term import Term
from tuff_course.instructor.course import Course
from tuff_course.instructor.gradescope_policy import Answer
from tuff_course.submission import read_submission

NOW = datetime(2027, 6, 1, tzinfo=timezone.utc)
POLICY = """
assignments = ["tiny", "baskets"]
time_zone = "America/New_York"
[late]
percent_per_day = 10
[assignment.tiny]
due = "2027-03-12 23:59"
[assignment.baskets]
due = 2027-04-09
"""
ROSTER = "Name,ID,Email\nAnn One,001,ann@example.org\nBo Two,002,bo@example.org\n"
ADJUSTMENTS = "Student,Assignment,Kind,Value,Reason\n"
TIMES = "Student,Assignment,Time\n"
CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Essay (7),Eggs (8),Final Score
,,,,,Manual Posting,,
    Points Possible,,,,,10.00,20.00,(read only)
"One, Ann",101,001,ann@example.org,A,,,
"Two, Bo",102,002,bo@example.org,A,9,,
"Three, Cy",103,003,cy@example.org,A,9,15,
"Four, Di",104,004,di@example.org,A,9,EX,
"Student, Test",199,,abc,A,,,
"""
MOODLE = """Identifier,Full name,Email address,Group,Grade,Maximum Grade,\
Last modified (submission),Last modified (grade),Feedback comments
Participant 7,Ann One,ann@example.org,Red,50.00,50.00,"Saturday, 13 March 2027, 1:05 AM",-,Good
Participant 8,Bo Two,bo@example.org,Red,,50.00,"Saturday, 13 March 2027, 1:05 AM",-,
Participant 9,Cy Three,cy@example.org,Blue,,50.00,-,-,
"""


class Instructor:
    def __init__(self, root):
        self.root, self.downloads = root, 0
        self.out = root / "build/class/tiny"
        files.write(root / SYLLABUS, POLICY)
        self.right = self.zip(self.course().reference())
        self.sixty = self.zip(edited(self.course().reference(), UNITS, "12", "13"))

    def course(self, name="tiny"):
        return Course.open(self.root, name)

    def zip(self, solution):
        return files.zipped({path: text.encode() for path, text in solution.texts.items()})

    def write(self, **tables):
        for name, content in tables.items():
            files.write(self.root / f"course/{name}.csv", content)

    def set(self, old, new):
        files.write(self.root / SYLLABUS, (self.root / SYLLABUS).read_text().replace(old, new))

    def grade(self, download=None, assignment="tiny", platform="", export=None):
        course, source, gradebook = self.course(assignment), None, None
        if download:
            self.downloads += 1
            source = self.root / f"download{self.downloads}"
            for name, content in download.items():
                files.write(source / name, content)
        if export:
            files.write(gradebook := self.root / "export.csv", export)
        take_in(course, output := store.output_folder(course), source, platform, gradebook)
        term = Term(course, output)
        term.own.has_fresh_export = bool(export)
        for one in term.own.submissions:
            grade = grade_by_comparing(course, one.solution())
            record.save(one, term.own.course_key, grade, {})
        self.is_complete = reports.write_reports(term, NOW)
        return column(output / "gradebook.csv", "Score")

    def feedback(self, name):
        return (self.out / column(self.out / "gradebook.csv", "Feedback")[name]).read_text()


@pytest.fixture
def me(term):
    return Instructor(term)


def test_a_run_adds_to_the_class_and_an_old_download_undoes_nothing(me):
    first = {"one_101_9001_a.zip": me.sixty, "two_102_9002_a.zip": me.sixty}
    me.grade(first)
    me.write(roster="Name,Canvas ID\nAnn One,101\nBo Two,102\n")
    assert me.grade({"one_101_9050_a.zip": me.right}) == {"Ann One": "100", "Bo Two": "60"}
    assert me.grade({"Two, Bo.zip": me.right}) == {"Ann One": "100", "Bo Two": "100"}
    assert me.grade(first) == {"Ann One": "100", "Bo Two": "100"}
    assert len(store.list_submissions(me.out)) == len(list(me.out.glob("replaced/*"))) == 2


def test_an_output_folder_serves_one_assignment(me):
    me.grade({"ann.zip": me.right})
    with pytest.raises(CourseError, match="holds the results of tiny"):
        take_in(me.course("baskets"), me.out, None, "", None)


def test_those_who_sent_nothing_appear_but_erase_nothing(me):
    me.write(roster=ROSTER)
    assert me.grade({"oneann_101_9001_a.zip": me.right}) == {"Ann One": "100", "Bo Two": "0"}
    assert "Received:   nothing" in me.feedback("Bo Two")
    assert list(column(me.out / "gradebook-canvas.csv", "ID", "Student").values()) == ["", "101"]


def test_namesakes_are_not_guessed(me, capsys):
    me.write(roster="Name,ID\nAnn One,1\nAnn One,2\n")
    me.grade({"Ann One.zip": me.right})
    assert column(me.out / "gradebook.csv", "Score", "ID") == {"1": "", "2": "", "": "100"}
    assert not me.is_complete and "has a namesake" in capsys.readouterr().out
    assert "Ann One (2)" in (me.out / "class.html").read_text()
    me.write(adjustments=ADJUSTMENTS + "Ann One,tiny,points,1,Style\n")
    with pytest.raises(CourseError, match="adjustments.csv:2: 'Ann One' fits 2 students"):
        me.grade()


def test_a_late_namesake_on_moodle_replaces_nobody(me):
    me.grade({"Ann One_7_assignsubmission_file_a.zip": me.right})
    me.grade({"Ann One_8_assignsubmission_file_a.zip": me.sixty})
    assert [row["Score"] for row in table(me.out / "gradebook.csv")] == ["100", "60"]


@pytest.mark.parametrize(
    "time, days",
    [
        ("2027-03-12 23:59:59", 0),
        ("2027-03-13T04:59:00Z", 0),
        ("2027-03-13 00:00", 1),
        ("2027-03-14 23:59", 2),
        ("2027-03-15 00:00", 3),  # 47 hours late, since the clocks went forward.
        ("2028-03-12 23:59", 366),
    ],
)
def test_each_day_that_has_begun_counts(me, time, days):
    policy = me.course().syllabus.policy
    lateness = policy.lateness(policy.calendar.parse(time), policy.rules("tiny").due, 0)
    assert (lateness.days, lateness.percent) == (days, min(100, 10 * days))


def test_slip_days_are_spent_in_order_and_an_extension_gives_them_back(me):
    me.set("[late]", "[late]\nslip_days = 3")
    me.set("due = 2027-04-09", "due = 2027-04-09\nweight = 3")
    me.write(roster=ROSTER, times=TIMES + "1,tiny,2027-03-14 9:00\nann,baskets,2027-04-12 9:00\n")
    baskets = {"001.zip": me.zip(me.course("baskets").reference())}
    assert me.grade(baskets, "baskets")["Ann One"] == "100"
    assert me.grade({"ann.zip": me.sixty})["Ann One"] == "60"
    assert "2 used, 1 left" in me.feedback("Ann One")
    ann, bo = table(me.out.parent / "gradebook-term.csv")
    assert list(ann.values())[3:] == ["60", "80", "140", "200", "75", "3"] and bo["Total"] == "0"

    me.write(adjustments=ADJUSTMENTS + "ann@example.org,tiny,extension,2,Ill\n")
    me.grade()
    assert column(me.out.parent / "baskets/gradebook.csv", "Score")["Ann One"] == "100"


def test_points_come_before_the_penalty_and_an_override_after(me):
    me.set("[assignment.tiny]", "[assignment.tiny]\nmanual_points = 10")
    me.write(
        times=TIMES + "ann,tiny,2027-03-13 9:00\nbo,tiny,2027-03-13 9:00\n",
        adjustments=ADJUSTMENTS + "ann,tiny,points,12.5,Report\nbo,tiny,override,42,Oral exam\n",
    )
    assert me.grade({"ann.zip": me.right, "bo.zip": me.right}) == {"ann": "101.25", "bo": "42"}
    assert me.feedback("ann").splitlines()[:8] == [
        "Database systems: Eggs (tiny)",
        "Student:    ann",
        "Received:   the files of `tiny`",
        "Handed in:  2027-03-13 09:00 EST, 1 day late (due 2027-03-12 23:59 EST)",
        "Tests:      100 / 100",
        "By hand:    +12.5. Reason: Report",
        "Penalty:    10% of the points earned, for 1 day",
        "Grade:      101.25 / 110",
    ]
    assert json.loads((me.out / "students/bo/results.json").read_text())["score"] == 42


def test_a_late_mark_without_a_time_holds_the_grade_back(me):
    assert me.grade({"one_LATE_101_9001_a.zip": me.right}) == {"one": ""} and not me.is_complete
    assert len(table(me.out / "gradebook-canvas.csv")) == 1
    me.write(times=TIMES + "101,tiny,2027-03-13 9:00\n")
    assert me.grade() == {"one": "90"} and me.is_complete


@pytest.mark.parametrize(
    "row, message",
    [
        ("Anne,tiny,extension,1,Ill", "'Anne' is neither in the roster"),
        ("ann,tinny,points,1,Good", "did you mean 'tiny'"),
        ("ann,tiny,overide,1,Good", "did you mean 'override'"),
        ("ann,tiny,points,1,", "'Reason' is empty"),
        ("ann,tiny,points,many,Good", "'many' is not a number"),
        ("ann,tiny,points,1,5,Good", "more cells than headings"),
        ('ann,tiny,points,1,"Good\nbo,tiny,points,1,Good', "never closed"),
        ("ann,tiny,extension,03/04/2027,Ill", "can be read in two ways"),
        ("ann,tiny,extension,2026-03-15,Ill", "before the due date, 2027-03-12 23:59 EST"),
        ("ann,tiny,extension,46460,Ill", "a date or up to 366 days"),
        ("1.23E+11,tiny,points,1,Good", "has shortened an ID"),
        ("ann,tiny,override,1,A\n001,tiny,override,2,B", ":3: this student already has"),
    ],
)
def test_a_mistaken_adjustment_is_refused(me, row, message):
    me.write(roster=ROSTER, adjustments=f"{ADJUSTMENTS}{row}\n")
    with pytest.raises(CourseError, match=message):
        Term(me.course(), me.out).marks()


@pytest.mark.parametrize(
    "delimiter, encoding", [(";", "cp1252"), ("\t", "utf-16"), (";", "utf-8-sig")]
)
def test_tables_are_read_as_spreadsheets_save_them(me, delimiter, encoding):
    def saved(*rows):
        return "\r\n".join(rows).replace("|", delimiter).encode(encoding)

    me.write(
        roster=saved("Class list||", "||", "Surname |FIRST NAME|Student-ID|", 'Un|Zoé|="007"|'),
        times=saved("student|assignment|time", "7|Tiny|14.03.27 9:00", ""),
        adjustments=saved(
            "Reason|Student|Assignment|Kind|Value",
            "Très bien, merci|7,00|tiny|Points|-2,5",
            "Ill|Zoe Un|tiny|extension|13 Mar 2027",
        ),
    )
    assert me.grade({"Un, Zoé.zip": me.right}) == {"Zoé Un": "87.75"}
    assert "Très bien, merci" in me.feedback("Zoé Un")


@pytest.mark.parametrize(
    "written",
    ["2027-03-13T18:05:00.5Z", "3/13/27 1:05 PM", "13/03/2027 13:05", "March 13th, 2027 at 1:05pm"]
    + ["2027-03-13 10:05:00.000000000 -08:00", "Sat 13-Mar-27 13:05:00"],
)
def test_times_are_read_in_their_usual_forms(me, written):
    time = me.course().syllabus.policy.calendar.parse(written)
    assert time == datetime(2027, 3, 13, 18, 5, tzinfo=timezone.utc)


@pytest.mark.parametrize(
    "old, new, message",
    [
        ('time_zone = "America/New_York"', "", "has no time zone"),
        ("New_York", "New York", "must be a name such as"),
        ("assignment.tiny", "assignment.tinny", "did you mean 'tiny'"),
        ("per_day = 10", "per_day = 110", "from 0 to 100"),
        ("03-12", "02-30", "is no time"),
    ],
)
def test_a_mistaken_policy_is_refused(me, old, new, message):
    me.set(old, new)
    with pytest.raises(CourseError, match=message):
        me.course()


def test_the_canvas_export_is_filled_in_and_scaled(me):
    me.grade({"oneann_101_9001_a.zip": me.sixty, "fourdi_104_9002_a.zip": me.right}, export=CANVAS)
    upload = me.out / "gradebook-canvas.csv"
    assert list(table(upload)[0])[4:] == ["Section", "Eggs (8)"]
    assert column(upload, "Eggs (8)", "ID") == {"": "20", "101": "12", "102": "0"}
    me.grade()  # Since then, Bo may have been given a grade in Canvas.
    assert column(upload, "Eggs (8)", "ID") == {"": "20", "101": "12"}
    with zipfile.ZipFile(me.out / "feedback-canvas.zip") as archive:
        assert archive.read("oneann_101_9001_feedback.txt").decode() == me.feedback("One, Ann")


def test_the_other_members_of_a_canvas_group_get_no_zero(me):
    upload = me.out / "gradebook-canvas.csv"
    me.grade({"team_1_101_9001_a.zip": me.right}, export=CANVAS)
    assert column(upload, "Eggs (8)", "ID") == {"": "20", "101": "20"}
    me.write(roster="Name,ID,Group\nAnn One,1,Team 1\nBo Two,2,Team 1\n")
    me.grade()
    assert column(upload, "Eggs (8)", "ID") == {"": "20", "101": "20", "102": "20"}
    with zipfile.ZipFile(me.out / "feedback-canvas.zip") as archive:
        assert archive.namelist() == ["team_101_9001_feedback.txt"]


def test_without_an_export_the_course_gives_the_maximum(me):
    me.set("[assignment.tiny]", "[assignment.tiny]\nout_of = 7.5")
    me.grade({"one_101_9001_a.zip": me.sixty})
    assert column(me.out / "gradebook-canvas.csv", "Eggs", "ID") == {"": "7.5", "101": "4.5"}


def test_a_moodle_number_is_a_participants_only_once_that_is_known(me):
    upload = me.out / "gradebook-moodle.csv"
    me.grade({"Ann_7_assignsubmission_file_a.zip": me.right})
    assert column(upload, "Grade", "Identifier") == {"": "100"}
    me.grade(platform="moodle")
    me.grade({"Bo Two_8_assignsubmission_file_a.zip": me.sixty})
    assert column(upload, "Grade", "Identifier") == {"Participant 7": "100", "Participant 8": "60"}
    assert table(upload)[0]["Last modified (grade)"] == "2027-06-01T00:00:00+00:00"
    with zipfile.ZipFile(me.out / "feedback-moodle.zip") as archive:
        assert b"60 / 100" in archive.read("Bo Two_8_assignsubmission_file_feedback.txt")


@pytest.mark.parametrize("platform", ["", "moodle-teams", "moodle"])
def test_the_moodle_worksheet_gives_a_team_its_members_and_its_time(me, platform):
    me.write(adjustments=ADJUSTMENTS + "Bo Two,tiny,override,110,Found a bug\n")
    me.grade({"Red_9_assignsubmission_file_a.zip": me.right}, platform=platform, export=MOODLE)
    upload = me.out / "gradebook-moodle.csv"
    assert list(column(upload, "Grade", "Identifier").items()) == [
        ("Participant 7", "45"),
        ("Participant 8", "50"),
        ("Participant 9", "0"),
    ]
    assert "Feedback comments" not in table(upload)[0]
    term = Term(me.course(), me.out)
    assert term.names_in(*term.own.submissions) == ["Ann One", "Bo Two"]  # Each gets a talk.
    with zipfile.ZipFile(me.out / "feedback-moodle.zip") as archive:
        # Moodle would give a file for participant 9, who is absent, to team 9.
        assert archive.namelist() == ["Red_9_assignsubmission_file_feedback.txt"]
        assert b"bug" not in archive.read(*archive.namelist())
    assert "bug" in me.feedback("Bo Two")


@pytest.mark.parametrize(
    "name, identifier, warning",
    [
        ("Cy Three", "Participant 9", "is wrong if these folders are teams'"),
        ("Red", "", "has no identifiers yet"),
        ("Gruppe B", "", "has no identifiers yet"),
    ],
)
def test_an_unconfirmed_moodle_download_is_pointed_out(me, capsys, name, identifier, warning):
    me.grade({f"{name}_9_assignsubmission_file_a.zip": me.right})
    assert column(me.out / "gradebook-moodle.csv", "Identifier", "Full name")[name] == identifier
    assert warning in capsys.readouterr().out


def test_a_gradescope_export_has_times_own_due_dates_and_resubmissions(me):
    def export(number, upload, more=""):
        facts = f"""submission_{number}:
  :submitters: [{{":name": Ann One, ":email": ann@example.org}}]
  :created_at: 2027-03-14 15:00:00.000000000 Z\n{more}"""
        return {"submission_metadata.yml": facts, f"submission_{number}/a.zip": upload}

    assert me.grade(export(11, me.sixty)) == {"Ann One": "48"}
    own = "  :results: {extra_data: {own_due_date: '2027-03-13T23:59:00-05:00'}}"
    assert me.grade(export(12, me.right, own)) == {"Ann One": "90"}
    me.write(adjustments=ADJUSTMENTS + "Ann One,tiny,extension,2027-03-13 9:00,Ill\n")
    assert me.grade() == {"Ann One": "90"}  # Her own due date is the later one.


@pytest.mark.parametrize("times", ["", "Bo Two,tiny,2027-03-13 9:00\n"])
def test_the_members_of_a_group_do_not_see_each_others_adjustments(me, times):
    rows = "1,tiny,override,77,Medical note\n1,tiny,points,5,Report\n2,tiny,points,5,Report\n"
    me.write(roster="Name,ID,Group\nAnn One,1,Red\nBo Two,2,Red\n", adjustments=ADJUSTMENTS + rows)
    me.write(times=TIMES + times)  # Without a time, only Ann has a grade.
    me.grade({"red_LATE_101_9001_a.zip": me.right})
    assert "Medical note" in me.feedback("Ann One") and "77 / 100" in me.feedback("Ann One")
    with zipfile.ZipFile(me.out / "feedback-canvas.zip") as archive:
        seen = [me.feedback("Bo Two"), archive.read("red_101_9001_feedback.txt").decode()]
    for name in ("feedback.txt", "results.json"):
        seen.append((me.out / "students/red_101" / name).read_text())
    for text in seen:
        assert "Reason: Report" in text and "Medical" not in text and "77" not in text


@pytest.mark.parametrize("ids", [("N/A", "n/a"), ("0", "000")])
def test_two_gradescope_accounts_with_one_id_are_two_students(me, ids):
    facts = "".join(
        f'{name}: {{":submitters": [{{":name": {name}, ":sid": {sid}, ":email": {name}@x.org}}]}}\n'
        for name, sid in zip(("ann", "bo"), ids)
    )
    export = {"submission_metadata.yml": facts, "ann/a.zip": me.right, "bo/a.zip": me.sixty}
    assert me.grade(export) == {"ann": "100", "bo": "60"}


def test_slip_days_are_not_spent_while_an_earlier_time_is_unknown(me):
    me.set("[late]", "[late]\nslip_days = 2")
    me.write(times=(times := TIMES + "101,baskets,2027-04-11 9:00\n"))
    me.grade({"one_LATE_101_9001_a.zip": me.right})
    baskets = {"one_LATE_101_9002_a.zip": me.zip(me.course("baskets").reference())}
    assert me.grade(baskets, "baskets") == {"one": ""} and not me.is_complete
    me.write(times=times + "101,tiny,2027-03-13 9:00\n")
    assert me.grade(None, "baskets") == {"one": "90"}


def test_results_without_their_files_do_not_become_a_zero(me):
    files.write(me.out / "students/twobo_102/record.json", '{"score": 100}')
    scores = me.grade({"oneann_101_9001_a.zip": me.right}, export=CANVAS)
    assert (scores["One, Ann"], scores["Two, Bo"]) == ("100", "") and not me.is_complete
    assert "102" not in column(me.out / "gradebook-canvas.csv", "Eggs (8)", "ID")
    assert me.grade({"twobo_102_9002_a.zip": me.sixty})["Two, Bo"] == "60" and me.is_complete


def test_grades_that_may_not_be_meant_are_pointed_out(me, capsys):
    me.set("[assignment.tiny]", "[assignment.tiny]\nmanual_points = 10")
    me.write(
        times=TIMES + "101,tiny,2027-03-12 9:00\n",  # It is that of an earlier upload.
        adjustments=ADJUSTMENTS + "102,tiny,override,700,Oral exam\n",
    )
    me.grade({"oneann_LATE_101_9001_a.zip": me.right}, export=CANVAS)
    assert capsys.readouterr().out.splitlines()[-4:] == [
        "Excused on Canvas, but counted in gradebook-term.csv: Four, Di.",
        "No points marked by hand yet: One, Ann.",
        "Late on Canvas, but on time by course/times.csv: One, Ann.",
        "More points than the assignment has: Two, Bo.",
    ]


def test_a_time_or_a_penalty_that_has_no_effect_is_pointed_out(me, capsys):
    me.set('due = "2027-03-12 23:59"', "")
    me.write(times=TIMES + "Ann One,tiny,2027-03-12 9:00\n")
    me.grade({"Ann One_7_assignsubmission_file_a.zip": me.right}, export=MOODLE)
    said = capsys.readouterr().out
    assert "has no due date for tiny" in said and "not that in course/times.csv: Ann One" in said


def test_only_a_change_that_can_move_a_score_regrades(me):
    def key_after_adding(path, text):
        files.write(me.root / path, (me.root / path).read_text() + text)
        return record.course_key(me.course())

    key = record.course_key(me.course())
    assert key_after_adding("course/tiny/assignment.md", "More words.\n") == key
    assert key_after_adding("course/handout/Dockerfile", "# More words.\n") == key
    assert key_after_adding("course/tiny/hidden/egg_count_test.cpp", "int more;\n") != key


def test_feedback_says_what_was_received(me, tmp_path):
    course, baskets = me.course(), me.zip(me.course("baskets").reference())
    uploads = {
        "an empty zip": ("a.zip", files.zipped({})),
        "only a PDF": ("a.zip", files.zipped({"report.pdf": b""})),
        "only a link": ("link.html", b""),
        "the files of `baskets`, not those of `tiny`": ("a.zip", baskets),
        "1 of the 3 files of `tiny`": ("units.cpp", b""),
        "an archive that cannot be opened": ("a.zip", b"PK"),
        "none of the files of `tiny`, but for example 'main.py'": ("main.py", b""),
    }
    me.grade({f"{n}/{name}": content for n, (name, content) in enumerate(uploads.values())})
    for number, words in enumerate(uploads):
        assert f"Received:   {words}\n" in me.feedback(str(number))
    files.write(empty := tmp_path / "empty.zip", files.zipped({}))
    solution = read_submission(empty, course.assignment.files)
    assert received.describe_at(course, solution, empty) == "an empty zip"


def on_gradescope(me, **facts):
    due = {"due_date": "2027-03-01T23:59:00.000000-08:00"}
    user = {"name": "Ann One", "assignment": facts.pop("own", due)}
    facts |= {"created_at": "2027-03-14T09:00:00.123456-07:00", "assignment": due, "users": [user]}
    files.write(metadata := me.root / "metadata.json", json.dumps(facts))
    answer = Answer(course := me.course(), metadata, results := me.root / "results.json")
    if answer.is_over_the_limit:
        answer.refuse()
    else:
        answer.write(grade_by_comparing(course, course.reference()))
    return json.loads(results.read_text())


def test_gradescope_charges_lateness_from_the_students_own_due_date(me):
    results = on_gradescope(me)
    assert results["score"] == 80 and "Ann One" in results["output"]
    assert on_gradescope(me, own={"due_date": "2027-03-13T23:59:00.000000-08:00"})["score"] == 90
    me.set("[late]", "[late]\nslip_days = 1")
    results = on_gradescope(me)
    assert results["score"] == 100 and "2 days late" in results["output"]


def test_past_the_daily_limit_the_previous_results_stand(me):
    def earlier(time, **more):
        return {"submission_time": f"2027-03-{time}:00.000000-08:00", "score": "55.0", **more}

    me.set("[assignment.tiny]", "[assignment.tiny]\nsubmissions_per_day = 2")
    before = [earlier("13T20:59"), earlier("13T21:00"), earlier("14T01:00", autograder_error=True)]
    assert on_gradescope(me, previous_submissions=before)["score"] == 80
    before.append(earlier("14T01:30", results={"output": "Before", "tests": [{"name": "T"}]}))
    refused = on_gradescope(me, previous_submissions=before)
    assert (refused["score"], refused["tests"]) == (55, [{"name": "T"}])
    assert "2 submissions a day" in refused["output"] and refused["output"].endswith("Before")
    before.append(earlier("14T01:45", results=refused))
    assert on_gradescope(me, previous_submissions=before) == refused
