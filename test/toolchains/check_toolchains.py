"""`make check-toolchains`: builds and grades with the oldest tools, the newest, and for ARM.

Each toolchain works in its own copy of the repository, so a second run rebuilds only what has
changed, and nothing in your build/ folder is touched.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from toolchains import INSTALLERS, Toolchain
from tuff_course import files
from tuff_course.assignment import FULL_MARKS, Task
from tuff_course.errors import CourseError, exit_status, unknown_name
from tuff_course.instructor.course import Course

_SOURCES = "bench build_support course docs examples fuzz src test third_party".split()
# clang-tidy finds this mistake only if it has understood the standard library's headers.
_PLANTED_FINDING = """
#include <string>
#include <vector>
void Planted(const std::vector<std::string>& words, std::string* all) {
  for (const std::string word : words) all->append(word);
}
"""


class StepFailed(Exception):
    """The project does not work with a toolchain. The message shows how it failed."""


@dataclass(frozen=True)
class Trial:
    """A toolchain, and its copy of the repository."""

    toolchain: Toolchain
    root: Path
    jobs: int

    def run_tests(self) -> None:
        """Builds everything without a warning, and runs the engine's and the graded tests."""
        _announce("building everything")
        self._run(
            *("cmake", "-S", ".", "-B", "build/all", "-DTUFF_BUILD_TESTS=ON", "-DTUFF_WERROR=ON"),
            *("-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0"),
            *self.toolchain.cmake_options,
        )
        self._run("cmake", "--build", "build/all", "--parallel", str(self.jobs), "--", "-k")
        _announce("running the C++ tests")
        ctest = ["ctest", "--test-dir", "build/all", "--output-on-failure", "--no-tests=error"]
        if self.toolchain.emulator:
            self._emulate_test_programs()
            ctest += ["--tests-regex", "^sqllogictest"]
        self._run(*ctest, "--parallel", str(self.jobs))

    def solve(self, assignment: str) -> None:
        """Does the assignment as a student would, and then grades it as an instructor would."""
        settings = Course.open(self.root, assignment).assignment
        handout = self.root / "build" / f"solved-{assignment}"
        _announce(f"{assignment}: the solved handout")
        self._run("make", "handout", f"ASSIGNMENT={assignment}")
        _mirror(self.root / "build" / "handout", handout)
        for path in settings.files:
            files.write(handout / path, (self.root / path).read_bytes())
        self._require_full_marks(handout, "check-tests")
        self._require_working_lint(handout, settings.tasks[-1])

        _announce(f"{assignment}: grading it in the sandbox")
        grade = ("grade", f"ASSIGNMENT={assignment}")
        self._require_full_marks(self.root, *grade, f"SUBMISSION={handout}")
        alternative = self.root / "course" / assignment / "alternative"
        if alternative.is_dir():
            _announce(f"{assignment}: grading the alternative solution")
            self._require_full_marks(self.root, *grade, f"SUBMISSION={alternative}")

    def _emulate_test_programs(self) -> None:
        """CTest would start a program for each test, and an emulator is slow to start one."""
        built = sorted((self.root / "build" / "all" / "test").iterdir())
        programs = [path for path in built if path.is_file() and os.access(path, os.X_OK)]
        if not programs:
            raise StepFailed("no test program was built")

        def run(program: Path) -> None:
            # The engine's random tests do a tenth of their rounds. The graded tests run in full.
            light = ["env", "TUFF_LIGHT=1"] if program.name.startswith("unit_") else []
            output = self._run(*light, *self.toolchain.emulator, program, "--gtest_brief=1")
            _announce(f"{program.name}: {output.splitlines()[-1]}")

        with ThreadPoolExecutor(self.jobs) as pool:
            list(pool.map(run, programs))

    def _require_full_marks(self, folder: Path, *arguments: str) -> None:
        results = folder / "build" / "results.json"
        results.unlink(missing_ok=True)
        output = self._run("make", "-C", folder, *arguments)
        if json.loads(results.read_bytes())["score"] != FULL_MARKS:
            raise StepFailed(f"the score is not {FULL_MARKS}:\n{output}")

    def _require_working_lint(self, handout: Path, task: Task) -> None:
        """Full marks would prove little if clang-tidy were blind with this toolchain."""
        source = handout / task.sources[0]
        solved = source.read_text("utf-8")
        files.write(source, solved + _PLANTED_FINDING)
        command = ("make", "-C", str(handout), "check-clang-tidy", f"TASK={task.name}")
        output = self._run(*command, may_fail=True)
        files.write(source, solved)
        if "performance-for-range-copy" not in output:
            raise StepFailed(f"clang-tidy missed a needless copy:\n{output}")

    def _run(self, *command: str | Path, may_fail: bool = False) -> str:
        finished = subprocess.run(
            command,
            cwd=self.root,
            env=self.toolchain.environment(),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
        )
        if finished.returncode != 0 and not may_fail:
            log = self.root / "build" / f"failed-{files.digest(*map(str, command))[:8]}.log"
            files.write(log, finished.stdout)
            end = "\n".join(finished.stdout.splitlines()[-40:])
            raise StepFailed(f"{end}\n{' '.join(map(str, command))} failed; {log} has its output.")
        return finished.stdout


def _announce(step: str) -> None:
    print(f"  {step}", flush=True)


def _mirror(source: Path, copy: Path) -> None:
    """Makes `copy` hold the files of `source`, and whatever was built there before."""
    wanted = _files_below(source)
    for path in wanted:
        files.write(copy / path, (source / path).read_bytes())
        shutil.copymode(source / path, copy / path)
    for path in _files_below(copy) - wanted:
        (copy / path).unlink()


def _files_below(root: Path) -> set[Path]:
    found: set[Path] = set()
    for folder, subfolders, names in os.walk(root):
        subfolders[:] = [name for name in subfolders if name not in ("build", "__pycache__")]
        found.update(Path(folder, name).relative_to(root) for name in names)
    return found


def _check(name: str, folder: Path, jobs: int) -> bool:
    print(f"=== {name}", flush=True)
    trial = Trial(INSTALLERS[name](folder), folder / "work" / name, jobs)
    for part in _SOURCES:
        _mirror(Path(part), trial.root / part)
    for file in filter(Path.is_file, Path().iterdir()):
        files.write(trial.root / file, file.read_bytes())
    trial.root.chmod(0o700)  # The sandbox refuses a course that other users could read.
    try:
        trial.run_tests()
        if not trial.toolchain.emulator:  # Valgrind and the sandbox cannot run in one.
            for settings in sorted(trial.root.glob("course/*/assignment.toml")):
                trial.solve(settings.parent.name)
    except StepFailed as failure:
        print(failure, flush=True)
        return False
    return True


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--folder", required=True, help="where the toolchains are kept")
    parser.add_argument("--only", default="", help=f"one of: {', '.join(INSTALLERS)}")
    parser.add_argument("--jobs", type=int, default=1)
    given = parser.parse_args()
    if given.only and given.only not in INSTALLERS:
        raise CourseError(unknown_name("toolchain", given.only, INSTALLERS))
    if not given.folder:
        raise CourseError("TOOLCHAINS must name a folder")

    folder = Path(given.folder).expanduser().resolve()
    names = [given.only] if given.only else list(INSTALLERS)
    failed = [name for name in names if not _check(name, folder, given.jobs)]
    print(f"Failed with: {', '.join(failed)}." if failed else f"Passed with: {', '.join(names)}.")
    return not failed


if __name__ == "__main__":
    sys.exit(exit_status(main))
