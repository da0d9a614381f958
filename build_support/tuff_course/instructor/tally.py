"""Adds up the reports of CTest and pytest into the last line of `make check-tests`."""

from collections.abc import Sequence
from pathlib import Path
from xml.etree import ElementTree

from ..console import say
from ..errors import CourseError


def tally(reports: Sequence[Path]) -> bool:
    """Reads JUnit XML, and succeeds if no test failed."""
    passed = failed = skipped = 0
    for report in reports:
        try:
            cases = list(ElementTree.parse(report).iter("testcase"))
        except (OSError, ElementTree.ParseError) as error:
            raise CourseError(f"a test runner left no usable report {report}: {error}") from error
        if not cases:
            raise CourseError(f"{report} lists no test")
        for case in cases:
            if any(part.tag in ("failure", "error") for part in case):
                failed += 1
            elif case.find("skipped") is not None:
                skipped += 1
            else:
                passed += 1
    say(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    return failed == 0
