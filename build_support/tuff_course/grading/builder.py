"""Compiles tasks, and links them with the kit into programs."""

import contextlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from .. import files
from ..assignment import Task
from ..errors import CourseError
from ..solution import Solution
from . import diagnostics, glue
from .kit import Kit
from .parallel import run_all
from .process import TOOL_LIMITS, Outcome, run_untrusted
from .results import GradedTest, Problem, Verdict

_KEPT_OBJECTS = 300
_HIDDEN_SUITES = "test/grading/hidden/"


@dataclass(frozen=True)
class Unit:
    """A compiled task."""

    object_file: Path
    warnings: tuple[str, ...]


class Builder:
    """Builds programs in which any task that is not given comes from the `fallback` solution.

    Call `prepare` first. After that, `compile` and `link` may be called from many threads.
    """

    def __init__(self, kit: Kit, fallback: Solution) -> None:
        self.kit = kit
        self._fallback = fallback
        self._fallback_units: dict[Task, Unit] = {}

    def prepare(self, targets: Sequence[str]) -> None:
        """Builds the kit's `targets`, and the fallback."""
        self.kit.build(["engine", "prelude", *targets])
        if not self._fallback_units:
            by_last_use = sorted(self.kit.cache.glob("*.o"), key=lambda path: path.stat().st_mtime)
            for stale in by_last_use[:-_KEPT_OBJECTS]:
                stale.unlink(missing_ok=True)
            tasks = self.kit.handout.assignment.tasks
            self._fallback_units = dict(zip(tasks, run_all(self._compile_fallback, tasks)))

    def compile(self, task: Task, solution: Solution) -> Unit | Problem:
        """Compiles one task in a folder that holds nothing but its files. Cached by content."""
        part = solution.part_for(task)
        for path, reason in part.unusable.items():
            return Problem(Verdict.MISSING_FILE, reason, file=path, hint_id="missing_file")
        object_file = self.kit.cache / f"{task.name}-{part.digest()}.o"
        log = object_file.with_suffix(".log")
        if not object_file.exists():
            with files.scratch() as folder:
                part.write_to(folder)
                files.write(folder / "unit.cpp", glue.unit(task))
                command = [
                    *self.kit.setting("compiler"),
                    *self.flags(self.kit.prelude),
                    f"-fdebug-prefix-map={folder}={self.kit.handout.root}",
                    *("-c", "unit.cpp", "-o", "unit.o"),
                ]
                outcome = run_untrusted(command, folder, TOOL_LIMITS)
                if not outcome.succeeded:
                    return diagnostics.compile_error(task, outcome, self.kit.handout.root)
                files.write(log, outcome.output)
                files.write(object_file, (folder / "unit.o").read_bytes())
        object_file.touch()
        return Unit(object_file, diagnostics.warnings(task, log.read_text("utf-8")))

    def flags(self, prelude: Path) -> list[str]:
        """Returns the flags for students' files, which shadow those of the handout."""
        root = self.kit.handout.root
        folders = {(root / path).parent for path in self.kit.handout.assignment.files}
        return [
            "-I" + glue.HEADER_ROOT.rstrip("/"),
            *self.kit.setting("compile_flags"),
            *(f"-idirafter{folder}" for folder in sorted(folders)),  # For #include "sibling.h".
            *("-include", str(prelude)),
        ]

    def link(self, program: Path, target: str, units: Mapping[Task, Unit]) -> Outcome:
        """Links the kit's `target` with `units`, and with the fallback for every other task."""
        objects = [unit.object_file for unit in {**self._fallback_units, **units}.values()]
        command: list[str | Path] = [
            *self.kit.setting("compiler"),
            *self.kit.setting("link_flags"),
            *("-o", str(program)),
            *objects,
            *self.kit.setting(target),
            *self.kit.setting("libraries"),
        ]
        with files.scratch() as folder:
            return run_untrusted(command, folder, TOOL_LIMITS)

    def tests_of(self, task: Task) -> list[GradedTest]:
        """Lists a task's tests, hidden ones last. No submitted code has a say in the list."""
        listing = self.kit.cache / f"{task.name}.tests.json"
        if not listing.exists():
            files.write(listing, self._list_tests(task))
        tests = [
            GradedTest(f"{suite['name']}.{test['name']}", _HIDDEN_SUITES in test["file"])
            for suite in json.loads(listing.read_bytes())["testsuites"]
            for test in suite["testsuite"]
        ]
        if not tests:
            raise CourseError(f"the suite of task {task.name} has no tests")
        return sorted(tests, key=lambda test: test.hidden)

    def _list_tests(self, task: Task) -> bytes:
        with files.scratch() as folder:
            outcome = self.link(folder / "suite", suite_target(task), {})
            if outcome.succeeded:
                arguments = ["--gtest_list_tests", "--gtest_output=json:tests.json"]
                outcome = run_untrusted([folder / "suite", *arguments], folder, TOOL_LIMITS)
                with contextlib.suppress(FileNotFoundError):
                    return (folder / "tests.json").read_bytes()
        raise CourseError(f"cannot list the tests of task {task.name}:\n{outcome.output}")

    def _compile_fallback(self, task: Task) -> Unit:
        unit = self.compile(task, self._fallback)
        if isinstance(unit, Problem):
            raise CourseError(f"the course's own {task.name} does not compile:\n{unit.details}")
        return unit


def suite_target(task: Task) -> str:
    """Returns the kit's target that holds a task's tests."""
    return f"suite_{task.name}"
