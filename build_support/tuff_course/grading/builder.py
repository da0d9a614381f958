"""Keeps compiled tasks, and links them with the kit into programs."""

import contextlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from .. import files
from ..assignment import Task
from ..errors import CourseError
from ..solution import Solution
from . import diagnostics, symbols
from .compiler import Compiler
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
    """Builds programs in which any task that is not given comes from `fallback`.

    Call `prepare` first. After that, `compile` and `link` may be called from many threads.
    """

    def __init__(
        self, kit: Kit, fallback: Mapping[Task, Solution], sandbox: Sandbox = Sandbox()
    ) -> None:
        self.kit = kit
        self.sandbox = sandbox
        self.lint_prelude: Path | None = None  # See lint.precompiled_prelude.
        self._fallback = fallback
        self._fallback_units: dict[Task, Unit] = {}
        self._compiler: Compiler | None = None

    @property
    def compiler(self) -> Compiler:
        return self._compiler or self.prepare_to_compile()

    def prepare(self, targets: Sequence[str]) -> None:
        """Builds the kit's `targets`, and the fallback."""
        self.kit.build(["engine", "prelude", *targets])
        if not self._fallback_units:
            self.prepare_to_compile()
            by_last_use = sorted(self.kit.cache.glob("*.o"), key=lambda path: path.stat().st_mtime)
            for stale in by_last_use[:-_KEPT_OBJECTS]:
                stale.unlink(missing_ok=True)
            tasks = list({task.component: task for task in self._fallback}.values())
            self._fallback_units = dict(zip(tasks, run_all(self._compile_fallback, tasks)))

    def prepare_to_compile(self) -> Compiler:
        """Does the small part of `prepare` that is enough for `compile`."""
        if not self._compiler:
            self.kit.build(["prelude"])
            self._compiler = Compiler(self.kit, self.sandbox)
        return self._compiler

    def compile(self, task: Task, solution: Solution, cache: Path | None = None) -> Unit | Problem:
        """Compiles a task. The result is kept, by content, in `cache` or else with the kit."""
        unit = self._compile(task, solution, cache)
        if isinstance(unit, Problem) and task.files != task.component.files:
            # A task that shares its class does not pay for an error in another task's own file.
            listing = self.kit.handout.other_tasks.get(task, self.kit.handout.listing)
            unit = self._compile(task, solution.over(Solution(listing.starter), task.files), cache)
        if isinstance(unit, Problem):
            return unit
        accepted = unit.object_file.with_suffix(f".{task.name}.accepted")
        if not accepted.exists():
            if objection := self.objection_to(task, unit.object_file):
                return objection
            accepted.touch()
        return unit

    def objection_to(self, task: Task, object_file: Path) -> Problem | None:
        """Says why a student's compiled code may not be linked, or nothing if it may."""
        return symbols.forbidden_use(task, object_file)

    def link(
        self,
        program: Path,
        targets: Sequence[str],
        units: Mapping[Task, Unit],
        objects: Sequence[Path] = (),
        *,
        targets_first: bool = False,
    ) -> Outcome:
        """Links the kit's `targets` with `units`, and with the fallback for every other task.

        The linker keeps the first copy of an inline function or a template. That is a task's own,
        which is not optimised, unless `targets_first` is set.
        """
        chosen = {task.component: unit for task, unit in units.items()}
        for task, unit in self._fallback_units.items():
            chosen.setdefault(task.component, unit)
        own = [*(unit.object_file for unit in chosen.values()), *objects]
        supplied = [Path(path) for target in targets for path in self.kit.setting(target)]
        command: list[str | Path] = [
            *self.kit.setting("compiler"),
            *self.kit.setting("link_flags"),
            *("-o", str(program)),
            *(supplied + own if targets_first else own + supplied),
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

    def _compile(
        self, task: Task, solution: Solution, cache: Path | None, *, as_supplied: bool = False
    ) -> Unit | Problem:
        part = solution.part_for(task)
        for path, reason in part.unusable.items():
            return Problem(Verdict.MISSING_FILE, reason, file=path, hint_id="missing_file")
        object_file = self.kit.cache / f"{task.component.name}-{part.digest()}.o"
        if cache and not object_file.exists():
            object_file = cache / object_file.name
        compile_part = self.compiler.compile_as_supplied if as_supplied else self.compiler.compile
        if not object_file.exists() and (problem := compile_part(task, part, object_file)):
            return problem
        object_file.touch()
        log = object_file.with_suffix(".log").read_text("utf-8")
        return Unit(object_file, diagnostics.warnings(task, log))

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
        is_engine = self.kit.handout.assignment.is_built_on(task)
        unit = self._compile(task, self._fallback[task], None, as_supplied=is_engine)
        if isinstance(unit, Problem):
            said = unit.details or unit.summary
            raise CourseError(f"the course's own {task.name} does not compile:\n{said}")
        return unit
