"""Finding solution regions, and what takes their place."""

import pytest

from tuff_course.errors import CourseError
from tuff_course.instructor.markers import find_regions
from tuff_course.instructor.starter import cut

BEGIN = "// BEGIN SOLUTION(limit)"
END = "// END SOLUTION"
REGION = f"{BEGIN}\nsecret();\n{END}"
TODO = "// TODO(limit): write this function. ASSIGNMENT.md says what it must do."
STUB = f'{TODO}\nthrow NotImplemented("limit");'
ERROR_HEADER = '#include "common/error.h"'
MEMBERS = "// TODO(limit): add the members that you need."


def starter(source):
    lines = source.split("\n")
    return cut(lines, find_regions("a.cpp", lines, ["limit", "sort"]), ["limit"])


@pytest.mark.parametrize(
    "before, after, replacement",
    [
        ("bool Limit::Next(Tuple* tuple,\n RID* rid) {", "}", STUB),
        ("class A {\n public:\n  int F() const {", "}\n};", STUB),
        ("template <class T> void F(T t) {", "}", STUB),
        ("A::A() : names_{'}'}, text_(\"}\") {  // }", "}", STUB),
        ("void F() {\n  if (x) {", "}\n}", STUB),
        ("A::~A() {", "}", TODO),
        ("void F() noexcept {", "}", TODO),
        ("class A : public B {\n  void F() {}", "};", MEMBERS),
        ("namespace {", "}  // namespace", None),
        ("namespace tuff {\nstruct A {};\nvoid F() { g(\"{\"); }", "}", None),
        ("#include <a>", "#include <b>", None),
    ],
)
def test_what_replaces_a_region_depends_on_where_it_is(before, after, replacement):
    expected = "\n".join(filter(None, [ERROR_HEADER, before, replacement, after]))
    assert starter(f"{ERROR_HEADER}\n{before}\n{REGION}\n{after}") == expected


@pytest.mark.parametrize("opening", ["#pragma once\n", '// What it is.\n\n#include "a.h"\n'])
def test_a_stub_gets_the_header_that_it_needs(opening):
    assert starter(f"{opening}\nvoid F() {{\n{REGION}\n}}") == (
        f"{opening}\n{ERROR_HEADER}\n\nvoid F() {{\n{STUB}\n}}"
    )


def test_a_vanished_region_leaves_one_blank_line():
    assert starter(f"int a;\n\n{REGION}\n\nint b;") == "int a;\n\nint b;"


def test_the_region_of_a_supplied_task_keeps_its_code():
    assert starter(f"// BEGIN SOLUTION(sort)\nkept();\n{END}") == "kept();"


@pytest.mark.parametrize(
    "source, message",
    [
        (f"\n{BEGIN}\nx", "a.cpp:2: .* has no END"),
        (f"x\n{END}", "a.cpp:2: .* has no BEGIN"),
        (f"{BEGIN}\n{BEGIN}\n{END}\n{END}", "a.cpp:2: .* line 1 is still open"),
        ("// BEGIN SOLUTION(limt)", "a.cpp:1: unknown task 'limt'; did you mean 'limit'"),
    ],
)
def test_unbalanced_and_unknown_markers_are_refused(source, message):
    with pytest.raises(CourseError, match=message):
        starter(source)


@pytest.mark.parametrize(
    "line",
    [
        "// BEGIN SOLUTION",
        "//BEGIN SOLUTION(limit)",
        "// begin solution(limit)",
        "// BEGIN SOLUTON(limit)",
        "// BEGN SOLUTION(limit)",
        "// END SOLUTOIN",
        "/* END SOLUTION */",
        f"x = 1;  {END}",
    ],
)
def test_misspelt_markers_are_refused(line):
    with pytest.raises(CourseError, match="a.cpp:2: malformed marker"):
        starter(f"\n{line}")


@pytest.mark.parametrize("line", ["// BEGIN starts a transaction", "// Any right solution passes."])
def test_prose_is_not_a_marker(line):
    assert starter(line) == line
