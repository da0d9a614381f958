"""Rules that the real repository must keep: its layering, and what its handouts hold."""

import re

import pytest

from tiny import REPOSITORY
from tuff_course.instructor.course import Course, assignment_names
from tuff_course.instructor.generator import generate
from tuff_course.instructor.markers import find_regions
from tuff_course.instructor.mistakes import load_mistakes
from tuff_course.solution import includes

# From the bottom up. Layers that share a rank do not include each other.
LAYERS = """common type storage recovery buffer concurrency table,index catalog execution
            optimizer sql database shell"""
RANKS = {layer: rank for rank, peers in enumerate(LAYERS.split()) for layer in peers.split(",")}


@pytest.fixture(params=assignment_names(REPOSITORY))
def real_course(request):
    return Course.open(REPOSITORY, request.param)


def includes_in(*folders):
    """Returns (file, header) for every #include in the folders."""
    files = (path for folder in folders for path in (REPOSITORY / folder).rglob("*"))
    found = [
        (file.relative_to(REPOSITORY).as_posix(), header)
        for file in files
        if file.suffix in (".h", ".cpp") and "tiny_course" not in file.parts
        for header in includes(file.read_text())
    ]
    assert found
    return found


def layer_of(path):
    path = path.removeprefix("src/").removeprefix("include/")
    return "optimizer" if path.startswith("execution/optimizer/") else path.split("/")[0]


def test_includes_point_down_the_layers():
    violations = []
    for file, header in includes_in("src"):
        layer, included = layer_of(file), layer_of(header)
        if included == ".." or included != layer and RANKS.get(included, -1) >= RANKS[layer]:
            violations.append((file, header))
    assert violations == []


def test_only_its_own_source_includes_the_clock_replacer():
    users = [file for file, header in includes_in("src") if header == "buffer/clock_replacer.h"]
    assert users == ["src/buffer/clock_replacer.cpp"]


def test_only_the_factory_and_its_own_source_include_an_executor():
    violations = [
        (file, header)
        for file, header in includes_in("src", "test/grading", "examples")
        if (match := re.fullmatch(r"execution/executors/(\w+_executor)\.h", header))
        if match[1] != "abstract_executor"
        if file not in ("src/execution/executor_factory.cpp", f"src/execution/{match[1]}.cpp")
    ]
    assert violations == []


def test_no_passage_of_the_solution_is_in_the_students_files_or_the_text(real_course):
    def passages(lines):
        telling = [line.strip() for line in lines if len(line.strip()) > 12]
        return set(zip(telling, telling[1:], telling[2:]))

    tasks = [task.name for task in real_course.assignment.tasks]
    solution = set()
    for path, text in real_course.reference().texts.items():
        lines = text.split("\n")
        for region in find_regions(path, lines, tasks):
            solution |= passages(lines[region.begin + 1:region.end])
    assert solution

    for path, content in generate(real_course).items():
        assert b"SOLUTION" not in content and real_course.seed.encode() not in content, path
        if path in real_course.assignment.files or path.endswith(".md"):
            assert passages(content.decode().split("\n")) & solution == set(), path


def test_every_edit_in_the_bank_still_applies(real_course):
    reference = real_course.reference()
    assert {mistake.solution != reference for mistake in load_mistakes(real_course)} == {True}


def test_a_handout_has_each_hint_that_its_bank_names_and_none_twice(real_course):
    texts = (text for path, text in generate(real_course).items() if path.endswith("hints.md"))
    ids = [heading for text in texts for heading in re.findall(r"(?m)^## (\w+)$", text.decode())]
    named = {hint for mistake in load_mistakes(real_course) for hint in mistake.hints}
    assert named - set(ids) <= {"compile_error", "leak", "memory_error", "lint"}
    assert len(ids) == len(set(ids))


def test_a_handout_has_only_its_own_extension_of_the_harness(real_course):
    folders = re.findall(r"test/grading/extensions/(\w+)/", " ".join(generate(real_course)))
    assert set(folders) <= {real_course.assignment.name}
