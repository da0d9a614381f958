"""Runs clang-tidy on the students' files, and on no others."""

import re
from collections.abc import Sequence
from pathlib import Path

from .. import files, text
from ..assignment import Task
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
        command = [
            *("clang-tidy", "--quiet", f"--config-file={settings}"),
            *(f"--checks={','.join([_SENTINEL_CHECK, *also])}", "--warnings-as-errors=-*"),
            *(f"--header-filter=({own_files})$", "unit.cpp", "--", "-w"),
            *builder.compiler.flags(folder / "prelude.h"),
            *_standard_headers(builder),
        ]
        return run_untrusted(Job(command, folder, TOOL_LIMITS), builder.sandbox)


def _standard_headers(builder: Builder) -> list[str]:
    """Returns flags that give clang-tidy the compiler's own headers, which it may not find."""
    # The folder with stddef.h is written for that one compiler, so it is only the last resort.
    folders = builder.kit.setting("system_includes")
    folders.sort(key=lambda folder: Path(folder, "stddef.h").exists())
    return ["-nostdlibinc", *(f"-idirafter{folder}" for folder in folders)]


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
