"""Finds the compiler, the tools and the libraries when they are not all below /usr.

They may come from a conda environment, a cluster's modules or a folder in /opt. A sandbox must
let a job read them, and as little else as possible.
"""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..errors import CourseError

_TOOLS = ("clang-tidy", "valgrind", "addr2line")  # What runs in a sandbox, beside the compiler.
_HELPERS = ("as", "ld", "ld.mold", "ld.gold", "nm", "objdump", "prlimit", "bwrap")
_HEADERS = ("fmt/core.h", "xxhash.h", "gtest/gtest.h", "sqlite3.h", "seccomp.h")
# The parts of an installation that a job needs. The last holds a compiler's own C library.
# Others, such as etc/ and share/, may hold passwords or documents.
_PARTS = ("bin", "lib", "lib64", "libexec", "include", "*-linux-gnu")
_PREFIX_VARIABLES = ("CMAKE_PREFIX_PATH", "fmt_ROOT", "GTest_ROOT", "SQLite3_ROOT", "CONDA_PREFIX")
_INCLUDE_VARIABLES = ("CPATH", "CPLUS_INCLUDE_PATH", "CMAKE_INCLUDE_PATH")


def compiler() -> list[str]:
    """Returns the command of the compiler that CMake would choose."""
    name = os.environ.get("CXX") or "c++"
    program, *options = [name] if shutil.which(name) else _words("CXX") or [name]
    return [os.path.abspath(found) if (found := shutil.which(program)) else program, *options]


def flags_for_library(header: str, name: str) -> list[str]:
    """Returns the flags that compile and link a program with a library, wherever it is."""
    flags = [*_words("CXXFLAGS"), *_words("LDFLAGS")]
    for include in _include_folders():
        if (include / header).exists():
            if include.parent != Path("/usr"):
                flags += ["-isystem", str(include)]
                for folder in (include.with_name("lib"), include.with_name("lib64")):
                    flags += [f"-L{folder}", f"-Wl,-rpath,{folder}"]
            break
    return [*flags, f"-l{name}"]


def readable_paths(course_root: Path) -> list[Path]:
    """Lists where the tools and libraries are. No path holds the course, or a part of it."""
    course_root = course_root.resolve()
    folders = _listed_in("LD_LIBRARY_PATH")
    for name in (compiler()[0], *_TOOLS):
        if found := shutil.which(name):
            program = Path(found).absolute()
            if program.resolve().is_relative_to(course_root):
                raise CourseError(
                    f"{program} is in the course's folder, which submissions must not read; "
                    "install it somewhere else"
                )
            for path in (program, program.resolve()):
                folders += _parts_of(path.parent.parent) if path.parent.name == "bin" else [path]
    for include in _include_folders():
        if any((include / header).exists() for header in _HEADERS):
            folders += [include, include.with_name("lib"), include.with_name("lib64")]
    # A folder may be reached through a link, or by its real path.
    safe = (path for path in folders if path.exists() and _may_open(path.resolve(), course_root))
    return sorted({spelling for path in safe for spelling in (path, path.resolve())})


def versions(compiler: Sequence[str], libraries: Sequence[str]) -> list[str]:
    """Describes every program and library that grading uses, so that a change to any shows."""

    def answer(*command: str) -> str:
        try:
            return subprocess.run(command, capture_output=True).stdout.decode("latin-1").strip()
        except OSError:
            return ""

    def stamp(path: str) -> str:
        if not os.path.isfile(path):
            return "absent"
        status = os.stat(path)  # A container's image keeps only whole seconds.
        return f"{os.path.realpath(path)} {status.st_size} {int(status.st_mtime)}"

    paths = [shutil.which(name) or "" for name in (compiler[0], *_TOOLS, *_HELPERS)]
    paths += [answer(*compiler, "-print-prog-name=cc1plus"), *libraries]
    paths += [answer(*compiler, f"-print-file-name={lib}") for lib in ("libc.so.6", "libstdc++.so")]
    variables = (*_INCLUDE_VARIABLES, "LD_LIBRARY_PATH", "VALGRIND_LIB")
    return [
        *map(stamp, paths),
        *(answer(*program, "--version") for program in (compiler, ["valgrind"])),
        *(os.environ.get(name, "") for name in variables),
        os.uname().machine,
    ]


def _parts_of(prefix: Path) -> Iterator[Path]:
    for part in _PARTS:
        yield from prefix.glob(part)


def _include_folders() -> list[Path]:
    """Lists where the build looks for headers, in its order. See cmake/compiler.cmake."""
    flags = "\n".join(_words("CXXFLAGS"))
    named = re.findall(r"^-(?:I|isystem|idirafter)\n?(/.+)$", flags, re.MULTILINE)
    programs = [found for name in (compiler()[0], "cmake") if (found := shutil.which(name))]
    *first, last_resort = (_listed_in(name) for name in _PREFIX_VARIABLES)
    folders = [
        *(prefix / "include" for prefixes in first for prefix in prefixes),
        *map(Path, named),
        *(folder for name in _INCLUDE_VARIABLES for folder in _listed_in(name)),
        *(Path(program).absolute().parent.parent / "include" for program in programs),
        *(prefix / "include" for prefix in (Path("/usr/local"), Path("/usr"), *last_resort)),
    ]
    return [folder for folder in folders if folder.name]


def _listed_in(variable: str) -> list[Path]:
    """Leaves out relative paths, which would mean something else in a job's folder."""
    entries = os.environ.get(variable, "").split(":")
    return [Path(os.path.normpath(entry)) for entry in entries if os.path.isabs(entry)]


def _words(variable: str) -> list[str]:
    try:
        return shlex.split(os.environ.get(variable, ""))
    except ValueError as error:
        raise CourseError(f"cannot read {variable}: {error}") from None


def _may_open(path: Path, course_root: Path) -> bool:
    closed = (course_root, Path(tempfile.gettempdir()).resolve())  # Other jobs work in the second.
    return not path.is_relative_to(course_root) and not any(c.is_relative_to(path) for c in closed)
