"""The part of course.toml that turns scores into grades: due dates, lateness and weights."""

import math
import zoneinfo
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta, timezone
from fractions import Fraction

from ..errors import CourseError, unknown_name
from ..settings import Settings
from ..text import counted
from .times import DATE_ORDERS, Calendar

POLICY_KEYS = ("time_zone", "date_order", "platform", "late", "assignment")
PLATFORMS = ("canvas", "gradescope", "moodle", "moodle-teams", "plain")


@dataclass(frozen=True)
class Rules:
    """What holds for one assignment."""

    due: datetime | None = None
    manual_points: Fraction = Fraction(0)  # Marked by hand, on top of the tasks' points.
    out_of: Fraction | None = None  # Its maximum on Canvas or Moodle.
    weight: Fraction = Fraction(1)  # In the term's gradebook.
    submissions_per_day: int = 0  # On Gradescope; 0 for any number.


@dataclass(frozen=True)
class Lateness:
    time: datetime | None = None
    due: datetime | None = None
    days: int = 0
    slip_days: int = 0  # Those of the days that cost nothing.
    percent: Fraction = Fraction(0)  # The share of the earned points that the other days cost.

    def charged(self, score: Fraction) -> Fraction:
        return score * (100 - self.percent) / 100


@dataclass(frozen=True)
class Policy:
    calendar: Calendar
    platform: str
    percent_per_day: Fraction
    slip_days: int  # For each student, over the term.
    grace_minutes: int
    assignments: Mapping[str, Rules]

    def rules(self, assignment: str) -> Rules:
        return self.assignments.get(assignment, Rules())

    def lateness(self, time: datetime | None, due: datetime | None, slip_days: int) -> Lateness:
        """Counts each day that has begun. The whole minute of a due time is still on time."""
        if not time or not due:
            return Lateness(time, due)
        counted_time = time.astimezone(timezone.utc).replace(second=0, microsecond=0)
        counted_time -= timedelta(minutes=self.grace_minutes)
        days = max(0, (counted_time - due).days - 1)
        while counted_time > self.calendar.days_after(due, days):
            days += 1
        free = min(days, slip_days)
        percent = min(Fraction(100), self.percent_per_day * (days - free))
        return Lateness(time, due, days, free, percent)

    def describe(self, lateness: Lateness) -> str:
        """Returns words such as "2027-02-13 09:00 CET, 1 day late (due 2027-02-12 23:59 CET)"."""
        if not lateness.time:
            return ""
        shown = self.calendar.show(lateness.time)
        if not lateness.due:
            return shown
        verdict = f"{counted(lateness.days, 'day')} late" if lateness.days else "on time"
        return f"{shown}, {verdict} (due {self.calendar.show(lateness.due)})"


def exact(number: float | str) -> Fraction:
    """Returns the number as it is written: 0.1 is one tenth."""
    return Fraction(str(number))


def shown(points: Fraction) -> str:
    """Writes points to the hundredth, rounded down like every score."""
    return f"{math.floor(points * 100) / 100:.2f}".rstrip("0").rstrip(".")


def parse_policy(settings: Settings, assignments: Sequence[str]) -> Policy:
    calendar = Calendar(_zone(settings), _choice(settings, "date_order", DATE_ORDERS))
    late, tables = _table(settings, "late"), _table(settings, "assignment")
    late.allow_only("percent_per_day", "slip_days", "grace_minutes")
    for name in tables.values:
        if name not in assignments:
            tables.fail(unknown_name("assignment", name, assignments))
    return Policy(
        calendar,
        _choice(settings, "platform", PLATFORMS),
        _number(late, "percent_per_day", 100, default=0),
        late.integer("slip_days", 0, 366, default=0),
        late.integer("grace_minutes", 0, 1440, default=0),
        {name: _rules(tables.table(name), calendar) for name in tables.values},
    )


def _rules(table: Settings, calendar: Calendar) -> Rules:
    table.allow_only("due", "manual_points", "out_of", "weight", "submissions_per_day")
    due = None
    if (value := table.values.get("due")) is not None:
        written = value.isoformat() if isinstance(value, date) else table.text("due")
        try:
            due = calendar.parse(written, is_due_date=True)
        except CourseError as error:
            table.fail(f"in 'due': {error}")
    return Rules(
        due,
        _number(table, "manual_points", 100_000, default=0),
        _number(table, "out_of", 100_000, default=0) or None,
        _number(table, "weight", 100_000, default=1),
        table.integer("submissions_per_day", 0, 1000, default=0),
    )


def _zone(settings: Settings) -> zoneinfo.ZoneInfo | None:
    if not (name := settings.text("time_zone", default="")):
        return None
    try:
        return zoneinfo.ZoneInfo(name)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        settings.fail(f"'time_zone' must be a name such as Europe/Paris, but is '{name}'")


def _table(settings: Settings, key: str) -> Settings:
    return settings.table(key) if key in settings.values else Settings({}, settings.where)


def _choice(settings: Settings, key: str, choices: Sequence[str]) -> str:
    if (value := settings.text(key, default="")) and value not in choices:
        settings.fail(unknown_name(key, value, choices))
    return value


def _number(settings: Settings, key: str, high: int, default: int) -> Fraction:
    value = settings.values.get(key, default)
    if type(value) not in (int, float) or not 0 <= value <= high:
        settings.fail(f"'{key}' must be a number from 0 to {high}, but is {value!r}")
    return exact(value)
