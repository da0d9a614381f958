"""Solutions that pass the graded tests, and stand-ins, must be right for any SQL."""

import os
import shutil
import subprocess

import pytest

from embedding import run
from tiny import REPOSITORY

# These expect one order of events, the reference's, where SQL allows others: the order in which
# conditions are tried, and that in which waiting statements go on.
NEED_THE_REFERENCES_EXECUTORS = {"order-of-conditions", "connections"}
CASES = sorted(REPOSITORY.glob("test/sqllogictest/cases/*.test"))
# What takes the place of the reference. The stand-ins of the storage carry every later handout.
SUBSTITUTES = {
    "alternatives": ["course/*/alternative/src"],
    "stand-ins": [f"course/{name}/stand_ins/src" for name in ("buffer", "btree", "recovery")],
}


@pytest.fixture(scope="module", params=SUBSTITUTES)
def runner(request):
    """Returns the sqllogictest program, built with that code."""
    tree = REPOSITORY / "build" / request.param  # A compiler cache can then serve the next run.
    shutil.rmtree(tree, ignore_errors=True)
    for folder in ("build_support", "src", "third_party", "test", "bench", "examples", "fuzz"):
        shutil.copytree(REPOSITORY / folder, tree / folder)
    shutil.copy(REPOSITORY / "CMakeLists.txt", tree)
    for pattern in SUBSTITUTES[request.param]:
        for substitute in REPOSITORY.glob(pattern):
            shutil.copytree(substitute, tree / "src", dirs_exist_ok=True)
    build = tree / "build"
    run("cmake", "-S", tree, "-B", build, "-DCMAKE_BUILD_TYPE=Debug", "-DCMAKE_CXX_FLAGS_DEBUG=",
        "-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=24")
    run("cmake", "--build", build, "--parallel", os.environ.get("JOBS", "2"),
        "--target", "sqllogictest")
    return build / "bin/sqllogictest"


@pytest.mark.parametrize("options", [[], ["--no-optimize"]], ids=["optimized", "unoptimized"])
@pytest.mark.parametrize("case", CASES, ids=lambda case: case.stem)
def test_the_engine_gives_the_right_results(runner, case, options):
    if case.stem in NEED_THE_REFERENCES_EXECUTORS and runner.parts[-4] == "alternatives":
        pytest.skip("it expects the reference's order of events")
    finished = subprocess.run([runner, *options, case], capture_output=True, text=True)
    assert finished.returncode == 0, finished.stdout + finished.stderr
