"""Keeps a submission away from the course's secrets, the network and other submissions.

Every job starts through build_support/sandbox/confine.cpp, which limits its system calls. Its view
of the files is limited by namespaces, by another user's permissions or by Landlock, whichever
work here. docs/sandbox.md says what is and is not contained.
"""

import os
import pwd
import secrets
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .. import files, text
from ..errors import CourseError, unknown_name
from ..grading.process import TOOL_LIMITS, Job, Sandbox, run_untrusted
from . import toolchain

_LAUNCHER_SOURCE = "build_support/sandbox/confine.cpp"
_SYSTEM = [
    *(f"/{name}" for name in ("bin", "lib", "lib64", "etc/ld.so.cache", "etc/alternatives")),
    *(f"/usr/{name}" for name in ("bin", "lib", "lib64", "libexec", "include")),
    *(f"/usr/local/{name}" for name in ("bin", "lib", "lib64", "libexec", "include")),
]
_SPARE_USER_IDS = range(40_000, 60_000)  # Below 65,536, since a container may have no others.


@dataclass(frozen=True)
class Walls:
    namespaces: bool = False
    other_user: bool = False
    landlock: bool = False


# What each value of SANDBOX tries, best first.
_CHOICES = {
    "bubblewrap": [Walls(namespaces=True)],
    "user": [Walls(other_user=True, landlock=True), Walls(other_user=True)],
    "landlock": [Walls(landlock=True)],
}
_CHOICES["auto"] = [walls for choices in _CHOICES.values() for walls in choices]


class Confinement(Sandbox):
    def __init__(self, walls: Walls, launcher: Path, tools: Sequence[Path] = ()) -> None:
        """Jobs may read the system's programs and libraries, and the paths in `tools`."""
        self.walls = walls
        self._system = _outermost([*map(Path, _SYSTEM), *tools])
        # Copies that any user may read, since the repository must be closed to the other user.
        self._stage = tempfile.TemporaryDirectory(prefix="tuff-shared-")
        self._public = Path(self._stage.name).resolve()
        self._public.chmod(0o755)
        self._launcher = _publish(launcher, self._public, "confine")

    @property
    def name(self) -> str:
        return repr(self.walls)

    def share(self, root: Path, paths: Sequence[str]) -> Path:
        for path in paths:
            _publish(root / path, self._public, path)
        return self._public

    def command_for(self, job: Job) -> list[str | Path]:
        command = list(job.command)
        readable: list[str | Path] = [*self._system, self._public, *job.inputs]
        options: list[str | Path] = ["--may-fork"] if job.limits.may_fork else []
        if self.walls.landlock:
            options += ["--landlock", "--write", job.folder, "--write", "/dev/null"]
            for path in (*readable, "/dev/urandom", "/proc/self"):
                options += ["--read", path]
        if self.walls.other_user:
            options += ["--user", str(_hand_over(job.folder))]
            for path in job.inputs:
                command[command.index(path)] = _link_into(job.folder, path)
        outer = _bubblewrap(job.folder, readable) if self.walls.namespaces else []
        return [*outer, self._launcher, *options, "--", *command]

    def status_of(self, returned: int) -> int:
        died_of_signal = self.walls.namespaces and 128 < returned <= 128 + 64
        return 128 - returned if died_of_signal else returned

    def why_it_fails(self) -> str:
        """Tries harmless jobs, and returns the first complaint, or nothing if they ran."""
        if self.walls.namespaces and not shutil.which("bwrap"):
            return "bwrap is not installed"
        if self.walls.other_user and os.geteuid() != 0:
            return "only root can become another user"
        # Another user cannot start a compiler that is in a closed home folder.
        compiler = toolchain.compiler()
        for command in (["cp", str(self._launcher), "copy"], [*compiler, "--version"]):
            with files.scratch() as folder:
                try:
                    outcome = run_untrusted(Job(command, folder, TOOL_LIMITS), self)
                except (CourseError, OSError) as error:
                    return str(error).partition("\n")[0]
            if not outcome.succeeded:
                return text.head(outcome.output or "it fails", 1)
        return ""

    def require_closed(self, path: Path) -> None:
        """Fails if a job could read the file at `path`."""
        with files.scratch() as folder:
            job = Job(["head", "-c1", path.resolve()], folder, TOOL_LIMITS)
            if run_untrusted(job, self).succeeded:
                mend = "chmod o-rwx its folder" if self.walls.other_user else "move it"
                raise CourseError(f"submissions could read {path}: {mend}, and try again")


def open_sandbox(root: Path, choice: str, private: Sequence[Path]) -> Sandbox:
    """Returns the best sandbox that works here, and in which the `private` files are closed."""
    if choice == "none":
        return Sandbox()
    if choice not in _CHOICES:
        raise CourseError(unknown_name("sandbox", choice, [*_CHOICES, "none"]))
    complaints = []
    for walls in _CHOICES[choice]:
        sandbox = Confinement(walls, build_launcher(root), toolchain.readable_paths(root))
        if complaint := sandbox.why_it_fails():
            complaints.append(complaint)
            continue
        for path in private:
            sandbox.require_closed(path)
        return sandbox
    raise CourseError(
        f"no sandbox works here ({'; '.join(dict.fromkeys(complaints))}). Run as root, or allow "
        "user namespaces. SANDBOX=none grades code that you trust without one."
    )


def build_launcher(root: Path) -> Path:
    source = root / _LAUNCHER_SOURCE
    compiler = toolchain.compiler()
    flags = ["-std=c++20", "-Wl,--as-needed", *toolchain.flags_for_library("seccomp.h", "seccomp")]
    version = files.digest(source.read_bytes(), *compiler, *flags)
    launcher = root / "build" / "grader" / f"confine-{version}"
    if not launcher.exists():
        launcher.parent.mkdir(parents=True, exist_ok=True)
        draft = files.draft_of(launcher)
        command = [*compiler, "-o", str(draft), str(source), *flags]
        built = subprocess.run(command, capture_output=True, text=True)
        if built.returncode != 0:
            raise CourseError(f"cannot compile {_LAUNCHER_SOURCE}:\n{text.head(built.stderr, 10)}")
        draft.replace(launcher)
    return launcher


def _outermost(paths: Sequence[Path]) -> list[Path]:
    """Leaves out each path that lies below another, where nothing more can be mounted."""
    return sorted({path for path in paths if set(path.parents).isdisjoint(paths)})


def _bubblewrap(folder: Path, readable: Sequence[str | Path]) -> list[str | Path]:
    command: list[str | Path] = ["bwrap", "--unshare-all", "--die-with-parent", "--cap-drop", "ALL"]
    for path in readable:
        command += ["--ro-bind-try", path, path]
    for device in ("/dev/null", "/dev/urandom"):
        command += ["--dev-bind", device, device]
    command += ["--proc", "/proc", "--remount-ro", "/proc", "--bind", folder, folder]
    return [*command, "--remount-ro", "/", "--chdir", folder, "--"]


def _publish(source: Path, public: Path, path: str) -> Path:
    """Copies a file to `path` below `public`, where all can read it whatever the umask is."""
    copy = public / path
    copy.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy2(source, copy)
    for made in (Path(path), *Path(path).parents):
        (public / made).chmod(0o755)
    return copy


def _hand_over(folder: Path) -> int:
    """Gives a job's folder to a user that nobody else is, and returns that user's id."""
    taken = {user.pw_uid for user in pwd.getpwall()}
    while (user := secrets.choice(_SPARE_USER_IDS)) in taken:
        pass
    for path in (folder, *folder.rglob("*")):
        os.chown(path, user, user)
    return user


def _link_into(folder: Path, path: Path) -> Path:
    """Lets the folder's user read a file whose own folder is closed, but not change it."""
    path.chmod(0o755)
    os.link(path, link := folder / f"input-{path.name}")
    return link
