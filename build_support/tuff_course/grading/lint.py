"""Runs clang-tidy on the students' files, and on no others."""

import contextlib
import re
import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path

from .. import files, text
from ..assignment import Task
from ..errors import CourseError
from ..solution import Solution
from . import diagnostics, glue, health
from .builder import Builder
from .process import TOOL_LIMITS, Job, Outcome, run_untrusted
from .results import Problem, Verdict

_MOST_PROBLEMS = 20
# Every run must find this, whichever checks the course has chosen. The check reads only the main
# file, so it finds nothing in the students' files, which that includes.
_SENTINEL = "#include <algorithm>\nnamespace tuff_unused_alias = std;\n"
_SENTINEL_CHECK = "misc-unused-alias-decls"


def check_lint(
    builder: Builder, tasks: Sequence[Task], solution: Solution, also: Sequence[str] = ()
) -> dict[Task, tuple[Problem, ...]]:
    """Returns the findings in each of `tasks`, all of which are known to compile.

    Nearly all of clang-tidy's time goes on headers, so the tasks are read as one file. If they
    do not fit together, say because two helpers share a name, each is read alone. What Clang
    cannot parse but the compiler accepts costs nothing. `also` names checks beyond the course's.
    """
    if not tasks:
        return {}
    outcome = _clang_tidy(builder, tasks, solution, also)
    if not outcome.succeeded and len(tasks) > 1:
        return {task: check_lint(builder, [task], solution, also)[task] for task in tasks}
    if not _is_sound(outcome) and not _is_sound(control := _clang_tidy(builder, [], solution)):
        raise health.clang_tidy_fault(control)
    found = diagnostics.parse(outcome.output)
    return {task: _problems(task, found, solution) for task in tasks}


@contextlib.contextmanager
def precompiled_prelude(builder: Builder) -> Iterator[None]:
    """Within this, clang-tidy does not parse the supplied headers again for each solution.

    That pays from the third solution on. It takes the Clang that was installed with clang-tidy,
    and if there is none that works, the headers are parsed as usual.
    """
    with files.scratch() as folder:
        try:
            with contextlib.suppress(CourseError):
                builder.lint_prelude = _precompile(builder, folder)
            if builder.lint_prelude and not _is_sound(_clang_tidy(builder, [], Solution({}))):
                builder.lint_prelude = None
            yield
        finally:
            builder.lint_prelude = None


def _precompile(builder: Builder, folder: Path) -> Path | None:
    if not (clang_tidy := shutil.which("clang-tidy")):
        return None
    command = [
        *(str(Path(clang_tidy).resolve().with_name("clang++")), *_flags(builder)),
        *("-fpch-instantiate-templates", "-x", "c++-header", str(builder.compiler.prelude)),
        *("-o", "prelude.pch"),
    ]
    outcome = run_untrusted(Job(command, folder, TOOL_LIMITS), builder.sandbox)
    return folder / "prelude.pch" if outcome.succeeded else None


def _is_sound(outcome: Outcome) -> bool:
    return outcome.succeeded and _SENTINEL_CHECK in outcome.output


def _clang_tidy(
    builder: Builder, tasks: Sequence[Task], solution: Solution, also: Sequence[str] = ()
) -> Outcome:
    handout = builder.kit.handout
    own_files = "|".join(re.escape(path) for task in tasks for path in task.files)
    settings = builder.compiler.shared / ".clang-tidy"
    with files.scratch() as folder:
        solution.write_to(folder)
        files.write(folder / "prelude.h", glue.prelude(handout))
        sources = (source for task in tasks for source in task.sources)
        files.write(folder / "unit.cpp", _SENTINEL + glue.include_lines(*sources))
        precompiled = [builder.lint_prelude] if builder.lint_prelude else []
        command: list[str | Path] = [
            *("clang-tidy", "--quiet", f"--config-file={settings}"),
            *(f"--checks={','.join([_SENTINEL_CHECK, *also])}", "--warnings-as-errors=-*"),
            *(f"--header-filter=({own_files})$", "unit.cpp", "--", *_flags(builder)),
        ]
        command += ["-include-pch", *precompiled] if precompiled else ["-include", "prelude.h"]
        return run_untrusted(Job(command, folder, TOOL_LIMITS, precompiled), builder.sandbox)


def _flags(builder: Builder) -> list[str]:
    """Returns the compiler's flags, and its own headers, which clang-tidy may not find."""
    # The folders with these headers are written for that one compiler, so they are the last resort.
    own_headers = ("stddef.h", "syslimits.h")
    folders = builder.kit.setting("system_includes")
    folders.sort(key=lambda folder: any(Path(folder, name).exists() for name in own_headers))
    headers = (f"-idirafter{folder}" for folder in folders)
    return ["-w", *builder.compiler.flags(), "-nostdlibinc", *headers]


def _problems(
    task: Task, found: Sequence[diagnostics.Diagnostic], solution: Solution
) -> tuple[Problem, ...]:
    problems = []
    for finding in found:
        if finding.severity == "warning" and (file := task.file_at(finding.path)):
            source_line = solution.texts[file].split("\n")[finding.line - 1:finding.line]
            problems.append(
                Problem(
                    Verdict.LINT,
                    text.head(finding.message, 1),
                    file,
                    finding.line,
                    details=text.head("".join(source_line), 1),
                    hint_id="lint",
                    hint="The name in brackets is a check that clang-tidy's manual explains.",
                    replay=f"make check-clang-tidy TASK={task.name}",
                )
            )
    return tuple(problems[:_MOST_PROBLEMS])
