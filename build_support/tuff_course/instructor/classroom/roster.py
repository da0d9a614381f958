"""Tells whose files are whose, in a folder or in a Gradescope, Canvas or Moodle download."""

import collections
import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath
from typing import Any

import yaml  # type: ignore[import]

from ... import files, text
from ...archive import Entry
from ...errors import CourseError
from ...submission import plain_name
from . import canvas_names
from .people import comparable
from .student import Student

_GRADESCOPE_NAMES = "submission_metadata.yml"
_LARGEST_METADATA = 256 << 20
_MOODLE = re.compile(r"([^/]+?)(?:_(\d+))?_+assignsubmission_[a-z]+[_/]+(.+)")
_ARCHIVE_SUFFIX = re.compile(r"(\.zip|\.tgz|\.tar(\.[gx]z)?|\.rar|\.7z)$", re.IGNORECASE)
_PROJECT_FOLDERS = ("src", "build", "test")
_SAMPLES = 3  # Of the other files of one kind in one folder. They show what was handed in.


@dataclass
class Submission:
    label: str  # Unique in the download.
    students: Sequence[Student]  # Several for a group, but for a Moodle team only its name.
    late: bool = False
    entries: list[Entry] = field(default_factory=list)
    time: str = ""  # As the platform writes it.
    due: str = ""  # The student's own due date, if the platform has one.
    serial: int = 0  # Canvas's number for the newest file.

    @property
    def folder_name(self) -> str:
        return safe_name(self.label)


@dataclass(frozen=True)
class Roster:
    platform: str  # For people, such as "Moodle teams".
    submissions: Sequence[Submission]  # In the order of their labels.
    ignored: Sequence[str]  # Files that belong to nobody.


def safe_name(label: str) -> str:
    """Returns a name that is safe as a file's, and that no other label gives."""
    safe = re.sub(r"[^\w-]+", "_", label).strip("_-")[:50]
    return safe if safe == label else f"{safe}-{files.digest(label)[:8]}".lstrip("-")


def read_roster(
    download: Iterable[Entry],
    wanted: Sequence[str],
    platform: str = "",
    canvas_ids: Collection[str] = (),
) -> Roster:
    """Reads the download as `platform` writes it. Without one, the names must leave no doubt."""
    entries = _without_wrapper(_relevant(download, wanted))
    stated, platform = platform, platform or platform_of(entries)
    if platform == "gradescope":
        return _from_gradescope(entries)
    if platform == "canvas":
        chosen = canvas_names.choose([entry.name for entry in entries], canvas_ids)
        if not stated and not canvas_names.is_convincing(list(filter(None, chosen))):
            raise _doubt("canvas")
        return _group("Canvas", entries, [_split_canvas(one) for one in chosen])
    if platform.startswith("moodle"):
        teams = platform == "moodle-teams"
        parts = [_split_moodle(entry.name, teams) for entry in entries]
        return _group("Moodle teams" if teams else "Moodle", entries, parts)
    if any(entry.name.startswith("src/") for entry in entries):
        raise CourseError("that is one submission: put it into a folder, under the student's name")
    return _group("a folder", entries, [_split_plain(entry) for entry in entries])


def platform_of(entries: Sequence[Entry]) -> str:
    if any(entry.name == _GRADESCOPE_NAMES for entry in entries):
        return "gradescope"
    if matches := [match for entry in entries if (match := _MOODLE.fullmatch(entry.name))]:
        if any(_split_plain(entry) and not _MOODLE.fullmatch(entry.name) for entry in entries):
            raise _doubt("moodle")
        # Only Moodle's default group has no number.
        return "moodle" if all(match[2] for match in matches) else "moodle-teams"
    if any(canvas_names.readings(entry.name) for entry in entries):
        if any(_split_plain(entry) and not canvas_names.readings(entry.name) for entry in entries):
            raise _doubt("canvas")
        return "canvas"
    return "plain"


def _doubt(platform: str) -> CourseError:
    return CourseError(
        f"the names in the download may or may not be {platform.capitalize()}'s. Say "
        f"PLATFORM={platform}, or PLATFORM=plain if each folder or archive is one student's"
    )


def _relevant(download: Iterable[Entry], wanted: Sequence[str]) -> list[Entry]:
    """Keeps only the entries that can matter, since students hand in whole projects."""
    names = tuple(map(plain_name, wanted))
    seen: collections.Counter[tuple[str, ...]] = collections.Counter()
    entries = []
    for entry in download:
        seen[kind := (*entry.name.split("/", 2)[:2], PurePosixPath(entry.name).suffix)] += 1
        if seen[kind] <= _SAMPLES or entry.is_archive or plain_name(entry.name).endswith(names):
            entries.append(entry)
    return entries


_Part = tuple[Submission, str] | None  # Whose a file is, and its name within the submission.


def _group(platform: str, entries: Sequence[Entry], parts: Sequence[_Part]) -> Roster:
    submissions: dict[str, Submission] = {}
    for entry, part in zip(entries, parts):
        if part:
            submission = submissions.setdefault(part[0].label, part[0])
            submission.entries.append(replace(entry, name=part[1]))
            submission.serial = max(submission.serial, part[0].serial)
    if not submissions and platform == "a folder":
        raise CourseError("there is no submission there: each must be a folder or an archive")
    if not submissions:
        raise CourseError(f"no file there is named as in a download from {platform}; see PLATFORM=")
    ignored = [entry.name for entry, part in zip(entries, parts) if not part]
    return Roster(platform, [submissions[label] for label in sorted(submissions)], ignored)


def _without_wrapper(entries: list[Entry]) -> list[Entry]:
    """Drops a folder that holds everything, unless it looks like a class of one."""
    tops = {entry.name.partition("/")[0] for entry in entries}
    inner = [replace(entry, name=entry.name.partition("/")[2]) for entry in entries]
    if len(tops) != 1 or not all(entry.name for entry in inner) or _MOODLE.match(entries[0].name):
        return entries
    names = {entry.name.partition("/")[0] for entry in inner}
    is_platform = _GRADESCOPE_NAMES in names or any(
        canvas_names.readings(entry.name) or _MOODLE.match(entry.name) for entry in inner
    )
    is_code = any(name in _PROJECT_FOLDERS or name.endswith((".h", ".cpp")) for name in names)
    owners = {part[0].label for part in map(_split_plain, inner) if part}
    return inner if is_platform or (len(owners) > 1 and not is_code) else entries


def _split_plain(entry: Entry) -> _Part:
    top, _, rest = entry.name.partition("/")
    if not rest and not _ARCHIVE_SUFFIX.search(top):
        return None
    name = top if rest else _ARCHIVE_SUFFIX.sub("", top)
    return Submission(name, [Student(name)]), rest or top


def _split_moodle(name: str, teams: bool) -> _Part:
    if not (match := _MOODLE.fullmatch(name)):
        return None
    if not teams and not match[2]:
        raise CourseError(f"'{name}' is a team's: say PLATFORM=moodle-teams")
    student = Student(match[1], moodle_participant=match[2])
    if teams:
        student = Student(match[1], moodle_folder=match[2] or "")
    return Submission("_".join(filter(None, match.group(1, 2))), [student]), match[3]


def _split_canvas(name: canvas_names.CanvasName | None) -> _Part:
    if not name:
        return None
    label = f"{name.owner}_{name.user_id}" if name.user_id else name.owner
    student = Student(name.owner, canvas_id=name.user_id)
    return Submission(label, [student], name.late, serial=name.file_id), name.file


def _from_gradescope(entries: list[Entry]) -> Roster:
    if not (metadata := next((one for one in entries if one.name == _GRADESCOPE_NAMES), None)):
        raise CourseError(f"a download from Gradescope has {_GRADESCOPE_NAMES}; see PLATFORM=")
    entries.remove(metadata)
    try:
        # Exports have stray "..." lines, which would end the YAML document.
        source = re.sub(r"(?m)^\.\.\.\n", "", text.decode(metadata.read(_LARGEST_METADATA)))
        described = yaml.load(source, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        listed = [_described(folder, facts) for folder, facts in described.items()]
    except (CourseError, yaml.YAMLError, AttributeError, KeyError, TypeError) as error:
        raise CourseError(f"{_GRADESCOPE_NAMES} is not as Gradescope writes it: {error}") from error

    roster = _group("Gradescope", entries, [_split_plain(entry) for entry in entries])
    found = {submission.label: submission for submission in roster.submissions}
    false_ids = _shared_ids([student for one in listed for student in one.students])
    for one in listed:
        one.students = [
            replace(student, student_id="") if student.student_id in false_ids else student
            for student in one.students
        ]
        one.entries = found.get(one.label, one).entries  # It may have had no file.
        found[one.label] = one
    return replace(roster, submissions=[found[label] for label in sorted(found)])


def _shared_ids(students: Sequence[Student]) -> set[str]:
    """Students may type their own ID, such as "N/A". One that two accounts have names nobody."""
    emails = collections.defaultdict(set)
    for student in students:
        emails[comparable(student.student_id)].add(student.email.casefold())
    return {one.student_id for one in students if len(emails[comparable(one.student_id)]) > 1}


def _described(folder: str, facts: Any) -> Submission:
    label = PurePosixPath(folder).name
    students = [
        Student(str(one.get(":name", "")), str(one.get(":sid", "")), str(one.get(":email", "")))
        for one in facts[":submitters"]
    ]
    time = facts.get(":created_at", "")
    results = facts.get(":results")
    extra = results.get("extra_data") if isinstance(results, dict) else None
    return Submission(
        label,
        students or [Student(label)],
        time=str(time["utc"] if isinstance(time, dict) else time),
        due=str(extra.get("own_due_date", "")) if isinstance(extra, dict) else "",
    )
