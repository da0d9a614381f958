"""The judgements of `make check-suites`."""

from decimal import Decimal

import pytest

import tpch


def test_only_fractions_have_a_tolerance():
    assert tpch.matches(Decimal("1.0000000001"), "1")
    assert not tpch.matches(Decimal("1.00000001"), "1")
    assert not tpch.matches(10**12 + 1, str(10**12))


@pytest.mark.parametrize(
    "plan, is_faulty",
    [
        ("BlockNestedLoopJoin -> a", True),
        ("NestedLoopJoin ON (a < b) -> a", False),
        ("Filter\n└─ Subquery 1, for each a\n   └─ SeqScan t", True),
        ("Filter\n└─ Subquery 1, for each a\n   └─ IndexScan t", False),
        ("Filter\n└─ Subquery 1, once\n   └─ SeqScan t", False),
        ("Join\n├─ Filter\n│  └─ Subquery 1, for each a\n└─ SeqScan t", False),
    ],
)
def test_plans_that_do_not_scale_are_found(plan, is_faulty):
    assert (tpch.find_plan_fault(plan.split("\n")) is not None) == is_faulty
