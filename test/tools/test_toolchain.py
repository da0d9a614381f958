"""Tools and libraries outside /usr, and CMake's usual options."""

import os
import shutil
import subprocess
import sys

import pytest

from tiny import REPOSITORY
from tuff_course import files
from tuff_course.errors import CourseError
from tuff_course.grading.process import TOOL_LIMITS, Job, run_untrusted
from tuff_course.instructor import toolchain
from tuff_course.instructor.grade import open_grader, secret_files
from tuff_course.instructor.sandbox import open_sandbox


@pytest.fixture
def prefix(tmp_path, monkeypatch):
    """An installation with a tool on the PATH, and a password that is no part of the tool."""
    folder = tmp_path / "my tools"
    files.write(folder / "bin/addr2line", '#!/bin/sh\nexec cat "$@"\n')
    (folder / "bin/addr2line").chmod(0o755)
    files.write(folder / "lib/data", "data\n")
    files.write(folder / "etc/password", "password\n")
    monkeypatch.setenv("PATH", f"{folder}/bin:{os.environ['PATH']}")
    return folder


@pytest.mark.parametrize("choice", ["bubblewrap", "landlock"])
def test_a_job_reads_its_tools_but_no_secret(course, prefix, monkeypatch, choice):
    secrets = secret_files(course)
    monkeypatch.setenv("LD_LIBRARY_PATH", f"{course.root.parent}:{secrets[0].parent}:.")
    try:
        sandbox = open_sandbox(course.root, choice, secrets)
    except CourseError as error:
        assert "no sandbox works here" in str(error)
        pytest.skip(str(error))

    def can_read(path):
        with files.scratch() as folder:
            return run_untrusted(Job(["addr2line", path], folder, TOOL_LIMITS), sandbox).succeeded

    assert can_read(prefix / "lib/data")
    assert not any(map(can_read, [prefix / "etc/password", *secrets]))


def test_a_tool_inside_the_course_is_refused(prefix):
    with pytest.raises(CourseError, match="addr2line is in the course's folder"):
        toolchain.readable_paths(prefix.parent)


@pytest.mark.parametrize(
    "name, value",
    [("CMAKE_PREFIX_PATH", "{}"), ("CPATH", "{}/include"), ("CXXFLAGS", "-isystem '{}/include'")],
)
def test_a_library_is_taken_from_another_prefix(tmp_path, monkeypatch, name, value):
    folder = tmp_path / "my libraries"
    files.write(folder / "include/seccomp.h", "")
    files.write(folder / "lib/libseccomp.so", "")
    monkeypatch.delenv("CMAKE_PREFIX_PATH", raising=False)
    monkeypatch.setenv(name, value.format(folder))
    assert f"-Wl,-rpath,{folder}/lib" in toolchain.flags_for_library("seccomp.h", "seccomp")
    assert folder / "lib" in toolchain.readable_paths(REPOSITORY)


def test_a_job_keeps_the_search_paths_of_the_compiler(tmp_path, monkeypatch):
    files.write(tmp_path / "include/rare.h", "")
    files.write(tmp_path / "unit.cpp", "#include <rare.h>\n")
    monkeypatch.setenv("CPATH", str(tmp_path / "include"))
    assert run_untrusted(Job(["c++", "-E", "unit.cpp"], tmp_path, TOOL_LIMITS)).succeeded


def test_a_clang_tidy_without_headers_is_a_fault_and_not_a_pass(course, prefix):
    complaint = "prelude.h:1:10: error: 'vector' file not found [clang-diagnostic-error]"
    files.write(prefix / "bin/clang-tidy", f'#!/bin/sh\necho "{complaint}"; exit 1\n')
    (prefix / "bin/clang-tidy").chmod(0o755)
    with pytest.raises(CourseError, match="(?s)cannot read the supplied code.*'vector'"):
        open_grader(course).grade(course.reference())


def configure(build, *options):
    command = ["cmake", "-S", REPOSITORY, "-B", build, *options]
    subprocess.run(command, check=True, capture_output=True)


def test_cmake_looks_beside_the_headers_that_the_compiler_sees(tmp_path, monkeypatch):
    files.write(tmp_path / "prefix/include/xxhash.h", "")
    files.write(library := tmp_path / "prefix/lib/libxxhash.so", "")
    monkeypatch.delenv("CMAKE_PREFIX_PATH", raising=False)
    monkeypatch.setenv("CPATH", str(tmp_path / "prefix/include"))
    configure(tmp_path / "build", "-DBUILD_TESTING=OFF")
    assert f"XXHASH_LIBRARY:FILEPATH={library}\n" in (tmp_path / "build/CMakeCache.txt").read_text()


def test_the_projects_own_option_outranks_build_testing(tmp_path):
    configure(tmp_path, "-DBUILD_TESTING=OFF")
    assert not (tmp_path / "test").exists()
    configure(tmp_path, "-DTUFF_BUILD_TESTS=ON")
    assert (tmp_path / "test").exists()


def test_the_check_of_toolchains_says_when_micromamba_is_missing(tmp_path):
    (tmp_path / "sh").symlink_to(shutil.which("sh"))
    command = [shutil.which("make"), "check-toolchains", f"TOOLCHAINS={tmp_path}", "ONLY=oldest"]
    environment = {"PATH": tmp_path, "PYTHON": sys.executable, "JOBS": "1"}
    ended = subprocess.run(command, cwd=REPOSITORY, env=environment, capture_output=True, text=True)
    assert ended.returncode != 0 and "micromamba is not on the PATH" in ended.stderr
