"""`make update`: takes a corrected handout, or the next assignment's, into the student's folder.

A file that the student has changed is never lost. If it is the student's own, it stays where it is.
If it is a supplied file, it is copied to saved_by_update/ before it is replaced.
"""

import itertools
import os
import shutil
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from .. import archive, files
from ..console import Style, paint, say
from ..errors import CourseError
from ..handout import Handout
from ..layout import MANIFEST, MY_TESTS, ORIGINAL_HEADERS, PAGES, SAVED_BY_UPDATE
from ..manifest import Listing, Manifest, text_digest
from ..text import counted, decode

_LARGEST_FILE = 16 << 20
_LARGEST_HANDOUT = 256 << 20


@dataclass(frozen=True)
class _Plan:
    """What the folder is to hold."""

    manifest: Manifest
    contents: Mapping[str, bytes]  # The other files that the manifest names stay as they are.


def update(root: Path, source: str) -> bool:
    if not source:
        raise CourseError("name the zip that you were given: make update HANDOUT=file.zip")
    folder = Handout.open(root)
    incoming, contents = _read_handout(Path(os.path.expanduser(source)))
    plan = _merge(folder, incoming, contents)
    (listing,) = incoming.held
    changed = _apply(folder, plan, listing)

    # Its settings are not parsed here: they may have keys that only its own tools know.
    title = listing.settings.get("title", listing.name)
    state = f"{title} ({listing.name}, version {listing.version})"
    if not changed and plan.manifest == folder.manifest:
        say(f"The folder already holds {state}.")
        return True
    say(f"The folder now holds {state}: {counted(changed, 'file')} changed.")
    if _undoes_a_later_handout(folder.manifest, plan.manifest, listing):
        say(paint("You had taken this zip before, and its supplied code has now replaced that of "
                  "another. Run make update again with your newest zip.", Style.YELLOW))
    if listing.name == plan.manifest.held[-1].name:
        say("Next: read ASSIGNMENT.md, and run make check-tests")
    else:
        say(f"Next: make check-tests ASSIGNMENT={listing.name}")
    return True


def _undoes_a_later_handout(old: Manifest, new: Manifest, taken: Listing) -> bool:
    """A version does not show its age, but one that the folder already held is not the newest."""
    is_known = any(listing.version == taken.version for listing in old.held)
    return is_known and any(old.digests.get(path) != new.digests[path] for path in new.digests
                            if path != ORIGINAL_HEADERS)


def _read_handout(source: Path) -> tuple[Manifest, dict[str, bytes]]:
    """Reads a whole handout, and checks it, before anything in the folder is touched."""
    found: dict[str, bytes] = {}
    size = 0
    with archive.entries_at(source) as entries:
        for entry in entries:
            if {"build", "__pycache__"}.isdisjoint(entry.name.split("/")[:-1]):
                try:
                    found[entry.name] = entry.read(_LARGEST_FILE)
                except CourseError as error:
                    raise CourseError(f"'{entry.name}' in '{source}' {error}") from error
                if (size := size + len(found[entry.name])) > _LARGEST_HANDOUT:
                    raise CourseError(f"'{source}' is far too large to be a handout")
    wrappers = [name.removesuffix(MANIFEST) for name in found if name.endswith(MANIFEST)]
    if len(wrappers) != 1:
        raise CourseError(f"'{source}' is not one handout; give the zip from your instructor")
    try:
        manifest = Manifest.parse(found[wrappers[0] + MANIFEST])
    except CourseError as error:
        raise CourseError(f"'{source}' is an old or damaged handout; ask for a new one") from error
    if len(manifest.held) != 1:
        raise CourseError(f"'{source}' is a student's folder; give the zip from your instructor")
    contents = {}
    for path, digest in manifest.digests.items():
        content = found.get(wrappers[0] + path)
        is_inside = not PurePosixPath(path).is_absolute()
        if content is None or text_digest(content) != digest or not is_inside:
            raise CourseError(f"{path} is missing or changed in '{source}'; download it again")
        contents[path] = decode(content).encode()  # sh cannot run a script with Windows line ends.
    return manifest, contents


def _merge(folder: Handout, incoming: Manifest, contents: Mapping[str, bytes]) -> _Plan:
    """The supplied code is the new handout's. The other assignments keep what is theirs alone."""
    old, (new,) = folder.manifest, incoming.held
    staying = {listing.name: listing for listing in old.held if listing.name != new.name}
    listings = [staying.get(listing.name, listing) for listing in incoming.listings]
    listings = [*(listing for listing in staying.values() if listing not in listings), *listings]
    newest = [listing for listing in listings if listing.version][-1]

    def place(path: str, listing: Listing) -> str:
        return f"course/{listing.name}/{path}" if path in PAGES and listing != newest else path

    wanted = {place(path, new): content for path, content in contents.items()}
    digests = {place(path, new): digest for path, digest in incoming.digests.items()}
    for listing in staying.values():
        for path in set(listing.assignment.files) - set(new.starter):
            wanted.pop(path, None)
            digests[path] = old.digests[path]
        for path in listing.paths:
            moved = place(path, listing)
            # An interrupted update may have moved the page already, and put the new one there.
            if moved != path and folder.digest_of(path) not in ("", incoming.digests.get(path)):
                wanted[moved] = (folder.root / path).read_bytes()
            digests.setdefault(moved, old.digests[path])
    listings = [replace(x, paths=tuple(place(path, x) for path in x.paths)) for x in listings]
    return _Plan(Manifest(incoming.course, tuple(listings), dict(sorted(digests.items()))), wanted)


def _apply(folder: Handout, plan: _Plan, taken: Listing) -> int:
    """Returns how many files it changed. If it is interrupted, it can simply be run again."""
    root, old, new = folder.root, folder.manifest.digests, plan.manifest.digests
    task_files = {path for listing in plan.manifest.listings for path in listing.starter}
    written: dict[str, bytes] = {}
    to_save = []
    for path, content in plan.contents.items():
        present = folder.digest_of(path)
        if present == text_digest(content):
            continue
        is_students = path in task_files or path.startswith(f"{MY_TESTS}/")
        if not present or present == old.get(path):
            written[path] = content
        elif not is_students:
            written[path] = content
            to_save.append(path)
        elif path in taken.starter and old.get(path) != new[path]:
            written[f"{path}.new"] = content
            say(paint(f"The starter of {path} has changed. Yours is kept: compare it with "
                      f"{path}.new, and take what you need.", Style.YELLOW))
    removed = [path for path in old if path not in new and folder.digest_of(path)]
    to_save += [path for path in removed if folder.is_changed(path)]
    notes = (path for path in written if path not in new and (root / path).is_file())
    to_save += [path for path in notes if (root / path).read_bytes() != written[path]]

    _save(root, to_save)
    # The pages that move come first, since the new ones take their places.
    for path in sorted(written, key=lambda path: path in PAGES):
        files.write(root / path, written[path])
        (root / path).chmod(files.permissions(written[path]))
    for path in removed:
        (root / path).unlink()
    files.write(root / MANIFEST, plan.manifest.encode())
    return len(written) + len(removed)


def _save(root: Path, paths: list[str]) -> None:
    names = (f"{SAVED_BY_UPDATE}/{number}" for number in itertools.count(1))
    saved = next(name for name in names if not (root / name).exists())
    for path in paths:
        (root / saved / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(root / path, root / saved / path)
        say(paint(f"You had changed {path}. Your copy is now {saved}/{path}.", Style.YELLOW))
