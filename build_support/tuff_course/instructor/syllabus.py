"""course/course.toml: the course's title, the assignments that its class does, and its policy."""

from dataclasses import dataclass
from pathlib import Path

from ..errors import unknown_name
from ..settings import Settings
from .policy import POLICY_KEYS, Policy, parse_policy
from .repository import read_toml

SYLLABUS = "course/course.toml"


@dataclass(frozen=True)
class Syllabus:
    title: str
    assignments: tuple[str, ...]
    released: tuple[str, ...]  # Those whose solutions the students may have.
    policy: Policy


def assignment_names(root: Path) -> list[str]:
    """Lists every assignment in the repository, whether or not the class does it."""
    return sorted(path.parent.name for path in root.glob("course/*/assignment.toml"))


def read_syllabus(root: Path) -> Syllabus:
    settings = read_toml(root, SYLLABUS) if (root / SYLLABUS).exists() else Settings({}, SYLLABUS)
    settings.allow_only("title", "assignments", "released", *POLICY_KEYS)
    known = assignment_names(root)
    listed = settings.texts("assignments") if "assignments" in settings.values else tuple(known)
    released = settings.texts("released", required=False)
    for key, names, choices in (("assignments", listed, known), ("released", released, listed)):
        for name in names:
            if name not in choices:
                settings.fail(f"in '{key}': {unknown_name('assignment', name, choices)}")
            if names.count(name) > 1:
                settings.fail(f"'{key}' names {name} twice")
    title = settings.text("title", default="Database systems")
    return Syllabus(title, listed, released, parse_policy(settings, known))
