"""`make check-my-tests`: builds and runs the tests that the student has written."""

import os
import subprocess
from pathlib import Path

from .. import files
from ..console import Style, paint, say
from ..errors import CourseError
from ..grading.parallel import run_all
from ..layout import MY_TESTS
from .programs import ProgramMaker
from .workspace import Workspace


def check_my_tests(
    workspace: Workspace, pattern: str, case: str, *, gdb: bool, valgrind: bool
) -> bool:
    """Runs those whose names match `pattern`, or else all. They earn no points."""
    folder = workspace.handout.root / MY_TESTS / workspace.assignment.name
    if not (sources := sorted(folder.rglob("*.cpp"))):
        place = folder.relative_to(workspace.handout.root)
        raise CourseError(f"there is no .cpp file in {place}/, where your own tests go")
    maker = ProgramMaker(workspace, "harness")
    objects = run_all(lambda source: _compile(workspace, source), sources, "Compiling your tests")
    program = maker.link("my_tests", objects)
    if pattern:
        require_a_match(program, pattern)
    command = [str(program), f"--gtest_filter={pattern or '*'}"]
    if gdb:
        command = ["gdb", "--quiet", "--args", *command]
    elif valgrind:
        suppressions = workspace.handout.root / "build_support/valgrind.supp"
        options = ["--quiet", "--leak-check=full", "--error-exitcode=1"]
        command = ["valgrind", *options, f"--suppressions={suppressions}", *command]
    status = subprocess.run(command, env={**os.environ, "TUFF_CASE": case}).returncode
    if status < 0:
        say(paint("Your test crashed. Add GDB=1 to see where.", Style.RED))
    return status == 0


def require_a_match(program: Path, pattern: str) -> None:
    """GoogleTest reports success when it runs no test, which would hide a mistyped name."""
    command = [str(program), f"--gtest_filter={pattern}", "--gtest_list_tests"]
    listed = subprocess.run(command, capture_output=True)
    if listed.returncode == 0 and b"\n  " not in listed.stdout:
        raise CourseError(f"none of your tests is called '{pattern}'; write TEST=Suite.Name")


def _compile(workspace: Workspace, source: Path) -> Path:
    """Compiles a test once for each content of it and of the student's headers."""
    kit, root = workspace.kit, workspace.handout.root
    own_headers = (root / path for path in sorted(kit.handout.task_files) if path.endswith(".h"))
    inputs = [source, *sorted((root / MY_TESTS).rglob("*.h"))]
    included = b"".join(map(Path.read_bytes, inputs))
    inputs += [header for header in own_headers if header.name.encode() in included]
    object_file = kit.cache / f"mine-{files.digest(str(source), *map(Path.read_bytes, inputs))}.o"
    if not object_file.exists():
        draft = files.draft_of(object_file)
        flags = [*kit.setting("plain_flags"), *kit.setting("test_flags")]
        command = [*kit.setting("compiler"), *flags, "-c", str(source), "-o", str(draft)]
        if subprocess.run(command, cwd=root).returncode != 0:
            raise CourseError(f"{source.relative_to(root)} does not compile")
        draft.replace(object_file)
    return object_file
