"""Tells a test program what to run, and learns the outcome in a way that output cannot fake.

test/grading/harness/orders.h is the other end. The orders hold two passwords, new for each run.
The harness prints one of them once every ordered test has run.
"""

import secrets
from collections.abc import Mapping, Sequence

from .process import Outcome
from .results import GradedTest


class Orders:
    variables = {"TUFF_ORDERS": "1"}

    def __init__(self, tests: Sequence[GradedTest], settings: Mapping[str, str]) -> None:
        self._if_passed, self._if_failed = secrets.token_hex(16), secrets.token_hex(16)
        self._settings = {
            **settings,
            "TUFF_TESTS": ":".join(test.name for test in tests),
            "TUFF_IF_PASSED": self._if_passed,
            "TUFF_IF_FAILED": self._if_failed,
        }

    def encode(self) -> bytes:
        return "".join(f"{name}={value}\0" for name, value in self._settings.items()).encode()

    def all_passed(self, outcome: Outcome) -> bool:
        return outcome.succeeded and self._if_passed in outcome.output

    def all_ran(self, outcome: Outcome) -> bool:
        printed = self._if_passed in outcome.output or self._if_failed in outcome.output
        return printed and outcome.status in (0, 1) and not outcome.timed_out
