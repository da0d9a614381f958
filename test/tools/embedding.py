"""Builds a copy of examples/embed as its users would, with none of the tests' libraries."""

import shutil
import subprocess

from tiny import REPOSITORY

_NO_TEST_LIBRARIES = [
    f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("GTest", "SQLite3", "CLI11")
]


def run(*command, **options):
    finished = subprocess.run(command, capture_output=True, text=True, **options)
    assert finished.returncode == 0, finished.stdout + finished.stderr
    return finished.stdout


def check_example(folder, *settings):
    source = shutil.copytree(REPOSITORY / "examples/embed", folder / "my project")
    run("cmake", "-S", source, "-B", source / "build", *_NO_TEST_LIBRARIES, *settings)
    run("cmake", "--build", source / "build", "--parallel", "2")
    embed = [source / "build/embed", folder / "words.tuff"]
    assert run(*embed, "tuff", "it's", "tuff") == "tuff 2\nit's 1\n"
    assert run(*embed, "it's", "it's") == "it's 3\ntuff 2\n"
