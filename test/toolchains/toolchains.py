"""Installs the toolchains that `make check-toolchains` tries, each in a folder of its own."""

import os
import shutil
import subprocess
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from tuff_course import files
from tuff_course.errors import CourseError

# As on Ubuntu 22.04. Later builds of Python 3.10 would bring a newer SQLite with them.
_OLDEST = (
    "gxx=11 cmake=3.22 python=3.10.4 tomli fmt=8.1 gtest=1.11 gmock=1.11 sqlite=3.37 "
    "valgrind=3.18 clang-tools=14 clang=14"
).split()
_NEWEST = "gxx clangxx cmake python fmt gtest libsqlite valgrind clang-tools".split()
_IN_ANY_VERSION = "xxhash libedit cli11 libmd libseccomp".split()
_ARM_LIBRARIES = (
    "libc6-dev libstdc++6 libfmt-dev libxxhash-dev libgtest-dev libgmock-dev libsqlite3-dev "
    "libedit-dev libcli11-dev libmd-dev libseccomp-dev"
).split()
# These would let the machine's own libraries stand in for the toolchain's.
_SEARCH_VARIABLES = (
    "CPATH CPLUS_INCLUDE_PATH LIBRARY_PATH LD_LIBRARY_PATH CXXFLAGS LDFLAGS CMAKE_PREFIX_PATH "
    "CONDA_PREFIX"
).split()


@dataclass(frozen=True)
class Toolchain:
    variables: Mapping[str, str]  # What a user of it would have in the environment.
    cmake_options: Sequence[str] = ("-DCMAKE_CXX_FLAGS_DEBUG=-O0",)
    emulator: Sequence[str] = ()  # The command that runs its programs, if this machine cannot.

    def environment(self) -> dict[str, str]:
        kept = {name: value for name, value in os.environ.items() if name not in _SEARCH_VARIABLES}
        return {**kept, "MAKEFLAGS": "", **self.variables}


def _from_conda(prefix: Path, packages: Sequence[str], compiler: str) -> Toolchain:
    def install() -> None:
        if not shutil.which("micromamba"):
            raise CourseError(
                "micromamba is not on the PATH, and this check needs it to install compilers from "
                "conda-forge. Install it, or run the part that does without it: ONLY=arm"
            )
        _run(
            *("micromamba", "create", "--yes", "--quiet", "--prefix", prefix),
            *("--override-channels", "--channel", "conda-forge", *packages, *_IN_ANY_VERSION),
        )

    _install_once(prefix, [*packages, *_IN_ANY_VERSION], install)
    return Toolchain(
        {
            "PATH": f"{prefix / 'bin'}:{os.environ['PATH']}",
            "CMAKE_PREFIX_PATH": str(prefix),
            "CXX": compiler,
            "PYTHON": str(prefix / "bin" / "python3"),
        }
    )


def _for_arm(folder: Path) -> Toolchain:
    if not shutil.which("apt-get"):
        raise CourseError("the check on ARM takes its libraries from Debian, and needs apt-get")
    _run("sh", "build_support/packages.sh", "build", "arm")
    sysroot = folder / "sysroot"
    _install_once(folder, _ARM_LIBRARIES, lambda: _unpack_arm_libraries(folder / "apt", sysroot))
    emulator = ("qemu-aarch64", "-L", str(sysroot))
    options = [
        "-DCMAKE_SYSTEM_NAME=Linux",
        "-DCMAKE_SYSTEM_PROCESSOR=aarch64",
        f"-DCMAKE_SYSROOT={sysroot}",
        *(f"-DCMAKE_FIND_ROOT_PATH_MODE_{kind}=ONLY" for kind in ("INCLUDE", "LIBRARY", "PACKAGE")),
        "-DCMAKE_FIND_ROOT_PATH_MODE_PROGRAM=NEVER",
        f"-DCMAKE_CROSSCOMPILING_EMULATOR={';'.join(emulator)}",
        # The least optimisation at which GCC would fuse a multiplication with an addition.
        "-DCMAKE_CXX_FLAGS_DEBUG=-O1 -fexpensive-optimizations",
    ]
    return Toolchain({"CXX": "aarch64-linux-gnu-g++"}, options, emulator)


def _unpack_arm_libraries(state: Path, sysroot: Path) -> None:
    """Downloads from the machine's own sources of packages, but changes nothing of the machine."""
    for name in ("lists/partial", "archives/partial"):
        (state / name).mkdir(parents=True)
    (state / "status").touch()
    settings = {
        "APT::Architecture": "arm64",
        "APT::Architectures": "arm64",
        "Dir::State": state,
        "Dir::State::status": state / "status",
        "Dir::Cache": state,
    }
    apt: list[str | Path] = ["apt-get", "-qq", *(f"-o{k}={v}" for k, v in settings.items())]
    # One unreachable source fails the update, though the others may have all that is needed.
    subprocess.run([*apt, "update"], capture_output=True)
    _run(*apt, "install", "--download-only", "--no-install-recommends", *_ARM_LIBRARIES)
    for package in (state / "archives").glob("*.deb"):
        _run("dpkg-deb", "--extract", package, sysroot)
    shutil.rmtree(state)
    for link in [path for path in sysroot.rglob("*") if path.is_symlink()]:
        if (target := link.readlink()).is_absolute():
            link.unlink()
            link.symlink_to(sysroot / target.relative_to("/"))
    if not (sysroot / "lib").exists():
        (sysroot / "lib").symlink_to("usr/lib")


def _install_once(folder: Path, packages: Sequence[str], install: Callable[[], None]) -> None:
    """Installs anew, unless `folder` was completely installed with these very packages."""
    receipt = folder.with_suffix(".packages")
    wanted = "\n".join(packages)
    if folder.exists() and not receipt.exists():
        raise CourseError(f"{folder} was not made by this check: remove it, or set TOOLCHAINS=")
    if not folder.exists() or receipt.read_text() != wanted:
        print(f"Installing into {folder}", flush=True)
        files.write(receipt, "")
        shutil.rmtree(folder, ignore_errors=True)
        install()
        files.write(receipt, wanted)


def _run(*command: str | Path) -> None:
    finished = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if finished.returncode != 0:
        raise CourseError(f"{command[0]} failed:\n{finished.stdout}")


# Each is given the folder of all toolchains, and installs there what is missing.
INSTALLERS: dict[str, Callable[[Path], Toolchain]] = {
    "oldest": lambda folder: _from_conda(folder / "oldest", _OLDEST, "g++"),
    "newest": lambda folder: _from_conda(folder / "newest", _NEWEST, "g++"),
    "clang": lambda folder: _from_conda(folder / "newest", _NEWEST, "clang++"),
    "arm": lambda folder: _for_arm(folder / "arm"),
}
