"""Whose files are whose, in each platform's download. All names here are placeholders."""

import pytest

from tuff_course import archive, files
from tuff_course.errors import CourseError
from tuff_course.instructor.classroom.roster import Student, Submission, read_roster
from tuff_course.submission import read_entries

PATH = "src/a.cpp"
METADATA = """---
submission_11:
  :submitters:
  - :name: Étudiante Un
    :sid: '007'
    :email: one@example.org
  - :name: 'Student: Two'
    :sid:
    :email: two@example.org
  :created_at: !ruby/object:ActiveSupport::TimeWithZone
    utc: &1 2026-01-01 00:00:00.000000000 Z
...
submission_12:
  :submitters:
  - :name: Student Three
"""


@pytest.fixture(params=["folder", "zip"])
def read(request, tmp_path):
    """Returns the platform, and for each submission its students, lateness and source text."""

    def read_download(entries, *options):
        contents = {n: c if isinstance(c, bytes) else c.encode() for n, c in entries.items()}
        source = tmp_path / "download"
        if request.param == "zip":
            source.write_bytes(files.zipped(contents))
        else:
            for name, content in contents.items():
                files.write(source / name, content)
        with archive.entries_at(source) as found:
            roster = read_roster(found, [PATH], *options)
            return roster.platform, [
                (*one.students, one.late, read_entries(one.entries, [PATH]).texts.get(PATH))
                for one in roster.submissions
            ]

    return read_download


def zipped(text):
    return files.zipped({f"work/{PATH}": text.encode()})


@pytest.mark.parametrize("wrapper", ["", "all of them/"])
def test_a_folder_has_a_folder_or_archive_for_each_student(read, wrapper):
    entries = {f"one/{PATH}": "1", "two b.zip": zipped("2"), "three/essay.pdf": "", "notes.txt": ""}
    assert read({wrapper + name: content for name, content in entries.items()}) == (
        "a folder",
        [
            (Student("one"), False, "1"),
            (Student("three"), False, None),
            (Student("two b"), False, "2"),
        ],
    )


def test_a_class_of_one_keeps_its_name(read):
    assert read({f"one/{PATH}": "1", "one/README.md": ""})[1] == [(Student("one"), False, "1")]


@pytest.mark.parametrize("wrapper", ["", "assignment_5_export/"])
def test_gradescope_names_every_member_of_a_group(read, wrapper):
    entries = {"submission_metadata.yml": METADATA, f"submission_11/{PATH}": "1"}
    one = Student("Étudiante Un", "007", "one@example.org")
    two = Student("Student: Two", "", "two@example.org")
    assert read({wrapper + name: content for name, content in entries.items()}) == (
        "Gradescope",
        [(one, two, False, "1"), (Student("Student Three"), False, None)],
    )


def test_canvas_has_the_owner_in_each_file_name(read):
    assert read(
        {
            "onestudent_101_9001_a-1.cpp": "1",
            "onestudent_101_9002_2_3_notes.txt": "",
            "two_student_LATE_102_9003_work-2.zip": zipped("2"),
            "LATE_anon_Xy3_9004_a.cpp": "3",
        }
    ) == (
        "Canvas",
        [
            (Student("anon_Xy3"), True, "3"),
            (Student("onestudent", canvas_id="101"), False, "1"),
            (Student("two_student", canvas_id="102"), True, "2"),
        ],
    )


def test_names_with_numbers_are_not_taken_for_canvas(read):
    assert read({"2026_1001_a.zip": zipped("1"), "2026_1002_b.zip": zipped("2")}) == (
        "a folder",
        [(Student("2026_1001_a"), False, "1"), (Student("2026_1002_b"), False, "2")],
    )


@pytest.mark.parametrize(
    "names",
    [
        ["hw_2026_1001_a.zip", "hw_2026_1002_b.zip"],
        ["one_2026_1001_a.zip", "two_2026_1002_a.zip"],
        ["2026_3_1001_a.zip", "2026_4_1002_b.zip"],
        ["one_101_9001_a.zip", "two.zip"],
        ["One_7_assignsubmission_file_a.zip", "two.zip"],
    ],
)
def test_a_guess_that_could_be_wrong_is_left_to_the_instructor(read, names):
    download = {name: zipped(name) for name in names}
    with pytest.raises(CourseError, match="PLATFORM=plain"):
        read(download)
    assert sorted(text for _, _, text in read(download, "plain")[1]) == names


def test_a_canvas_name_may_end_in_a_number(read):
    download = {"team_1_101_9001_x.zip": zipped("1")}
    team = (Student("team_1", canvas_id="101"), False, "1")
    with pytest.raises(CourseError, match="Canvas user 1 or 101"):
        read(download, "canvas")
    assert read(download, "canvas", {"101"})[1] == [team]
    assert read({**download, "z_102_9002_x.zip": zipped("2")})[1][0] == team


def test_text_and_link_entries_are_submissions(read):
    assert read({"one_101_text.html": "", "two_LATE_102_link.html": ""})[1] == [
        (Student("one", canvas_id="101"), False, None),
        (Student("two", canvas_id="102"), True, None),
    ]
    online = read({"One_7_assignsubmission_onlinetext/onlinetext.html": ""})
    assert online == ("Moodle", [(Student("One", moodle_participant="7"), False, None)])


def test_a_moodle_team_has_no_participant_number(read):
    download = {"Red_7_assignsubmission_file/a.cpp": "1"}
    team = Student("Red", moodle_folder="7")
    assert read(download, "moodle-teams") == ("Moodle teams", [(team, False, "1")])
    download["Default group_assignsubmission_file/a.cpp"] = "2"
    teams = [(Student("Default group"), False, "2"), (team, False, "1")]
    assert read(download) == ("Moodle teams", teams)


def test_one_student_with_a_zip_and_a_report_is_no_wrapper(read):
    download = {"one/work.zip": zipped("1"), "one/report.pdf": ""}
    assert read(download)[1] == [(Student("one"), False, "1")]


@pytest.mark.parametrize("joint", ["/", "_/", "_"])
def test_moodle_tells_namesakes_apart_by_number(read, joint):
    assert read(
        {
            f"Étudiante Un_7_assignsubmission_file{joint}a.cpp": "1",
            f"Étudiante Un_8_assignsubmission_file{joint}work.zip": zipped("2"),
        }
    ) == (
        "Moodle",
        [
            (Student("Étudiante Un", moodle_participant="7"), False, "1"),
            (Student("Étudiante Un", moodle_participant="8"), False, "2"),
        ],
    )


@pytest.mark.parametrize(
    "entries, message",
    [
        ({"a.cpp": ""}, "there is no submission there"),
        ({PATH: "", "README.md": ""}, "that is one submission"),
        ({"submission_metadata.yml": "- a list", "s/a.cpp": ""}, "not as Gradescope writes it"),
    ],
)
def test_what_is_no_download_is_refused(read, entries, message):
    with pytest.raises(CourseError, match=message):
        read(entries)


def test_folder_names_are_safe_and_distinct():
    labels = ["a b", "a_b", "a?b", "..", "-rf", "é" * 300, "\udcff"]
    names = [Submission(label, []).folder_name for label in labels]
    assert len(set(names)) == len(labels)
    assert all(name[0] not in ".-" and len(name.encode()) < 255 for name in names)
