"""A token in CASE that names no case is a mistake in the command, and not a wrong result."""

import json
import subprocess

import pytest

from programs import program

BY_HAND = "LimitTest.StopsAtTheLimit"  # Three checks, the first on one table of seven rows.
RANDOM = "LimitTest.RandomPlans"
SCENARIO = "SortTest.TakesAboutNLogNSteps"


def result_of(test, token, folder):
    report = folder / "report"
    subprocess.run(
        [program("tuff").parents[1] / "test/executor_test", f"--gtest_filter={test}"],
        env={"TUFF_CASE": token, "TUFF_REPORT_FILE": str(report)},
        capture_output=True,
    )
    return json.loads(report.read_text().splitlines()[-1])


@pytest.mark.parametrize(
    "test, token",
    [(BY_HAND, "3"), (BY_HAND, "1_r0.6"), (RANDOM, "1_sff"), (RANDOM, "1_c839.2_r")],
)
def test_a_case_of_the_test_is_run(tmp_path, test, token):
    assert result_of(test, token, tmp_path)["verdict"] == "passed"


@pytest.mark.parametrize(
    "test, token, problem",
    [
        (BY_HAND, "token", "is not a case token"),
        (BY_HAND, "1_", "is not a case token"),
        (RANDOM, "1_c840", "is not a case token"),
        (BY_HAND, "0", "names no case of this test"),
        (BY_HAND, "4", "names no case of this test"),
        (BY_HAND, "1_r7", "names rows that"),
        (BY_HAND, "1_r2.0", "names rows that"),
        (BY_HAND, "1_r0_r0", "names rows that"),
        (BY_HAND, "1_c3", "names a random case"),
        (BY_HAND, "1_sff", "names a random case"),
        (SCENARIO, "1", "names a check that has no cases"),
    ],
)
def test_any_other_token_is_a_bad_case(tmp_path, test, token, problem):
    result = result_of(test, token, tmp_path)
    assert result["verdict"] == "bad_case"
    assert result["summary"].startswith(f"CASE {problem}")
