"""Dates and times, as people and spreadsheets write them."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone, tzinfo

from ..errors import CourseError

DATE_ORDERS = ("day-first", "month-first")

_MONTHS = "january february march april may june july august september october november december"
_WEEKDAY = re.compile(r"\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*\b\.?")
_TIME = re.compile(
    r"(?:t|\bat |\b)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? *([ap]\.?m\b\.?)? *"
    r"(z|utc|gmt)?(?: *([+-])(\d\d?):?(\d\d)?)?$"
)


@dataclass(frozen=True)
class Calendar:
    """How the course reads and shows times."""

    zone: tzinfo | None = None
    date_order: str = ""  # How to read 02/03/2027.

    def parse(self, written: str, *, is_due_date: bool = False) -> datetime:
        """Returns a time with its zone. A due date without a time of day means 23:59."""
        words = " ".join(written.lower().split())
        clock = _TIME.search(words)
        try:
            year, month, day = self._date(words[:clock.start()] if clock else words, written)
            if not clock and not is_due_date:
                raise CourseError(f"'{written}' has no time of day")
            naive = datetime(year, month, day, *(_time_of_day(clock) if clock else (23, 59, 0)))
            zone = _offset(clock) or self.zone
        except (ValueError, OverflowError):
            raise CourseError(f"'{written}' is no time; write it like 2027-02-12 23:59") from None
        if not zone:
            raise CourseError(f"'{written}' has no time zone; set time_zone in course.toml")
        return naive.replace(tzinfo=zone)

    def local(self, time: datetime) -> datetime:
        return time.astimezone(self.zone) if self.zone else time

    def show(self, time: datetime) -> str:
        return self.local(time).strftime("%Y-%m-%d %H:%M %Z")

    def days_after(self, time: datetime, days: float) -> datetime:
        """Keeps the time of day, even when the clocks change in between."""
        return self.local(time) + timedelta(days=days)

    def _date(self, words: str, written: str) -> tuple[int, int, int]:
        words = re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", _WEEKDAY.sub("", words))
        numbers = re.findall(r"\d+", words)
        if names := re.findall(r"[^\W\d]+", words):
            (name,) = names
            (month,) = (n for n, full in enumerate(_MONTHS.split(), 1) if full.startswith(name))
            day, year = reversed(numbers) if numbers and len(numbers[0]) == 4 else numbers
            return _year(year), month, int(day)
        first, second, third = numbers
        if len(first) == 4:
            return _year(first), int(second), int(third)
        one, two = int(first), int(second)
        if self.date_order:
            is_day_first = self.date_order == "day-first"
        elif "." in words or one == two or max(one, two) > 12:
            is_day_first = two <= 12
        else:
            raise CourseError(
                f"'{written}' can be read in two ways; write it like 2027-02-12, or set "
                'date_order in course.toml to "day-first" or "month-first"'
            )
        return (_year(third), two, one) if is_day_first else (_year(third), one, two)


def _year(digits: str) -> int:
    year = int(digits) + (2000 if len(digits) == 2 else 0)
    if not 2000 <= year < 2100:
        raise ValueError(digits)
    return year


def _time_of_day(clock: re.Match[str]) -> tuple[int, int, int]:
    hour = int(clock[1])
    if clock[4]:
        if hour > 12:
            raise ValueError(hour)
        hour = hour % 12 + (12 if clock[4].startswith("p") else 0)
    return hour, int(clock[2]), int(clock[3] or 0)


def _offset(clock: re.Match[str] | None) -> tzinfo | None:
    if not clock or not (clock[5] or clock[6]):
        return None
    offset = timedelta(hours=int(clock[7] or 0), minutes=int(clock[8] or 0))
    return timezone(-offset if clock[6] == "-" else offset)
