"""What a handout holds, and how it is put on disk."""

import zipfile

import pytest

import tiny
from tuff_course.errors import CourseError
from tuff_course.instructor.course import Course
from tuff_course.instructor.generator import generate
from tuff_course.instructor.publish import publish


def publish_tiny(repository):
    return publish(Course.open(repository, "tiny"))


def test_nothing_secret_ships(repository):
    (repository / f"{tiny.UNITS}.orig").write_text((repository / tiny.UNITS).read_text())
    contents = generate(Course.open(repository, "tiny"))
    everything = b"".join(contents.values())
    for secret in (b"return 12;", b"eggs_so_far_", b"SOLUTION", b"tiny-secret", b"Debt"):
        assert secret not in everything
    assert [path for path in contents if "instructor" in path or path.startswith("course/")] == [
        "course/tiny/hints.md"
    ]


def test_the_archive_is_reproducible_and_equals_the_folder(repository, tmp_path):
    folder = publish_tiny(repository)
    elsewhere = publish_tiny(tiny.create_repository(tmp_path / "elsewhere"))
    archive = folder.with_name("tuff-tiny.zip")
    assert archive.read_bytes() == elsewhere.with_name("tuff-tiny.zip").read_bytes()
    zipfile.ZipFile(archive).extractall(tmp_path)

    def contents(root):
        files = (path for path in root.rglob("*") if path.is_file())
        return {path.relative_to(root): path.read_bytes() for path in files}

    assert contents(tmp_path / "tuff-tiny") == contents(folder)


@pytest.mark.parametrize("path", [tiny.UNITS, "notes.txt", ".git/HEAD"])
def test_work_in_an_old_handout_is_moved_aside(repository, capsys, path):
    for number in (1, 2):
        file = publish_tiny(repository) / path
        file.parent.mkdir(exist_ok=True)
        file.write_text(f"work {number}")
    publish_tiny(repository)
    assert (repository / "build/handout-saved-1" / path).read_text() == "work 1"
    assert (repository / "build/handout-saved-2" / path).read_text() == "work 2"
    assert "moved to build/handout-saved-2/" in capsys.readouterr().out


def test_an_untouched_handout_is_updated_in_place(repository):
    (repository / "src/catalog/old.cpp").write_text("")
    folder = publish_tiny(repository)
    (folder / "build").mkdir()
    (folder / "build/kept.o").touch()
    (repository / "src/catalog/old.cpp").unlink()
    publish_tiny(repository)
    assert (folder / "build/kept.o").exists()
    assert not (folder / "src/catalog/old.cpp").exists()


def test_a_task_without_markers_is_refused(repository):
    (repository / tiny.UNITS).write_text("int Dozen() { return 12; }\n")
    with pytest.raises(CourseError, match="task units has no BEGIN SOLUTION"):
        publish_tiny(repository)
    assert not (repository / "build").exists()


def test_a_region_outside_the_tasks_files_is_refused(repository):
    tiny.edit(repository / tiny.EGGS, "SOLUTION(egg_count)", "SOLUTION(units)")
    with pytest.raises(CourseError, match=f"{tiny.EGGS}:9: .* not among the files of task units"):
        publish_tiny(repository)
