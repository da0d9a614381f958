"""Reads the names in compiled code, and finds those that a task may not use.

Names are taken from the object file and not from the source. So a comment cannot break the rule,
and an alias or a macro cannot get round it.
"""

import itertools
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from .. import files, text
from ..assignment import Task
from ..errors import CourseError
from .process import TOOL_LIMITS, Job, run_untrusted
from .results import Problem, Verdict

UNDEFINED, WEAK = "Uwv", "WVu"  # Kinds of symbol, as nm prints them.

# These are matched as the linker spells them. The first is GoogleTest, the harness and the oracle.
_SCOPE = r"_Z(?:T[VIS]|GV)?Z?NK?"
_GRADERS_OWN = re.compile(rf"{_SCOPE}(?:7testing|4tuff7grading)|sqlite3_")
_STAND_IN = re.compile(rf"{_SCOPE}4tuff8stand_in")
_INLINE_NAMESPACE = re.compile(r"(?<=::)(?:__cxx11|__1|_V2)::")
# What std::atomic is made of. Much of it is always inlined, and then shows only as the call that
# -fsanitize=thread puts in its place. A function's static variable makes the one that is left out.
_ATOMIC_OPERATION = re.compile(
    r"(?<![\w:])(?:__tsan_atomic(?!8_load)|(?:std::)?__atomic_|__sync_)\w+"
)
_RELOCATION = re.compile(r"\s+[0-9a-f]+: R_\w+\s+(.*)")
_CALL = re.compile(r"\s+[0-9a-f]+:\s+(?:callq?|bl)\s+[0-9a-f]+ <(.*)>$")


def symbols_of(objects: Sequence[Path]) -> set[tuple[str, str]]:
    """Returns the name and kind of each symbol that the linker or the loader would act on."""
    # Without a target, nm spends nine tenths of its time on loading the compilers' plug-ins.
    lines = _output_of("nm", "--portability", "--target=default", *objects)
    found = (re.match(r"([^@\s]+)\S* ([A-Zuvwi])\b", line) for line in lines)
    return {(match[1], match[2]) for match in found if match}


def refusal(task: Task, summary: str, file: str = "", line: int = 0, hint: str = "") -> Problem:
    file = file or task.sources[0]
    return Problem(Verdict.COMPILE_ERROR, summary, file, line, hint_id="refused", hint=hint)


def forbidden_use(task: Task, object_file: Path) -> Problem | None:
    """Returns the first use of a name that no task, or that this task, may use."""
    names = sorted(name for name, _ in symbols_of([object_file]))
    if any(map(_STAND_IN.match, names)):
        hint = "A stand-in only keeps the engine running. Begin again from the task's starter."
        return refusal(task, "this is the code of a stand-in, which earns no points", hint=hint)
    for name in filter(_GRADERS_OWN.match, names):
        return refusal(task, f"the code uses {text.head(name, 1)}, which belongs to the grader")
    return next(uses_of_listed_names(task, object_file), None) if task.forbids else None


def uses_of_listed_names(task: Task, object_file: Path) -> Iterator[Problem]:
    """Yields a refusal for each use, in the task's own lines, of a name in its `forbids`."""
    patterns = (name.replace("*", r"\w*") for name, _ in task.forbids)
    forbidden = re.compile(rf"(?<![\w:])(?:({')|('.join(patterns)}))\b")
    for file, line, used in _uses(task, object_file, _sections_that_use(forbidden, object_file)):
        if (found := forbidden.search(_as_written(used))) and found.lastindex:
            _, advice = task.forbids[found.lastindex - 1]
            yield refusal(task, f"task {task.name} may not use {found[0]}", file, line, advice)


def _as_written(name: str) -> str:
    """Returns a demangled name as the code that uses it is likely to spell it."""
    return _ATOMIC_OPERATION.sub("std::atomic", _INLINE_NAMESPACE.sub("", name))


def _sections_that_use(names: re.Pattern[str], object_file: Path) -> set[str]:
    """Each inline function has a section of its own, and disassembling them all is slow."""
    sections = {".text"}  # A call of a local function, within this one, leaves no relocation.
    section = ""
    for line in _output_of("objdump", "--reloc", "--demangle", object_file):
        if heading := re.match(r"RELOCATION RECORDS FOR \[(.*)\]:$", line):
            section = heading[1]
        elif section.startswith(".text") and names.search(_as_written(line)):
            sections.add(section)
    return sections


def _uses(task: Task, object_file: Path, sections: set[str]) -> Iterator[tuple[str, int, str]]:
    """Yields what each of the task's own lines refers to. Supplied inline code does not count."""
    place: tuple[str, int] | None = None
    options = ["--disassemble", "--reloc", "--line-numbers", "--demangle", "--no-show-raw-insn"]
    options += [f"--section={section}" for section in sorted(sections)]
    for line, following in itertools.pairwise([*_output_of("objdump", *options, object_file), ""]):
        if re.match(r"[0-9a-f]+ <.*>:$", line):
            place = None  # Another function begins.
        elif source := re.match(r"(/.*):(\d+)(?: \(discriminator \d+\))?$", line):
            place = (file, int(source[2])) if (file := task.file_at(source[1])) else place
        elif place and (target := _RELOCATION.match(line)):
            yield *place, target[1]
        elif place and (target := _CALL.match(line)) and not _RELOCATION.match(following):
            yield *place, target[1]


def _output_of(tool: str, *arguments: str | Path) -> Iterator[str]:
    """Yields the lines that a tool prints, through a file, since there may be very many."""
    with files.scratch() as folder:
        command = ["sh", "-c", 'exec "$@" > output', "sh", tool, *arguments]
        outcome = run_untrusted(Job(command, folder, TOOL_LIMITS))
        if not outcome.succeeded:
            said = text.head(outcome.output, 5)
            raise CourseError(f"{tool} cannot read the compiled code:\n{said}")
        with (folder / "output").open(errors="replace") as lines:
            yield from lines
