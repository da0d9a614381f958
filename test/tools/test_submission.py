"""Reading what students hand in."""

import pytest

from tuff_course import files
from tuff_course.errors import CourseError
from tuff_course.solution import Solution
from tuff_course.submission import LARGEST_FILE, read_submission

PATH = "src/a.cpp"
SOURCE = "// café\nint a;\n"


@pytest.fixture(params=["folder", "zip"])
def read(request, tmp_path):
    def read_entries(entries):
        source = tmp_path / "José's work"
        if request.param == "zip":
            source.write_bytes(files.zipped(entries))
        else:
            for name, content in entries.items():
                files.write(source / name, content)
        return read_submission(source, [PATH])

    return read_entries


@pytest.mark.parametrize("name", [PATH, f"my work/{PATH}", "a.cpp"])
def test_only_the_listed_file_is_taken(read, name):
    entries = {name: SOURCE.encode(), "src/b.cpp": b"", "__MACOSX/src/._a.cpp": b""}
    assert read(entries) == Solution({PATH: SOURCE})


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_encodings_and_line_ends_make_no_difference(read, encoding, line_end):
    assert read({PATH: SOURCE.replace("\n", line_end).encode(encoding)}).texts[PATH] == SOURCE


def test_a_legacy_code_page_leaves_the_code_intact(read):
    assert read({PATH: SOURCE.encode("cp1252")}).texts[PATH] == "// caf\ufffd\nint a;\n"


@pytest.mark.parametrize(
    "entries, reason",
    [
        ({"b.cpp": b""}, "is missing"),
        ({"x/a.cpp": b"", "y/a.cpp": b""}, "is ambiguous: it could be 'x/a.cpp' or 'y/a.cpp'"),
        ({PATH: bytes(LARGEST_FILE + 1)}, "is larger than 1 MiB"),
    ],
)
def test_an_unusable_file_is_named(read, entries, reason):
    assert read(entries) == Solution({}, {PATH: f"{PATH} {reason}"})


def test_a_link_is_not_followed(tmp_path):
    (tmp_path / "reference").write_text(SOURCE)
    (tmp_path / "a.cpp").symlink_to("reference")
    assert PATH in read_submission(tmp_path, [PATH]).unusable


def test_what_is_no_submission_is_refused(tmp_path):
    with pytest.raises(CourseError, match="there is no submission at"):
        read_submission(tmp_path / "a.zip", [PATH])
    (tmp_path / "a.zip").write_bytes(files.zipped({PATH: b"int a;"})[:-10])
    with pytest.raises(CourseError, match="neither a folder nor a readable zip"):
        read_submission(tmp_path / "a.zip", [PATH])
