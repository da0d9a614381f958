"""Compiles tasks, and links them with the kit into programs."""

import contextlib
import json
import shutil
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from .. import files
from ..assignment import Task
from ..errors import CourseError
from ..solution import Solution
from . import diagnostics, glue
from .kit import Kit
from .parallel import run_all
from .process import TOOL_LIMITS, Job, Outcome, Sandbox, run_untrusted
from .results import GradedTest, Problem, Verdict

_KEPT_OBJECTS = 300


@dataclass(frozen=True)
class Unit:
    """A compiled task."""

    object_file: Path
    warnings: tuple[str, ...]


class Builder:
    """Builds programs in which any task that is not given comes from the `fallback` solution.

    Call `prepare` first. After that, `compile` and `link` may be called from many threads.
    """

    def __init__(self, kit: Kit, fallback: Solution, sandbox: Sandbox = Sandbox()) -> None:
        self.kit = kit
        self.sandbox = sandbox
        self.shared = kit.handout.root  # Where a job finds the supplied headers and settings.
        self._fallback = fallback
        self._fallback_units: dict[Task, Unit] = {}

    def prepare(self, targets: Sequence[str]) -> None:
        """Builds the kit's `targets`, and the fallback."""
        self.kit.build(["engine", "prelude", *targets])
        if not self._fallback_units:
            self.shared = self.sandbox.share(self.kit.handout.root, self.kit.public_paths())
            by_last_use = sorted(self.kit.cache.glob("*.o"), key=lambda path: path.stat().st_mtime)
            for stale in by_last_use[:-_KEPT_OBJECTS]:
                stale.unlink(missing_ok=True)
            tasks = self.kit.handout.assignment.tasks
            self._fallback_units = dict(zip(tasks, run_all(self._compile_fallback, tasks)))

    def compile(self, task: Task, solution: Solution, cache: Path | None = None) -> Unit | Problem:
        """Compiles one task in a folder that holds nothing but its files.

        The result is kept, by content, in `cache` or else with the kit.
        """
        part = solution.part_for(task)
        for path, reason in part.unusable.items():
            return Problem(Verdict.MISSING_FILE, reason, file=path, hint_id="missing_file")
        object_file = self.kit.cache / f"{task.name}-{part.digest()}.o"
        if cache and not object_file.exists():
            object_file = cache / object_file.name
        if not object_file.exists() and (problem := self._compile_to(object_file, task, part)):
            return problem
        object_file.touch()
        log = object_file.with_suffix(".log").read_text("utf-8")
        return Unit(object_file, diagnostics.warnings(task, log))

    def flags(self, prelude: Path) -> list[str]:
        """Returns the flags for students' files, which shadow those of the handout."""
        root = self.kit.handout.root
        folders = {(self.shared / path).parent for path in self.kit.handout.assignment.files}
        supplied = self.kit.setting("compile_flags")
        return [
            "-I" + glue.HEADER_ROOT.rstrip("/"),
            *(flag.replace(f"{root}/", f"{self.shared}/") for flag in supplied),
            *(f"-idirafter{folder}" for folder in sorted(folders)),  # For #include "sibling.h".
            *("-include", str(prelude)),
        ]

    def link(self, program: Path, targets: Sequence[str], units: Mapping[Task, Unit]) -> Outcome:
        """Links the kit's `targets` with `units`, and with the fallback for every other task."""
        objects = [unit.object_file for unit in {**self._fallback_units, **units}.values()]
        command: list[str | Path] = [
            *self.kit.setting("compiler"),
            *self.kit.setting("link_flags"),
            *("-o", str(program)),
            *objects,
            *(path for target in targets for path in self.kit.setting(target)),
            *self.kit.setting("libraries"),
        ]
        with files.scratch() as folder:
            # It must read the reference's objects, so it has limits but no sandbox.
            return run_untrusted(Job(command, folder, TOOL_LIMITS))

    def tests_of(self, task: Task) -> list[GradedTest]:
        """Lists a task's tests, hidden ones last. No submitted code has a say in the list."""
        tests = []
        for hidden, target in self.kit.suites_of(task).items():
            listing = self.kit.cache / f"{target}.tests.json"
            if not listing.exists():
                files.write(listing, self._list_tests(target))
            for suite in json.loads(listing.read_bytes())["testsuites"]:
                names = (f"{suite['name']}.{test['name']}" for test in suite["testsuite"])
                tests += [GradedTest(name, hidden) for name in names]
        if not tests:
            raise CourseError(f"the suite of task {task.name} has no tests")
        return tests

    def objection_to(self, object_file: Path) -> str:
        """Says why freshly compiled code may not be linked, or nothing if it may."""
        return ""

    def _compile_to(self, object_file: Path, task: Task, part: Solution) -> Problem | None:
        root = self.kit.handout.root
        with files.scratch() as folder:
            part.write_to(folder)
            files.write(folder / "unit.cpp", glue.unit(task))
            command = [
                *self.kit.setting("compiler"),
                *self.flags(self.shared / self.kit.prelude.relative_to(root)),
                f"-fdebug-prefix-map={folder}={root}",
                *("-pipe", "-c", "unit.cpp", "-o", "unit.o"),
            ]
            outcome = run_untrusted(Job(command, folder, TOOL_LIMITS), self.sandbox)
            outcome = replace(outcome, output=outcome.output.replace(str(self.shared), str(root)))
            if not outcome.succeeded:
                return diagnostics.compile_error(task, outcome, root)
            if self._fallback_units and (objection := self.objection_to(folder / "unit.o")):
                return Problem(Verdict.COMPILE_ERROR, objection, task.sources[0], hint_id="refused")
            files.write(object_file.with_suffix(".log"), outcome.output)
            shutil.copyfile(folder / "unit.o", draft := files.draft_of(object_file))
            draft.replace(object_file)
        return None

    def _list_tests(self, target: str) -> bytes:
        with files.scratch() as folder:
            outcome = self.link(folder / "suite", [target], {})
            if outcome.succeeded:
                arguments = ["--gtest_list_tests", "--gtest_output=json:tests.json"]
                outcome = run_untrusted(Job([folder / "suite", *arguments], folder, TOOL_LIMITS))
                with contextlib.suppress(FileNotFoundError):
                    return (folder / "tests.json").read_bytes()
        raise CourseError(f"cannot list the tests of {target}:\n{outcome.output}")

    def _compile_fallback(self, task: Task) -> Unit:
        unit = self.compile(task, self._fallback)
        if isinstance(unit, Problem):
            raise CourseError(f"the course's own {task.name} does not compile:\n{unit.details}")
        return unit
