"""One folder for the whole term: `make update`, and working on two assignments in it."""

import json
import shutil
import zipfile

import pytest

from tiny import EGGS, EGGS_HEADER, FILL, SYLLABUS, UNITS, create_term, edit, make
from tuff_course import files
from tuff_course.errors import CourseError
from tuff_course.grading.unsubmitted import work_of_other_assignments
from tuff_course.handout import Handout
from tuff_course.instructor.course import Course
from tuff_course.instructor.publish import publish
from tuff_course.layout import MANIFEST
from tuff_course.student import programs
from tuff_course.student.own_tests import require_a_match
from tuff_course.student.update import update
from tuff_course.student.workspace import Workspace, assignment_of
from tuff_course.submission import read_submission

SUITE = "test/grading/units_test.cpp"


def zip_of(root, name):
    return str(publish(Course.open(root, name)).with_name(f"tuff-{name}.zip"))


def unpack(root, name):
    zipfile.ZipFile(zip_of(root, name)).extractall(root.parent)
    return root.parent / f"tuff-{name}"


def snapshot(folder):
    return {path: (folder / path).read_bytes() for path in Handout.open(folder).paths()}


@pytest.fixture
def folder(term):
    """A student's folder, in which the first assignment is solved."""
    unpacked = unpack(term, "tiny")
    Course.open(term, "tiny").reference().write_to(unpacked)
    return unpacked


def test_a_correction_replaces_supplied_files_and_keeps_the_work(term, folder):
    (folder / "notes.txt").write_text("mine")
    edit(term / SUITE, "144", "12 * 12")
    (term / "src/include/catalog/basket.h").rename(term / "src/include/catalog/crate.h")
    update(folder, zip_of(term, "tiny"))
    expected = snapshot(term / "build/handout") | {"notes.txt": b"mine"}
    expected |= {path: (term / path).read_bytes() for path in (UNITS, EGGS, EGGS_HEADER)}
    assert snapshot(folder) == expected


def test_taking_the_same_handout_again_changes_nothing(term, folder, capsys):
    before = snapshot(folder)
    update(folder, zip_of(term, "tiny"))
    assert snapshot(folder) == before and "already holds Eggs" in capsys.readouterr().out


def test_a_changed_supplied_file_is_saved_before_it_is_replaced_or_removed(term, folder):
    gone = "src/include/catalog/basket.h"
    for path in (SUITE, gone, "src/include/new.h"):
        (folder / path).write_text(f"my {path}")
    (term / gone).rename(term / "src/include/new.h")
    update(folder, zip_of(term, "tiny"))
    for path in (SUITE, gone, "src/include/new.h"):
        assert (folder / "saved_by_update/1" / path).read_text() == f"my {path}"
    assert (folder / SUITE).read_text() == (term / SUITE).read_text()
    assert not (folder / gone).exists()


def test_a_corrected_starter_replaces_only_a_file_that_is_untouched(term, folder, capsys):
    starter = Handout.open(folder).starter.texts[EGGS]
    (folder / EGGS).write_bytes(starter.replace("\n", "\r\n").encode("utf-8-sig"))
    work = (folder / UNITS).read_text()
    for path in (UNITS, EGGS):
        edit(term / path, "namespace tuff {", "// Corrected.\nnamespace tuff {")
    update(folder, zip_of(term, "tiny"))
    assert "Corrected" in (folder / EGGS).read_text()
    assert (folder / UNITS).read_text() == work
    assert "Corrected" in (folder / f"{UNITS}.new").read_text()
    assert f"compare it with {UNITS}.new" in capsys.readouterr().out


def test_the_newest_assignment_stays_the_default_and_keeps_the_top_pages(term, folder):
    (folder / FILL).write_text("// Begun early.")
    for name in ("baskets", "tiny"):
        edit(term / f"course/{name}/assignment.md", ".", "!")
        update(folder, zip_of(term, name))
        assert Handout.open(folder).assignment.name == "baskets"
        assert (folder / "ASSIGNMENT.md").read_text().startswith("Fill the basket")
        assert (folder / "course/tiny/ASSIGNMENT.md").read_text().startswith("Count the eggs")
    handout = Handout.open(folder)
    assert set(filter(handout.is_changed, handout.paths())) == {
        *(UNITS, EGGS, EGGS_HEADER, FILL, f"{FILL}.new")
    }
    assert (folder / FILL).read_text() == "// Begun early."


def test_a_released_solution_does_not_replace_the_students_own(term, folder, tmp_path):
    (folder / UNITS).write_text("// My way.")
    edit(term / SYLLABUS, "released = []", 'released = ["tiny"]')
    update(folder, zip_of(term, "baskets"))
    whole_folder = shutil.make_archive(tmp_path / "all", "zip", folder.parent, folder.name)
    assert read_submission(tmp_path / whole_folder, [UNITS]).texts == {UNITS: "// My way."}


@pytest.mark.parametrize(
    "damage, message",
    [
        (lambda handout: (handout / SUITE).write_text("//"), f"{SUITE} is missing or changed"),
        (lambda handout: (handout / SUITE).unlink(), f"{SUITE} is missing or changed"),
        (lambda handout: shutil.rmtree(handout / "build_support"), "is not one handout"),
        (lambda handout: (handout / "build_support/manifest.json").write_text("[]"), "damaged"),
        (shutil.rmtree, "there is no folder or archive"),
    ],
)
def test_a_bad_handout_is_refused_before_anything_changes(term, folder, damage, message):
    edit(term / "src/include/catalog/units.h", "int Gross();", "int Gross();  // Corrected.")
    damage(handout := publish(Course.open(term, "tiny")))
    before = snapshot(folder)
    with pytest.raises(CourseError, match=message):
        update(folder, str(handout))
    assert snapshot(folder) == before


def test_a_path_below_nobodys_home_is_refused(folder):
    with pytest.raises(CourseError, match="there is no folder or archive"):
        update(folder, "~tuff-tiny.zip")


def test_a_file_changed_before_its_assignment_came_gets_its_starter_beside_it(term, folder):
    (folder / FILL).write_text("// Begun early.")
    update(folder, zip_of(term, "baskets"))
    assert (folder / f"{FILL}.new").read_text() == Handout.open(folder).starter.texts[FILL]


def test_a_handout_with_windows_line_ends_gives_the_same_folder(term, folder, tmp_path):
    edit(term / "build_support/packages.sh", "\nset ", "\n# Corrected.\nset ")
    clean = shutil.copytree(folder, tmp_path / "clean")
    update(clean, zip_of(term, "baskets"))
    for path, content in snapshot(handout := term / "build/handout").items():
        (handout / path).write_bytes(content.replace(b"\n", b"\r\n"))
    update(folder, str(handout))
    assert snapshot(folder) == snapshot(clean)


@pytest.mark.parametrize("stop", ["course/tiny/README.md", "ASSIGNMENT.md", "README.md", MANIFEST])
def test_an_interrupted_update_can_be_run_again(term, folder, tmp_path, monkeypatch, stop):
    clean = shutil.copytree(folder, tmp_path / "clean")
    update(clean, archive := zip_of(term, "baskets"))

    def write_until_stop(path, content, write=files.write):
        if path == folder / stop:
            raise KeyboardInterrupt
        write(path, content)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(files, "write", write_until_stop)
        update(folder, archive)
    update(folder, archive)
    assert snapshot(folder) == snapshot(clean)


def test_a_handout_may_have_settings_that_the_folders_tools_do_not_know(term, folder):
    handout = publish(Course.open(term, "baskets"))
    manifest = json.loads((handout / MANIFEST).read_text())
    manifest["listings"][1]["settings"]["schedules"] = 100
    (handout / MANIFEST).write_text(json.dumps(manifest))
    assert update(folder, str(handout))
    assert (folder / "ASSIGNMENT.md").read_text().startswith("Fill the basket")


@pytest.mark.parametrize("is_corrected", [False, True])
def test_going_back_to_older_supplied_code_is_pointed_out(term, folder, capsys, is_corrected):
    older = shutil.copy(zip_of(term, "tiny"), term / "older.zip")
    if is_corrected:
        edit(term / "src/include/catalog/units.h", "int Gross();", "int Gross();  // Corrected.")
    update(folder, zip_of(term, "baskets"))
    assert "taken this zip before" not in capsys.readouterr().out
    update(folder, str(older))
    assert ("taken this zip before" in capsys.readouterr().out) == is_corrected


def test_the_commands_follow_a_link_and_never_read_an_earlier_submission(folder, tmp_path):
    earlier = files.zipped({UNITS: b"// Old.", EGGS: b"// Old."})
    files.write(folder / "build/submission.zip", earlier)
    (tmp_path / "units.cpp").write_text("// New.")
    for path in (UNITS, EGGS):
        (folder / path).unlink()
    (folder / UNITS).symlink_to(tmp_path / "units.cpp")
    solution = Workspace(folder).solution
    assert solution.texts[UNITS] == "// New." and solution.unusable == {EGGS: f"{EGGS} is missing"}


def test_a_header_written_for_an_earlier_assignment_counts_as_not_submitted(term, folder):
    update(folder, zip_of(term, "baskets"))
    handout, read = Handout.open(folder), {f"{folder}/{EGGS_HEADER}"}
    own, earlier = handout.assignment.tasks[0], next(iter(handout.other_tasks))
    assert work_of_other_assignments(handout, own, read) == [EGGS_HEADER]
    assert work_of_other_assignments(handout, own, set()) == []
    assert work_of_other_assignments(handout, earlier, read) == []


def test_a_name_that_matches_none_of_the_students_tests_is_refused(tmp_path):
    program = tmp_path / "my_tests"
    program.write_text('#!/bin/sh\ncase "$*" in *=MyTest.Sums*) echo MyTest.; echo "  Sums"; esac')
    program.chmod(0o755)
    require_a_match(program, "MyTest.Sums")
    with pytest.raises(CourseError, match="none of your tests is called 'Sums'"):
        require_a_match(program, "Sums")


def test_the_shell_gives_way_to_the_workbench_if_sql_would_meet_a_stub(term, monkeypatch, capsys):
    def target_of(workspace, target, without):
        raise LookupError(target)

    def shell_target(*without):
        with pytest.raises(LookupError) as chosen:
            programs.shell(Workspace(folder, "tiny"), without)
        return str(chosen.value)

    monkeypatch.setattr(programs, "ProgramMaker", target_of)
    files.write(term / "examples/tiny/workbench.cpp", "int main() {}")
    folder = unpack(term, "tiny")
    assert shell_target() == "own_workbench"
    assert "SQL cannot run here without the assignment baskets" in capsys.readouterr().out

    update(folder, zip_of(term, "baskets"))
    Course.open(term, "baskets").reference().write_to(folder)
    assert (shell_target(), shell_target("fill")) == ("shell", "own_workbench")
    assert assignment_of(folder, "", "", "workbench") == "tiny"


def test_a_student_works_through_a_term(tmp_path):
    term = create_term(tmp_path / "term")
    folder = unpack(term, "tiny")
    assert "make update HANDOUT=tuff-baskets.zip" in make(folder, "ASSIGNMENT=baskets").stdout
    assert make(folder, "update", f"HANDOUT={zip_of(term, 'baskets')}").returncode == 0
    assert "baskets, version" in make(folder, "version").stdout.splitlines()[-1]
    assert "egg_count of assignment tiny is unfinished" in make(folder, "demo").stdout

    # A mistake in the first assignment shows in the demo, and costs nothing in the second.
    for name in ("tiny", "baskets"):
        Course.open(term, name).reference().write_to(folder)
    edit(folder / UNITS, "return 12;", "return 13;")
    assert "2 dozen are 26 eggs" in make(folder, "demo").stdout
    assert "2 dozen are 24 eggs" in make(folder, "demo", "WITHOUT=units").stdout
    assert make(folder, "check-tests").returncode == 0
    first = make(folder, "check-tests", "TASK=units")
    assert first.returncode != 0 and "Eggs (tiny, version" in first.stdout

    assert make(folder, "submit", "ASSIGNMENT=tiny").returncode == 0
    assert UNITS in zipfile.ZipFile(folder / "build/submission.zip").namelist()

    assert make(folder, "check-my-tests").returncode == 0
    edit(folder / "test/mine/baskets/example_test.cpp", "Add(0)", "Add(1)")
    assert "FAILED  ] MyTest.NewBasketIsEmpty" in make(folder, "check-my-tests").stdout
