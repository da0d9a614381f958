"""Compiles the files of one task, in a folder that holds nothing else."""

import shutil
from dataclasses import replace
from pathlib import Path

from .. import files
from ..assignment import Task
from ..layout import HEADER_ROOT
from ..solution import Solution
from . import diagnostics, glue, unsubmitted
from .kit import Kit
from .process import TOOL_LIMITS, Job, Outcome, Sandbox, run_untrusted
from .results import Problem


class Compiler:
    def __init__(self, kit: Kit, sandbox: Sandbox) -> None:
        """The kit's prelude must have been built."""
        self._kit = kit
        self._sandbox = sandbox
        self._root = kit.handout.root
        # Where a job finds the supplied headers and settings.
        self.shared = sandbox.share(self._root, kit.public_paths())
        self.prelude = self.shared / kit.prelude.relative_to(self._root)

    def flags(self, supplied: Path | None = None, setting: str = "compile_flags") -> list[str]:
        """Returns the flags for students' files, which shadow the `supplied` folder's."""
        supplied = supplied or self.shared
        folders = {(supplied / path).parent for path in self._kit.handout.task_files}
        of_kit = self._kit.setting(setting)
        return [
            "-I" + HEADER_ROOT.rstrip("/"),
            *(flag.replace(f"{self._root}/", f"{supplied}/") for flag in of_kit),
            *(f"-idirafter{folder}" for folder in sorted(folders)),  # For #include "sibling.h".
        ]

    def compile(self, task: Task, part: Solution, object_file: Path) -> Problem | None:
        """Writes `object_file`, and the compiler's warnings beside it, or says why it cannot."""
        with files.scratch() as folder:
            flags = [*self.flags(), "-include", str(self.prelude), "-MD"]
            outcome = self._make_object(task, part, folder, flags)
            if not outcome.succeeded:
                return diagnostics.compile_error(task, outcome, self._root)
            rule = (folder / "unit.d").read_text("utf-8", errors="surrogateescape")
            read = set(unsubmitted.dependencies(rule, folder))
            supplied = set(self._kit.public_paths())
            stray = unsubmitted.stray_header(task, part, read, self._root, supplied)
            if problem := stray or self._without_changed_headers(task, part, read):
                return problem
            _keep(folder, outcome, object_file)
        return None

    def compile_as_supplied(self, task: Task, part: Solution, object_file: Path) -> Problem | None:
        """The same for the course's own code, with the flags of the rest of the engine."""
        with files.scratch() as folder:
            flags = [*self.flags(setting="plain_flags"), *self._kit.flavour_flags.split()]
            outcome = self._make_object(task, part, folder, flags)
            if not outcome.succeeded:
                return diagnostics.compile_error(task, outcome, self._root)
            _keep(folder, outcome, object_file)
        return None

    def _without_changed_headers(
        self, task: Task, part: Solution, read: set[str]
    ) -> Problem | None:
        """A student may change a supplied header to print something, but may not rely on that."""
        changed = [path for path in self._kit.changed_paths if path.startswith(HEADER_ROOT)]
        changed += unsubmitted.work_of_other_assignments(self._kit.handout, task, read)
        if not (changed := [path for path in changed if path in self._kit.public_paths()]):
            return None
        with files.scratch() as folder, files.scratch() as originals:
            unsubmitted.original_headers(self._kit.handout).write_to(originals)
            files.write(folder / "prelude.h", glue.prelude(self._kit.handout))
            prelude = ("-include", str(folder / "prelude.h"))
            options = [*self.flags(originals), *prelude, "-fsyntax-only"]
            outcome = self._run(task, part, folder, options)
        if outcome.succeeded:
            return None
        error = diagnostics.compile_error(task, outcome, originals)
        summary = f"it needs your change to {' or '.join(changed)}, which is not submitted"
        return unsubmitted.problem(summary, error.file, error.line, error.details)

    def _make_object(self, task: Task, part: Solution, folder: Path, flags: list[str]) -> Outcome:
        options = [
            *flags,
            *self._kit.setting("speed_flags"),
            f"-fdebug-prefix-map={folder}={self._root / part.folder}",
            *("-c", "-o", "unit.o"),
        ]
        return self._run(task, part, folder, options)

    def _run(self, task: Task, part: Solution, folder: Path, options: list[str]) -> Outcome:
        part.write_to(folder)
        # Work for another assignment may rely on the headers that came first when it was written.
        owner = self._kit.handout.other_tasks.get(task)
        is_own_work = owner and owner.version and not part.folder
        prelude = glue.prelude(self._kit.handout, owner) if is_own_work else ""
        files.write(folder / "unit.cpp", prelude + glue.unit(task.component))
        command = [*self._kit.setting("compiler"), *options, "unit.cpp"]
        outcome = run_untrusted(Job(command, folder, TOOL_LIMITS), self._sandbox)
        return replace(outcome, output=outcome.output.replace(str(self.shared), str(self._root)))


def _keep(folder: Path, outcome: Outcome, object_file: Path) -> None:
    files.write(object_file.with_suffix(".log"), outcome.output)
    shutil.copyfile(folder / "unit.o", draft := files.draft_of(object_file))
    draft.replace(object_file)
