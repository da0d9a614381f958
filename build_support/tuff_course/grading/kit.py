"""The kit: all the code that students do not edit, compiled once by CMake.

build_support/cmake/kit.cmake defines its targets. While the supplied files stay as they are,
CMake is not even started, which keeps the edit loop short.
"""

import json
import os
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from .. import files, text
from ..assignment import Task
from ..console import Progress
from ..errors import CourseError
from ..handout import Handout
from . import glue
from .parallel import core_count

_BUILD_INPUTS = (
    ".h", ".cpp", ".html", ".in", ".cmake", "CMakeLists.txt", "hints.md", "manifest.json"
)


class Kit:
    def __init__(self, handout: Handout, *, optimised: bool = False) -> None:
        """An `optimised` kit takes twice as long to build, and a third of the time to run."""
        self.handout = handout
        self._flags = "-g1 -O1" if optimised else "-g"
        self.folder = handout.root / "build" / "kit"
        self.prelude = self.folder / "prelude.h"
        # Whatever is derived from the supplied files goes here, and is dropped when they change.
        self.cache = self.folder / "cache" / self._fingerprint()

    def build(self, targets: Sequence[str]) -> None:
        """Brings these targets of kit.cmake up to date."""
        with files.locked(self.folder.with_suffix(".lock")):
            if not self.cache.is_dir():
                self._configure()
            if pending := [name for name in targets if not (self.cache / f"{name}.done").exists()]:
                self._cmake(
                    "Compiling the supplied code that this needs (each part only once)",
                    ["-DTUFF_KIT_WANTED=" + ";".join(pending), self.folder],
                    ["--build", self.folder, "--parallel", str(core_count()), "--target", "wanted"],
                )
                for name in pending:
                    (self.cache / f"{name}.done").touch()

    def suites_of(self, task: Task) -> dict[bool, str]:
        """Returns the targets that hold a task's tests, by whether they are the hidden ones."""
        hidden = self.handout.root / "test" / "grading" / "hidden" / f"{task.name}_test.cpp"
        return {False: f"suite_{task.name}"} | (
            {True: f"hidden_{task.name}"} if hidden.exists() else {}
        )

    def public_paths(self) -> list[str]:
        """Lists what compiling and checking a student's files reads. Nothing in it is secret."""
        prelude = self.prelude.relative_to(self.handout.root).as_posix()
        headers = (path for path in self.handout.digests if path.startswith(glue.HEADER_ROOT))
        return [*headers, prelude, f"{prelude}.gch", ".clang-tidy", "build_support/valgrind.supp"]

    def setting(self, name: str) -> list[str]:
        """Returns a list that kit.cmake exported: a command, flags, or the files of a target."""
        exported: dict[str, str] = json.loads((self.folder / "kit.json").read_bytes())
        return [item for item in exported[name].split(";") if item]

    def _configure(self) -> None:
        assignment = self.handout.assignment
        # CMake cannot reuse a build folder after a move or a change of compiler.
        identity = self.folder / f"{self._identity()}.identity"
        shutil.rmtree(self.cache.parent if identity.exists() else self.folder, ignore_errors=True)
        files.write(identity, "")
        files.write(self.prelude, glue.prelude(self.handout))
        for task in assignment.tasks:
            for header, content in glue.stand_ins(task).items():
                files.write(self.folder / "stand_ins" / header, content)
        self._cmake(
            "Configuring the build",
            [
                *("-S", self.handout.root, "-B", self.folder),
                f"-DCMAKE_CXX_FLAGS_DEBUG={self._flags}",
                "-DTUFF_KIT_WANTED=engine",
                "-DTUFF_KIT_TASKS=" + ";".join(task.name for task in assignment.tasks),
                "-DTUFF_KIT_STUDENT_FILES=" + ";".join(assignment.files),
            ],
        )
        self.cache.mkdir(parents=True)

    def _cmake(self, label: str, *calls: Sequence[str | Path]) -> None:
        # The flags of an outer make, such as its job server, are not meant for this build.
        environment = {**os.environ, "MAKEFLAGS": "", "CMAKE_BUILD_TYPE": "Debug"}
        progress = Progress(label, 1)
        try:
            for call in calls:
                subprocess.run(["cmake", *call], env=environment, capture_output=True, check=True)
        except subprocess.CalledProcessError as failure:
            raise CourseError(
                "the supplied code does not build. If you changed a supplied file, restore it.\n"
                + text.head(failure.stderr.decode(errors="replace"), 40)
            ) from None
        finally:
            progress.close()

    def _identity(self) -> str:
        name = os.environ.get("CXX") or "c++"
        compiler = shutil.which(name)
        version = str(os.stat(compiler).st_mtime_ns) if compiler else ""
        return files.digest(str(self.handout.root), name, version, self._flags)

    def _fingerprint(self) -> str:
        parts: list[str | bytes] = [self._identity()]
        own = self.handout.assignment.files
        for path in self.handout.paths():
            file = self.handout.root / path
            if path.endswith(_BUILD_INPUTS) and path not in own and file.is_file():
                parts += [path, file.read_bytes()]
        return files.digest(*parts)
