"""The last line of `make check-tests`."""

import pytest

from tuff_course.errors import CourseError
from tuff_course.instructor.tally import tally


def test_reports_are_added_up(tmp_path, capsys):
    first, second = tmp_path / "a.xml", tmp_path / "b.xml"
    first.write_text("<testsuite><testcase/><testcase><failure/></testcase></testsuite>")
    second.write_text("<testsuite><testcase/><testcase><skipped/></testcase></testsuite>")
    assert not tally([first, second])
    assert capsys.readouterr().out == "2 passed, 1 failed, 1 skipped\n"


def test_a_report_without_tests_is_no_success(tmp_path):
    (tmp_path / "a.xml").write_text("<testsuite/>")
    with pytest.raises(CourseError, match="lists no test"):
        tally([tmp_path / "a.xml"])
