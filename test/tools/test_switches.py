"""A switch over the kinds of plan has no `default:`, so a missed kind is a compile error."""

import re

from tiny import REPOSITORY

NOT_CODE = r"""//.*|/\*[\s\S]*?\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'"""


def switches(text):
    """Returns, for each switch, the set of the enums that its own cases name, and "default"."""
    found = []
    blocks = []  # For each open brace, the labels of the innermost switch around it.
    opening = None
    pattern = r"\bswitch\b|[{}]|\bcase (?:tuff::)?(\w+)::|\b(default):"
    for match in re.finditer(pattern, re.sub(NOT_CODE, "", text)):
        if match[0] == "switch":
            opening = set()
            found.append(opening)
        elif match[0] == "{":
            blocks.append(opening if opening is not None else blocks[-1] if blocks else set())
            opening = None
        elif match[0] == "}":
            blocks = blocks[:-1]
        else:
            blocks[-1].add(match[1] or match[2])
    return found


def test_a_label_belongs_to_the_innermost_switch():
    text = """switch (a) { case A::k: { switch (b) { case B::k: f("}"); default: g(); } }
              case A::l: break; }  // default:"""
    assert switches(text) == [{"A"}, {"B", "default"}]


def test_no_switch_over_plan_types_has_a_default():
    over_plans = [
        (file.name, "default" in labels)
        for file in (REPOSITORY / "src").rglob("*")
        if file.suffix in (".h", ".cpp") and "PlanType::" in file.read_text()
        for labels in switches(file.read_text())
        if "PlanType" in labels
    ]
    assert ("executor_factory.cpp", False) in over_plans
    assert [name for name, has_default in over_plans if has_default] == []


def test_a_missed_case_is_an_error_in_every_build():
    settings = (REPOSITORY / "build_support/cmake/compiler.cmake").read_text()
    assert "add_compile_options(-Werror=switch)" in settings.splitlines()
