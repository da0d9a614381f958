"""`cmake --install` of what `make check-tests` has built. slow_packaging.py has the other ways."""

import pytest

from embedding import check_example, run
from programs import program
from tuff_course.solution import includes


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    first = tmp_path_factory.mktemp("install") / "first"
    run("cmake", "--install", program("tuff").parents[1], "--prefix", first)
    return first.rename(first.with_name("moved here"))


def test_the_example_finds_the_package(prefix, tmp_path):
    check_example(tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")
    query = ["-c", "SELECT SUM(uses) FROM words", "--format", "csv"]
    assert run(prefix / "bin/tuff", tmp_path / "words.tuff", *query) == "sum\n5\n"


def test_the_headers_need_no_others_and_hold_no_solution(prefix):
    root = prefix / "include/tuff"
    texts = [header.read_text() for header in root.rglob("*.h")]
    needed = {name for text in texts for name in includes(text) if name.endswith(".h")}
    assert {name for name in needed if not (root / name).exists()} == {"fmt/core.h", "fmt/format.h"}
    assert not any("SOLUTION" in text for text in texts)
