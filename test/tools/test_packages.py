"""build_support/packages.sh, on a pretend machine whose package manager only takes notes."""

import os
import shutil
import subprocess

import pytest

from tiny import REPOSITORY


@pytest.fixture
def install(tmp_path):
    # The group sqltest asks for a header that no real machine has.
    source = (REPOSITORY / "build_support/packages.sh").read_text()
    (script_copy := tmp_path / "packages.sh").write_text(source.replace("md5.h", "tuff_rare.h"))

    def run(groups, variables={}, **programs):
        for name, script in programs.items():
            program = tmp_path / name.replace("_", "-")
            program.write_text(f"#!/bin/sh\n{script}\n")
            program.chmod(0o755)
        (tmp_path / "env").symlink_to("/usr/bin/env")
        command = ["/bin/sh", script_copy, *groups]
        environment = {"PATH": tmp_path, **variables}
        return subprocess.run(command, env=environment, capture_output=True, text=True)

    return run


APT = 'echo "apt-get $*" >&2'


def test_nothing_happens_when_nothing_is_missing(install):
    finished = install(["debug"], gdb="", apt_get=APT)
    assert (finished.returncode, finished.stdout, finished.stderr) == (0, "", "")


def test_what_is_missing_is_explained_and_installed_with_sudo(install):
    sudo = 'echo sudo >&2; "$@"'
    finished = install(["debug", "format"], clang_format="", apt_get=APT, id="echo 1000", sudo=sudo)
    assert finished.returncode == 0 and "steps through a test" in finished.stdout
    assert finished.stderr.endswith("sudo\napt-get install -y -qq --no-install-recommends gdb\n")


@pytest.mark.parametrize(
    "groups, programs, message",
    [
        (["debug"], {}, "no apt-get; install its equivalents of: gdb"),
        (["debug"], {"apt_get": APT, "id": "echo 1000"}, "ask an administrator"),
        (["debug"], {"apt_get": "exit 100", "id": "echo 0"}, "could not install: gdb"),
        (["debugs"], {}, "unknown group"),
    ],
)
def test_what_cannot_be_installed_is_explained(install, groups, programs, message):
    finished = install(groups, **programs)
    assert finished.returncode == 1 and message in finished.stderr


@pytest.mark.parametrize(
    "name, value, found",
    [
        ("CMAKE_PREFIX_PATH", "/nowhere::{}", True),
        ("CONDA_PREFIX", "{}", True),
        ("CPATH", "{}/include:/nowhere", True),
        ("CPLUS_INCLUDE_PATH", "{}/include", True),
        ("CPATH", "{}", False),
    ],
)
def test_a_header_in_another_prefix_is_found_quickly(install, tmp_path, name, value, found):
    (include := tmp_path / "my tools" / "include").mkdir(parents=True)
    (include / "tuff_rare.h").touch()
    finished = install(["sqltest"], {name: value.format(include.parent)})
    assert (finished.returncode == 0, "libmd-dev" not in finished.stdout) == (found, found)


@pytest.mark.parametrize("flags, status", [("-O1 -isystem {}", 0), ("-O1", 1)])
def test_the_compiler_is_asked_last(install, tmp_path, flags, status):
    (tmp_path / "tuff_rare.h").touch()
    compiler = f'PATH="{os.environ["PATH"]}" exec {shutil.which("c++")} "$@"'
    variables = {"CXX": "compiler", "CXXFLAGS": flags.format(tmp_path)}
    assert install(["sqltest"], variables, compiler=compiler).returncode == status
