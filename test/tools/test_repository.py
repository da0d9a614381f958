"""Rules that the real repository must keep: its layering, and what its handouts hold."""

import re

import pytest

from tiny import REPOSITORY
from tuff_course.instructor.course import Course
from tuff_course.instructor.generator import generate, warnings
from tuff_course.instructor.leaks import find_leaks
from tuff_course.instructor.mistakes import load_mistakes
from tuff_course.instructor.syllabus import assignment_names
from tuff_course.solution import includes

# From the bottom up. Layers that share a rank do not include each other.
LAYERS = """common sync type storage recovery buffer concurrency table,index catalog execution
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
        if file.suffix in (".h", ".cpp") and "tools" not in file.parts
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


def test_no_file_of_a_handout_has_a_passage_of_any_solution(real_course):
    contents = generate(real_course)
    assert list(map(str, find_leaks(real_course, contents))) == []
    secrets = [b"SOLUTION", *(other.seed.encode() for other in real_course.term)]
    assert [path for path in contents if any(secret in contents[path] for secret in secrets)] == []


def test_the_search_finds_each_solution_with_other_names_and_layout(real_course):
    tasks = [task for task in real_course.assignment.tasks if task.points]
    copies = {}
    for task in tasks:
        code = re.sub("//.*", "", (REPOSITORY / task.sources[0]).read_text())
        copies[task.name] = " ".join(re.sub(r"\b([a-z_]+)_\b", r"my\1", code).split()).encode()
    found = {leak.task for leak in find_leaks(real_course, copies) if leak.path == leak.task}
    assert found == {task.name for task in tasks}


def test_the_search_finds_the_core_of_a_task_in_a_comment(real_course):
    comment = b"// const RID at = heap.InsertTuple(t, r);\n// i.InsertEntry(t, i.KeyOf(r), at);"
    assert [leak.task for leak in find_leaks(real_course, {"a.h": comment})] == ["insert"]


def test_a_handout_leaves_the_instructor_nothing_to_mend(real_course):
    assert warnings(real_course) == []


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
