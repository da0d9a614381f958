"""The kit: all the code that students do not edit, compiled once by CMake.

build_support/cmake/kit.cmake defines its targets. While the supplied files stay as they are,
CMake is not even started, which keeps the edit loop short.
"""

import enum
import functools
import json
import os
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from .. import files, layers, text
from ..assignment import Task
from ..console import Progress
from ..errors import CourseError
from ..handout import Handout
from ..layout import HEADER_ROOT, KIT_GLUE, MY_TESTS
from . import glue
from .parallel import core_count

_FOLDERS = ("src/", "test/", "examples/", "third_party/", "build_support/", "course/")
_SUFFIXES = (".h", ".cpp", ".html", ".in", ".cmake", "CMakeLists.txt", "hints.md", "manifest.json")
_VARIABLES = ("CXXFLAGS", "LDFLAGS", "CMAKE_PREFIX_PATH")  # CMake reads them only the first time.
_HIDDEN_TESTS = "test/grading/hidden/"


class Flavour(enum.Enum):
    """The flags of the supplied code. A task's own files are compiled alike for all of them."""

    QUICK = "-g0"  # The soonest built.
    DEBUGGABLE = "-g"
    OPTIMISED = "-g0 -O1"  # Takes twice as long to build, and a third of the time to run.
    THREADS = "-g1"  # CMakeLists.txt adds ThreadSanitizer to this one, for the tasks too.


class Kit:
    def __init__(self, handout: Handout, flavour: Flavour = Flavour.QUICK) -> None:
        self.handout = handout
        self._flavour = flavour.name.lower()
        self.flavour_flags = flavour.value
        self.folder = handout.root / "build" / "kit" / f"{handout.assignment.name}-{self._flavour}"
        self.prelude = self.folder / "prelude.h"
        self._inputs = self._read_inputs()
        # Whatever is derived from the supplied files goes here, and is dropped when they change.
        self.cache = self.folder / "cache" / files.digest(self._identity, json.dumps(self._inputs))

    def build(self, targets: Sequence[str]) -> None:
        """Brings these targets of kit.cmake up to date."""
        with files.locked(self.folder.with_name(f"{self.folder.name}.lock")):
            if pending := [name for name in targets if not (self.cache / f"{name}.done").exists()]:
                if not self.cache.is_dir():
                    self._start_afresh()
                self._cmake(
                    "Compiling the supplied code that this needs (each part only once)",
                    self._configuration(pending),
                    ["--build", self.folder, "--parallel", str(core_count()), "--target", "wanted"],
                )
                for name in pending:
                    files.write(self.cache / f"{name}.done", "")

    def suites_of(self, task: Task) -> dict[bool, str]:
        """Returns the targets that hold a task's tests, by whether they are the hidden ones."""
        has_hidden = f"{_HIDDEN_TESTS}{task.name}_test.cpp" in self._inputs
        return {False: f"suite_{task.name}"} | ({True: f"hidden_{task.name}"} if has_hidden else {})

    def public_paths(self) -> list[str]:
        """Lists what compiling and checking a student's files reads. Nothing in it is secret."""
        prelude = self.prelude.relative_to(self.handout.root).as_posix()
        headers = (path for path in self.handout.manifest.digests if path.startswith(HEADER_ROOT))
        return [*headers, prelude, f"{prelude}.gch", ".clang-tidy", "build_support/valgrind.supp"]

    @property
    def changed_paths(self) -> list[str]:
        """Lists the C++ files outside the tasks that are new, or not as they were handed out."""
        return [
            path
            for path, digest in self._inputs.items()
            if path.endswith((".h", ".cpp")) and not path.startswith(_HIDDEN_TESTS)
            if digest != self.handout.manifest.digests.get(path)
        ]

    def setting(self, name: str) -> list[str]:
        """Returns a list that kit.cmake exported: a command, flags, or the files of a target."""
        exported: dict[str, str] = json.loads((self.folder / "kit.json").read_bytes())
        return [item for item in exported[name].split(";") if item]

    def _start_afresh(self) -> None:
        """Drops what was made from other supplied files, and writes the generated headers."""
        # CMake cannot reuse a build folder after a move or a change of compiler.
        record = self.folder / f"{self._identity}.inputs.json"
        shutil.rmtree(self.cache.parent if record.exists() else self.folder, ignore_errors=True)
        self._redate_changed_inputs(record)
        self.prelude.with_suffix(".h.gch").unlink(missing_ok=True)
        files.write(self.prelude, glue.prelude(self.handout))
        for name, content in glue.factory_headers(self.handout).items():
            files.write(self.folder / KIT_GLUE / name, content)

    def _configuration(self, wanted: Sequence[str]) -> list[str | Path]:
        handout = self.handout
        # A source that the student has added will not be there for grading, so it is left out.
        added = (path for path in self.changed_paths if path not in handout.manifest.digests)
        upper = layers.above(layers.HIGHEST_TESTED)
        middle = (name for name in layers.above(handout.assignment.top_layer) if name not in upper)
        settings = {
            "ASSIGNMENT": [handout.assignment.name],
            "TASKS": [task.name for task in handout.assignment.tasks],
            "LEFT_OUT": [*sorted(handout.task_files), *added],
            "UPPER_LAYERS": list(map(layers.folder_of, upper)),
            "MIDDLE_LAYERS": list(map(layers.folder_of, middle)),
            "FLAVOUR": [self._flavour],
            "CORES": [str(core_count())],
            "GLUE": [KIT_GLUE],
            "WANTED": wanted,
        }
        return [
            *("-S", handout.root, "-B", self.folder),
            f"-DCMAKE_CXX_FLAGS_DEBUG={self.flavour_flags}",
            *(f"-DTUFF_KIT_{name}={';'.join(items)}" for name, items in settings.items()),
        ]

    def _redate_changed_inputs(self, record: Path) -> None:
        """Make goes by dates, and a file that was unzipped may be new and yet have an old date."""
        if record.exists():
            built_from = json.loads(record.read_bytes())
            for path, digest in self._inputs.items():
                if built_from.get(path) != digest:
                    os.utime(self.handout.root / path)
        files.write(record, json.dumps(self._inputs))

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

    @functools.cached_property
    def _identity(self) -> str:
        name = os.environ.get("CXX") or "c++"
        compiler = shutil.which(name)
        version = str(os.stat(compiler).st_mtime_ns) if compiler else ""
        variables = (os.environ.get(variable, "") for variable in _VARIABLES)
        # Another set of tasks means other glue, which would hide or uncover real headers.
        tasks = sorted(self.handout.task_files)
        root = str(self.handout.root)
        return files.digest(root, name, version, self.flavour_flags, *variables, *tasks)

    def _read_inputs(self) -> dict[str, str]:
        """Returns the digest of each file that the kit is built from."""
        handout = self.handout
        paths = (
            path
            for path in handout.paths()
            if path.endswith(_SUFFIXES) and (path.startswith(_FOLDERS) or path == "CMakeLists.txt")
            if path not in handout.task_files and not path.startswith(f"{MY_TESTS}/")
        )
        return {path: digest for path in paths if (digest := handout.digest_of(path))}
