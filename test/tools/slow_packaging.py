"""The .deb and FetchContent. Each compiles the library, so only `make check-package` runs them."""

import shutil

from embedding import check_example, run
from tiny import REPOSITORY


def test_the_deb_has_the_shell_and_the_package(tmp_path):
    (package,) = (REPOSITORY / "build/package").glob("tuff_*.deb")
    needs = run("dpkg-deb", "--field", package, "Depends")
    assert "libfmt-dev" in needs and "libedit" in needs
    assert not any(name in needs for name in ("gtest", "sqlite", "libmd"))
    run("dpkg-deb", "--extract", package, tmp_path)
    assert run(tmp_path / "usr/bin/tuff", "--format", "csv", "-c", "SELECT 6 * 7 AS n") == "n\n42\n"
    check_example(tmp_path, f"-DCMAKE_PREFIX_PATH={tmp_path / 'usr'}")


def test_fetch_content_builds_the_library_alone(tmp_path):
    origin = tmp_path / "origin"
    shutil.copytree(REPOSITORY, origin, ignore=shutil.ignore_patterns(".git", "build"))
    git = ["git", "-C", origin, "-c", "user.name=test", "-c", "user.email=test@localhost"]
    for command in ("init --initial-branch=main", "add .", "commit --message=sources"):
        run(*git, *command.split())
    check_example(tmp_path, f"-DTUFF_GIT_URL={origin.as_uri()}", "-DCMAKE_UNITY_BUILD=ON")
    assert not list(tmp_path.glob("my project/build/_deps/tuff-build/bin/*"))
