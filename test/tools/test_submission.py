"""Reading what students hand in."""

import io
import tarfile
import zipfile

import pytest

from tuff_course import archive, files
from tuff_course.errors import CourseError
from tuff_course.solution import Solution
from tuff_course.submission import LARGEST_FILE, read_submission

PATH = "src/a.cpp"
SOURCE = "// café\nint a;\n"


def tarred(entries, mode="w:gz"):
    """An entry is its content, or the TarInfo of something that is no plain file."""
    with tarfile.open(fileobj=(buffer := io.BytesIO()), mode=mode) as tar:
        for name, content in entries.items():
            is_plain = isinstance(content, bytes)
            info = tarfile.TarInfo() if is_plain else content
            info.name, info.size = name, len(content) if is_plain else 0
            tar.addfile(info, io.BytesIO(content) if is_plain else None)
    return buffer.getvalue()


@pytest.fixture(params=["folder", "zip", "tar.gz"])
def read(request, tmp_path):
    def read_entries(entries):
        source = tmp_path / "José's work"
        if request.param == "zip":
            source.write_bytes(files.zipped(entries))
        elif request.param == "tar.gz":
            source.write_bytes(tarred({f"./{name}": data for name, data in entries.items()}))
        else:
            for name, content in entries.items():
                files.write(source / name, content)
        return read_submission(source, [PATH])

    return read_entries


@pytest.mark.parametrize(
    "name",
    [PATH, f"my work/{PATH}", f"é/b/{PATH}", "a.cpp", "A.CPP", "a.cpp.txt"]
    + ["a-1.cpp", "src/a (2).cpp", "a(1)-3.cpp", "a copy.cpp", "a - Copy.cpp", "a 2.cpp"],
)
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
        ({"ba.cpp": b"", "a1.cpp": b""}, "is missing"),
        ({"x/a.cpp": b"", "y/a.cpp": b"y"}, "is ambiguous: it could be 'x/a.cpp' or 'y/a.cpp'"),
        ({"a.cpp": b"", "a-1.cpp": b"1"}, "is ambiguous: it could be 'a-1.cpp' or 'a.cpp'"),
        ({PATH: bytes(LARGEST_FILE + 1)}, "is larger than 1 MiB"),
    ],
)
def test_an_unusable_file_is_named(read, entries, reason):
    assert read(entries) == Solution({}, {PATH: f"{PATH} {reason}"})


@pytest.mark.parametrize(
    "others",
    [
        {"old/a.cpp": b"old", "a-1.cpp": b"old"},
        {f"copy/{PATH}": SOURCE.encode()},
        {"build/work.zip": files.zipped({PATH: b"old"}), "data.zip": b"damaged"},
    ],
)
def test_a_stray_copy_does_not_make_a_file_ambiguous(read, others):
    assert read({f"work/{PATH}": SOURCE.encode(), **others}).texts == {PATH: SOURCE}


@pytest.mark.parametrize("name, pack", [("w.zip", files.zipped), ("w.tar.gz", tarred)])
def test_an_archive_within_is_searched(read, name, pack):
    assert read({name: pack({PATH: SOURCE.encode()})}).texts == {PATH: SOURCE}


@pytest.mark.parametrize("pack", [files.zipped, tarred])
@pytest.mark.parametrize("name", ["../a.cpp", "x/../../a.cpp", "/a.cpp", "..\\a.cpp"])
def test_a_name_that_leaves_the_archive_is_ignored(tmp_path, pack, name):
    files.write(tmp_path / "in" / "archive", pack({name: b"int a;"}))
    assert read_submission(tmp_path / "in" / "archive", [PATH]).texts == {}
    assert [path.name for path in tmp_path.rglob("*")] == ["in", "archive"]


@pytest.mark.parametrize("kind", [tarfile.SYMTYPE, tarfile.LNKTYPE, tarfile.FIFOTYPE, "zip"])
def test_a_link_in_an_archive_is_ignored(tmp_path, kind):
    (tmp_path / "reference").write_text(SOURCE)
    if kind == "zip":
        with zipfile.ZipFile(tmp_path / "archive", "w") as zipped:
            (link := zipfile.ZipInfo(PATH)).external_attr = 0o120777 << 16
            zipped.writestr(link, str(tmp_path / "reference"))
    else:
        link = tarfile.TarInfo()
        link.type, link.linkname = kind, str(tmp_path / "reference")
        files.write(tmp_path / "archive", tarred({PATH: link}))
    assert read_submission(tmp_path / "archive", [PATH]).unusable == {PATH: f"{PATH} is missing"}


def test_a_huge_tar_is_refused_by_its_header(tmp_path):
    (huge := tarfile.TarInfo("data")).size = 2 * archive.LARGEST_UNPACKED_TAR
    files.write(tmp_path / "a.tar", huge.tobuf())
    with pytest.raises(CourseError, match="unpacks to more than 1 GiB"):
        read_submission(tmp_path / "a.tar", [PATH])


def test_an_archive_of_too_many_files_is_refused(tmp_path):
    files.write(tmp_path / "a.tar", tarred({str(number): b"" for number in range(4)}))
    with pytest.raises(CourseError, match="more than 3 files"):
        with archive.entries_at(tmp_path / "a.tar", most=3) as entries:
            list(entries)


def test_a_linked_folder_is_not_followed(tmp_path):
    files.write(tmp_path / "reference" / "a.cpp", SOURCE)
    (tmp_path / "work").mkdir()
    (tmp_path / "work" / "src").symlink_to("../reference")
    assert PATH in read_submission(tmp_path / "work", [PATH]).unusable


def test_a_link_is_not_followed(tmp_path):
    (tmp_path / "reference").write_text(SOURCE)
    (tmp_path / "a.cpp").symlink_to("reference")
    assert PATH in read_submission(tmp_path, [PATH]).unusable


def test_what_is_no_submission_is_refused(tmp_path):
    with pytest.raises(CourseError, match="there is no folder or archive at"):
        read_submission(tmp_path / "a.zip", [PATH])
    (tmp_path / "a.zip").write_bytes(files.zipped({PATH: b"int a;"})[:-10])
    with pytest.raises(CourseError, match="not a readable zip or tar archive"):
        read_submission(tmp_path / "a.zip", [PATH])
