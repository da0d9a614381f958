"""A two-task course, built with the real tools, that the tests grade in seconds."""

import os
import shutil
import subprocess
from pathlib import Path

from tuff_course.solution import Solution

REPOSITORY = Path(__file__).resolve().parents[2]
UNITS = "src/catalog/units.cpp"
EGGS = "src/execution/egg_count_executor.cpp"
EGGS_HEADER = "src/include/execution/executors/egg_count_executor.h"
SETTINGS = "course/tiny/assignment.toml"
# Of the second assignment, `baskets`.
BASKET_HEADER = "src/include/catalog/wicker_basket.h"
FILL = "src/catalog/wicker_basket_fill.cpp"
PRICE = "src/catalog/wicker_basket_price.cpp"
SYLLABUS = "course/course.toml"

_TOOLS = (
    "Makefile",
    "LICENSE",
    ".clang-format",
    ".gitignore",
    "build_support",
    "third_party",
    "course/handout",
    "src/CMakeLists.txt",
    "examples/CMakeLists.txt",
    "test/grading/CMakeLists.txt",
    "test/grading/harness/orders.h",
    "test/grading/harness/orders.cpp",
)


def create_repository(root):
    shutil.copytree(Path(__file__).parent / "tiny_course", root)
    for path in _TOOLS:
        copy = shutil.copytree if (REPOSITORY / path).is_dir() else shutil.copy
        copy(REPOSITORY / path, root / path)
    return root


def create_term(root):
    """The same with a second assignment, whose tasks share a class and run over a stand-in."""
    create_repository(root)
    return shutil.copytree(Path(__file__).parent / "tiny_term", root, dirs_exist_ok=True)


def replace_once(text, old, new):
    assert text.count(old) == 1
    return text.replace(old, new)


def edit(file, old, new):
    file.write_text(replace_once(file.read_text(), old, new))


def edited(solution, path, old, new):
    return Solution({**solution.texts, path: replace_once(solution.texts[path], old, new)})


def stand_in(monkeypatch, folder, script, *names):
    """Puts a shell script first on the PATH, under each of the names."""
    (folder / "bin").mkdir(parents=True, exist_ok=True)
    for name in names:
        (folder / "bin" / name).write_text(f"#!/bin/sh\n{script}\n")
        (folder / "bin" / name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{folder}/bin:{os.environ['PATH']}")


def make(folder, *arguments, **options):
    """Runs make as a user would, without the variables of the make that runs these tests."""
    environment = {name: os.environ[name] for name in ("PATH", "PYTHON") if name in os.environ}
    return subprocess.run(
        ["make", *arguments],
        cwd=folder,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        **options,
    )
