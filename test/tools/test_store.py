"""What an output folder keeps of each submission. All names here are placeholders."""

import pytest

from tuff_course.errors import CourseError
from tuff_course.instructor.classroom import store
from tuff_course.instructor.classroom.student import Student
from tuff_course.solution import Solution

SOLUTION = Solution({"src/a.cpp": "// é\n"}, {"src/b.cpp": "src/b.cpp is missing"})


def put(output, key, *students):
    return store.put(output, key, store.Receipt("tiny", key, students), SOLUTION)


def test_submissions_come_back_with_their_files_and_distinct_names(tmp_path):
    put(tmp_path, "a", Student("Twin", canvas_id="1"))
    put(tmp_path, "b", Student("Twin", canvas_id="2"))
    put(tmp_path, "c", Student("One"), Student("Two"))
    put(tmp_path, "d", Student("Same"))
    put(tmp_path, "e", Student("Same"))
    listed = store.list_submissions(tmp_path)
    names = ["Twin (1)", "Twin (2)", "One, Two", "Same (d)", "Same (e)"]
    assert [one.name for one in listed] == names
    assert (listed[0].folder, listed[0].solution()) == (tmp_path / "students/a", SOLUTION)


def test_files_that_were_changed_in_the_store_are_refused(tmp_path):
    stored = put(tmp_path, "a", Student("One"))
    (stored.folder / "files/src/a.cpp").write_text("other")
    with pytest.raises(CourseError, match="give its download again"):
        stored.solution()
