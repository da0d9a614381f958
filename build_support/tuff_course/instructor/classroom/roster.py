"""Tells whose files are whose, in a folder or in a Gradescope, Canvas or Moodle download."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath
from typing import Any

import yaml  # type: ignore[import]

from ... import files, text
from ...archive import Entry
from ...errors import CourseError
from ...submission import plain_name
from .student import Student

_GRADESCOPE_NAMES = "submission_metadata.yml"
_LARGEST_METADATA = 256 << 20
_MOODLE = re.compile(r"([^/]+?)_(\d+)_assignsubmission_[a-z]+[_/]+(.+)")
_CANVAS = re.compile(r"([^/]*?)(_?LATE)?(?:^|_)(\d+)_\d+_([^/]+)")
_CANVAS_ANONYMOUS = re.compile(r"(LATE_)?anon_([^_/]+)_(?:\d+_)?([^/]+)")
_ARCHIVE_SUFFIX = re.compile(r"(\.zip|\.tgz|\.tar(\.[gx]z)?)$", re.IGNORECASE)
_PROJECT_FOLDERS = ("src", "build", "test")


@dataclass
class Submission:
    label: str  # Unique in the download.
    students: Sequence[Student]  # Several for a group.
    late: bool = False
    entries: list[Entry] = field(default_factory=list)

    @property
    def folder_name(self) -> str:
        """A name that is safe as a folder's, and that no other label gives."""
        safe = re.sub(r"[^\w-]+", "_", self.label).strip("_-")[:50]
        return safe if safe == self.label else f"{safe}-{files.digest(self.label)[:8]}".lstrip("-")


@dataclass(frozen=True)
class Roster:
    platform: str
    submissions: Sequence[Submission]  # In the order of their labels.
    ignored: Sequence[str]  # Files that belong to nobody.


def read_roster(download: Iterable[Entry], wanted: Sequence[str]) -> Roster:
    """Keeps only the entries that can matter, since students hand in whole projects."""
    names = tuple(map(plain_name, wanted))
    entries, folders = [], set()
    for entry in download:
        folder = tuple(entry.name.split("/", 2)[:2])
        if folder not in folders or entry.is_archive or plain_name(entry.name).endswith(names):
            entries.append(entry)
            folders.add(folder)  # One entry shows that there is such a submission.
    entries = _without_wrapper(entries)
    if metadata := next((entry for entry in entries if entry.name == _GRADESCOPE_NAMES), None):
        entries.remove(metadata)
        return _from_gradescope(metadata, entries)
    for platform, split in (("Moodle", _split_moodle), ("Canvas", _split_canvas)):
        parts = [split(entry.name) for entry in entries]
        if sum(map(bool, parts)) > len(parts) / 2:
            return _group(platform, entries, parts)
    return _group("a folder", entries, [_split_plain(entry) for entry in entries])


_Part = tuple[Submission, str] | None  # Whose a file is, and its name within the submission.


def _group(platform: str, entries: Sequence[Entry], parts: Sequence[_Part]) -> Roster:
    submissions: dict[str, Submission] = {}
    for entry, part in zip(entries, parts):
        if part:
            submission = submissions.setdefault(part[0].label, part[0])
            submission.entries.append(replace(entry, name=part[1]))
    if not submissions:
        raise CourseError("there is no submission there: each must be a folder or an archive")
    ignored = [entry.name for entry, part in zip(entries, parts) if not part]
    return Roster(platform, [submissions[label] for label in sorted(submissions)], ignored)


def _without_wrapper(entries: list[Entry]) -> list[Entry]:
    """Drops a folder that holds everything, unless it looks like a class of one."""
    tops = {entry.name.partition("/")[0] for entry in entries}
    inner = [replace(entry, name=entry.name.partition("/")[2]) for entry in entries]
    if len(tops) != 1 or not all(entry.name for entry in inner) or _MOODLE.match(entries[0].name):
        return entries
    names = {entry.name.partition("/")[0] for entry in inner}
    is_platform = _GRADESCOPE_NAMES in names or any(map(_split_canvas, names))
    is_code = any(name in _PROJECT_FOLDERS or name.endswith((".h", ".cpp")) for name in names)
    return inner if is_platform or (len(names) > 1 and not is_code) else entries


def _split_plain(entry: Entry) -> _Part:
    top, _, rest = entry.name.partition("/")
    if not rest and not entry.is_archive:
        return None
    name = top if rest else _ARCHIVE_SUFFIX.sub("", top)
    return Submission(name, [Student(name)]), rest or top


def _split_moodle(name: str) -> _Part:
    if not (match := _MOODLE.fullmatch(name)):
        return None
    student = Student(match[1], moodle_participant=match[2])
    return Submission(f"{match[1]}_{match[2]}", [student]), match[3]


def _split_canvas(name: str) -> _Part:
    if match := _CANVAS_ANONYMOUS.fullmatch(name):
        label = f"anon_{match[2]}"
        return Submission(label, [Student(label)], late=bool(match[1])), match[3]
    if match := _CANVAS.fullmatch(name):
        student = Student(match[1], canvas_id=match[3])
        return Submission(f"{match[1]}_{match[3]}", [student], late=bool(match[2])), match[4]
    return None


def _from_gradescope(metadata: Entry, entries: Sequence[Entry]) -> Roster:
    try:
        # Exports have stray "..." lines, which would end the YAML document.
        source = re.sub(r"(?m)^\.\.\.\n", "", text.decode(metadata.read(_LARGEST_METADATA)))
        described = yaml.load(source, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        students = {folder: _submitters(facts) for folder, facts in described.items()}
    except (CourseError, yaml.YAMLError, AttributeError, KeyError, TypeError) as error:
        raise CourseError(f"{_GRADESCOPE_NAMES} is not as Gradescope writes it: {error}") from error

    roster = _group("Gradescope", entries, [_split_plain(entry) for entry in entries])
    found = {submission.label: submission for submission in roster.submissions}
    for folder, submitters in students.items():
        label = PurePosixPath(folder).name
        submission = found.setdefault(label, Submission(label, []))  # It may have had no file.
        submission.students = submitters or [Student(label)]
    return replace(roster, submissions=[found[label] for label in sorted(found)])


def _submitters(facts: Any) -> list[Student]:
    return [
        Student(str(one.get(":name", "")), str(one.get(":sid", "")), str(one.get(":email", "")))
        for one in facts[":submitters"]
    ]
