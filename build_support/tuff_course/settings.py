"""Checked access to a table of settings, as parsed from TOML or JSON."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Any, NoReturn

from .errors import CourseError, unknown_name


@dataclass(frozen=True)
class Settings:
    """Every getter returns a value of the promised kind, or fails naming `where` and the key."""

    values: Mapping[str, Any]
    where: str

    def fail(self, message: str) -> NoReturn:
        raise CourseError(f"{self.where}: {message}")

    def allow_only(self, *keys: str) -> None:
        """Refuses other keys, so that a misspelt setting is not silently ignored."""
        for key in self.values:
            if key not in keys:
                self.fail(unknown_name("key", key, keys))

    def text(self, key: str, default: str | None = None) -> str:
        return str(self._get(key, str, "text in quotes", default))

    def word(self, key: str, pattern: str, default: str | None = None) -> str:
        value = self.text(key, default)
        if value != default and not re.fullmatch(pattern, value):
            self.fail(f"'{key}' must match {pattern}, but is '{value}'")
        return value

    def integer(self, key: str, low: int, high: int, default: int | None = None) -> int:
        value = int(self._get(key, int, "a whole number", default))
        if not low <= value <= high:
            self.fail(f"'{key}' must be from {low} to {high}, but is {value}")
        return value

    def flag(self, key: str) -> bool:
        return bool(self._get(key, bool, "true or false", False))

    def texts(self, key: str, *, required: bool = True) -> tuple[str, ...]:
        return tuple(self._list(key, str, "a list of texts in quotes", required))

    def paths(self, key: str) -> tuple[str, ...]:
        paths = tuple(map(PurePosixPath, self.texts(key)))
        for path in paths:
            if path.is_absolute() or ".." in path.parts:
                self.fail(f"'{key}' must hold paths within the project, but has '{path}'")
        return tuple(map(str, paths))

    def table(self, key: str) -> "Settings":
        return Settings(self._get(key, dict, "a table", None), f"{self.where}, [{key}]")

    def tables(self, key: str) -> list["Settings"]:
        return [
            Settings(values, f"{self.where}, {key} {values.get('name', number)}")
            for number, values in enumerate(self._list(key, dict, "a list of tables", True), 1)
        ]

    def _list(self, key: str, kind: type, expected: str, required: bool) -> list[Any]:
        items = list(self._get(key, list, expected, None if required else []))
        if required and not items:
            self.fail(f"'{key}' is empty")
        if any(type(item) is not kind for item in items):
            self.fail(f"'{key}' must be {expected}")
        return items

    def _get(self, key: str, kind: type, expected: str, default: Any) -> Any:
        value = self.values.get(key, default)
        if value is None:
            self.fail(f"'{key}' is missing")
        if type(value) is not kind:
            self.fail(f"'{key}' must be {expected}, but is {value!r}")
        return value
