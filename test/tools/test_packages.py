"""build_support/packages.sh, on a pretend machine whose package manager only takes notes."""

import subprocess

import pytest

from tiny import REPOSITORY


@pytest.fixture
def install(tmp_path):
    def run(groups, **programs):
        for name, script in programs.items():
            program = tmp_path / name.replace("_", "-")
            program.write_text(f"#!/bin/sh\n{script}\n")
            program.chmod(0o755)
        (tmp_path / "env").symlink_to("/usr/bin/env")
        command = ["/bin/sh", REPOSITORY / "build_support/packages.sh", *groups]
        return subprocess.run(command, env={"PATH": tmp_path}, capture_output=True, text=True)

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
