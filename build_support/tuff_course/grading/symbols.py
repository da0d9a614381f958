"""Reads the names in compiled code, and finds those that a task may not use.

Names are taken from the object file and not from the source. So a comment cannot break the rule,
and an alias or a macro cannot get round it.
"""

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

    # Reading the whole code is slow, and is needed only if a forbidden name may occur in it.
    suspects = {
        name: advice
        for name, advice in task.forbids
        if any(name.rpartition("::")[2] in symbol for symbol in names)
    }
    for file, line, used in _uses(task, object_file) if suspects else ():
        for name, advice in suspects.items():
            if re.search(rf"(?<![\w:]){re.escape(name)}\b", _INLINE_NAMESPACE.sub("", used)):
                return refusal(task, f"task {task.name} may not use {name}", file, line, advice)
    return None


def _uses(task: Task, object_file: Path) -> Iterator[tuple[str, int, str]]:
    """Yields what each of the task's own lines refers to. Supplied inline code does not count."""
    place: tuple[str, int] | None = None
    options = ("--disassemble", "--reloc", "--line-numbers", "--demangle", "--no-show-raw-insn")
    for line in _output_of("objdump", *options, object_file):
        if re.match(r"[0-9a-f]+ <.*>:$", line):
            place = None  # Another function begins.
        elif source := re.match(r"(/.*):(\d+)(?: \(discriminator \d+\))?$", line):
            place = (file, int(source[2])) if (file := task.file_at(source[1])) else place
        elif place and (target := re.match(r"\s+[0-9a-f]+: R_\w+\s+(.*)", line)):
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
