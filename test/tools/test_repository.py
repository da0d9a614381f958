"""Rules that the real repository must keep: its layering, and what its handouts hold."""

import re

import pytest

from tiny import REPOSITORY
from tuff_course import substitutes
from tuff_course.instructor.course import Course
from tuff_course.instructor.generator import generate, warnings
from tuff_course.instructor.leaks import find_leaks
from tuff_course.instructor.mistakes import load_mistakes
from tuff_course.instructor.publish import install
from tuff_course.instructor.syllabus import assignment_names
from tuff_course.layers import RANKS, layer_of
from tuff_course.solution import includes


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


def test_includes_point_down_the_layers():
    violations = []
    for file, header in includes_in("src"):
        layer, included = layer_of(file), layer_of(header)
        if included == ".." or included != layer and RANKS.get(included, -1) >= RANKS[layer]:
            violations.append((file, header))
    assert violations == []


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
    # Tasks that share their files may share their markers too, which then name the first of them.
    tasks = [t for t in real_course.assignment.tasks if t.points and t.name == t.component.name]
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
    assert named - set(ids) <= {"compile_error", "refused", "leak", "memory_error", "lint"}
    assert len(ids) == len(set(ids))


def test_a_handout_has_only_its_own_extension_of_the_harness(real_course):
    folders = re.findall(r"test/grading/extensions/(\w+)/", " ".join(generate(real_course)))
    assert set(folders) <= {real_course.assignment.name}


def test_only_a_handout_whose_extension_asks_for_them_has_the_scripts(real_course):
    shipped = [path for path in generate(real_course) if path.startswith("test/grading/scripts/")]
    files = [path for path in (REPOSITORY / "test/grading/scripts").rglob("*") if path.is_file()]
    has_plans = real_course.assignment.name in ("executors", "advanced")
    assert len(shipped) == (0 if has_plans else len(files))


def test_the_tests_of_buffer_link_no_task_of_a_higher_layer(tmp_path):
    course = Course.open(REPOSITORY, "buffer")
    handout = install(generate(course), tmp_path / "handout")
    layers = {layer_of(task.sources[0]) for task in substitutes.for_tests(handout)}
    assert layers == {"buffer", "recovery"}
