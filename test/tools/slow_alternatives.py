"""Solutions that pass the graded tests must also be right for the plans that SQL makes."""

import os
import shutil
import subprocess

import pytest

from embedding import run
from tiny import REPOSITORY

# These expect one order of events, the reference's, where SQL allows others: the order in which
# conditions are tried, and that in which waiting statements go on.
ONLY_FOR_THE_REFERENCE = {"order-of-conditions", "connections"}
CASES = [
    case
    for case in sorted(REPOSITORY.glob("test/sqllogictest/cases/*.test"))
    if case.stem not in ONLY_FOR_THE_REFERENCE
]
# Always the same folder, so that a compiler cache can serve the next run.
TREE = REPOSITORY / "build/alternatives"


@pytest.fixture(scope="module")
def runner():
    """Returns the sqllogictest program, built with each alternative in place of the reference."""
    shutil.rmtree(TREE, ignore_errors=True)
    for folder in ("build_support", "src", "third_party", "test", "bench", "examples", "fuzz"):
        shutil.copytree(REPOSITORY / folder, TREE / folder)
    shutil.copy(REPOSITORY / "CMakeLists.txt", TREE)
    for alternative in REPOSITORY.glob("course/*/alternative/src"):
        shutil.copytree(alternative, TREE / "src", dirs_exist_ok=True)
    build = TREE / "build"
    run("cmake", "-S", TREE, "-B", build, "-DCMAKE_BUILD_TYPE=Debug", "-DCMAKE_CXX_FLAGS_DEBUG=",
        "-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=24")
    run("cmake", "--build", build, "--parallel", os.environ.get("JOBS", "2"),
        "--target", "sqllogictest")
    return build / "bin/sqllogictest"


@pytest.mark.parametrize("options", [[], ["--no-optimize"]], ids=["optimized", "unoptimized"])
@pytest.mark.parametrize("case", CASES, ids=lambda case: case.stem)
def test_the_alternatives_give_the_right_results(runner, case, options):
    finished = subprocess.run([runner, *options, case], capture_output=True, text=True)
    assert finished.returncode == 0, finished.stdout + finished.stderr
