"""What `make bypasses` lists, and what it leaves alone."""

import csv

import pytest

import tiny
from tuff_course.instructor.authorship import commands
from tuff_course.instructor.authorship.bypasses import Bypass, BypassFinder
from tuff_course.instructor.classroom import store
from tuff_course.instructor.classroom.student import Student
from tuff_course.solution import Solution


def found_in(course, source, starter=""):
    suites = ["TEST(EggCountTest, CountsDozens) {}"]
    finder = BypassFinder(course.assignment, Solution({"a.cpp": starter}), suites)
    return [(one.line, one.bypass) for one in finder.find(Solution({"a.cpp": source}))]


@pytest.mark.parametrize(
    "bypass, sources",
    {
        Bypass.NOLINT: ["f();  // NOLINT(x)", "/* NOLINTBEGIN */", 'f("NOLINT");',
                        '[[clang::suppress]] int a;'],
        Bypass.DIAGNOSTIC: ['#pragma GCC diagnostic ignored "-Wall"', "#pragma GCC system_header",
                            '_Pragma("clang diagnostic push")', "%:/**/pragma \\\nGCC diagnostic"],
        Bypass.OPTIMISATION: ['# pragma GCC optimize("O3")', '[[gnu::optimize("O3")]] void F();',
                              '__attribute__((aligned(8), __optimize__("O3"))) void F();'],
        Bypass.UNCOUNTED: ["[[gnu::no_sanitize_coverage]] void F();",
                           '__attribute__((__no_sanitize__("address"))) void F();'],
        Bypass.LINE: ['#line 1 "other.cpp"', '# 1 "/usr/include/a.h" 3'],
        Bypass.BRANCH: ["#ifndef __clang_analyzer__", "#if defined(__GNUC__)", "#ifdef NDEBUG"],
        Bypass.VALGRIND: ["#include <valgrind/memcheck.h>", "if (RUNNING_ON_VALGRIND) {}"],
        Bypass.ENVIRONMENT: ["std::getenv(a);", "get\\\nenv(a);", 'Open("/proc/self/maps");'],
        Bypass.TEST: ['a == "CountsDozens"', 'R"(EggCountTest.Any)"', "#include <gtest/gtest.h>"],
        Bypass.ASSEMBLY: ['asm volatile("nop");', "syscall(1);"],
        Bypass.REDEFINITION: ["#define private public", "#undef assert"],
        Bypass.LINKING: ["__attribute__((constructor)) void F();", "#pragma weak F"],
    }.items(),
    ids=lambda value: getattr(value, "name", ""),
)
def test_each_way_is_found_at_its_line(course, bypass, sources):
    for source in sources:
        assert found_in(course, f"int a;\n\n{source}\nint b;") == [(3, bypass)], source


def test_ordinary_code_is_not_listed(course):
    source = """#pragma once
        #ifndef TUFF_LIMIT_H_
        #define kLimit 3
        // Do not call getenv or asm here. #line 3
        [[nodiscard]] int F(int target, int section) { return Log("asm: no getenv") + rows[a[0]]; }
        """
    assert found_in(course, source) == []


def test_the_starters_own_are_not_listed(course):
    given = "f();  // NOLINT\n"
    assert found_in(course, f"\n{given}{given}", starter=given) == [(3, Bypass.NOLINT)]


def test_the_list_is_bounded_and_holds_no_formula(course, tmp_path):
    solution = Solution({tiny.EGGS: "=1+1 // NOLINT\n" * 60 + "asm();"})
    store.put(tmp_path, "a", store.Receipt("tiny", "", (Student("@Ann"),)), solution)
    commands.list_bypasses(course, tmp_path)
    rows = list(csv.reader((tmp_path / "bypasses.csv").read_text().splitlines()))
    first, last = rows[1], rows[-1]
    assert first == ["'@Ann", tiny.EGGS, "1", "silences clang-tidy", "'=1+1 // NOLINT"]
    assert len(rows) == 52 and last[3].startswith("11 more: silences clang-tidy; has assembly")
