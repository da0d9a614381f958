"""What Gradescope tells its autograder about a submission, in submission_metadata.json."""

import json
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

from ..errors import CourseError
from .times import Calendar


@dataclass(frozen=True)
class Earlier:
    """An earlier submission that the autograder did not fail on."""

    time: datetime
    score: float
    results: dict[str, Any]  # Gradescope gives them only for the latest.


@dataclass(frozen=True)
class Metadata:
    names: tuple[str, ...] = ()
    time: datetime | None = None
    due: datetime | None = None  # The assignment's.
    own_due: datetime | None = None  # If a student has another. For a group it is the latest.
    earlier: tuple[Earlier, ...] = ()  # In order of time.


def read_metadata(path: Path, calendar: Calendar) -> Metadata:
    if not path.exists():
        return Metadata()

    def due_of(facts: Any) -> datetime | None:
        written = (facts.get("assignment") or {}).get("due_date")
        return calendar.parse(written) if written else None

    try:
        facts = json.loads(path.read_bytes())
        users, due = facts.get("users") or [], due_of(facts)
        own_due = max(filter(None, map(due_of, users)), default=due)
        earlier = (
            Earlier(
                calendar.parse(one["submission_time"]),
                float(one.get("score") or 0),
                dict(one.get("results") or {}),
            )
            for one in facts.get("previous_submissions") or []
            if not one.get("autograder_error")
        )
        return Metadata(
            tuple(str(user.get("name") or user.get("email", "")) for user in users),
            calendar.parse(facts["created_at"]),
            due,
            own_due if own_due != due else None,
            tuple(sorted(earlier, key=lambda one: one.time)),
        )
    except (CourseError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise CourseError(f"{path.name} is not as Gradescope writes it: {error}") from error
