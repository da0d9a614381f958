"""Tells which students, in the roster and in each download, are the same person."""

import collections
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from .sheet import plain
from .student import Student


@dataclass(eq=False)
class Person:
    name: str
    is_listed: bool  # In the roster, or in a platform's gradebook.
    ids: dict[str, str] = field(default_factory=dict)  # By kind, as in `_ids`.
    groups: dict[str, str] = field(default_factory=dict)  # By assignment; "" is for all.
    could_be: Sequence["Person"] = ()  # Namesakes, of whom this may be one.

    def student(self, assignment: str = "") -> Student:
        kinds = ("id", "email", "canvas", f"moodle {assignment}")
        return Student(self.name, *(self.ids.get(kind, "") for kind in kinds))


class People:
    """Matches by an ID or email where there is one, and else by a name that only one person has."""

    def __init__(self) -> None:
        self.all: list[Person] = []
        self._by_id: dict[tuple[str, str], Person] = {}
        self._by_word: dict[str, list[Person]] = collections.defaultdict(list)

    @property
    def has_list(self) -> bool:
        return bool(self.all) and self.all[0].is_listed

    def add(self, students: Sequence[Student], assignment: str, *, listed: bool) -> list[Person]:
        """Returns the person of each student. Listed students must be added before the others.

        The students come from one source, so two of them are the same only if an ID says so.
        """
        ids = [_ids(student, assignment) for student in students]
        sure = [self._with_id(own) for own in ids]
        taken = set(sure)
        guesses = [
            [] if found else [p for p in self.called(one.name) if p not in taken and _fits(p, own)]
            for one, own, found in zip(students, ids, sure)
        ]
        claims = collections.Counter(person for guess in guesses for person in guess)
        people = []
        for student, own, guess in zip(students, ids, guesses):
            person = self._with_id(own)
            if not person and len(guess) == 1 and claims[guess[0]] == 1:
                person = guess[0]
            if not person:
                self.all.append(person := Person(student.name, listed, could_be=guess))
            self._learn(person, student.name, own)
            people.append(person)
        return people

    def called(self, word: str) -> list[Person]:
        """Returns everyone with this name, ID or email."""
        found = self._by_word.get(_word(word), [])
        return [person for person in found if not set(person.could_be) & set(found)]

    def members(self, group: str, assignment: str) -> list[Person]:
        return [
            person
            for person in self.all
            if (own := person.groups.get(assignment) or person.groups.get(""))
            if plain(own) == plain(group)
        ]

    def _with_id(self, ids: dict[str, str]) -> Person | None:
        found = (self._by_id.get((kind, comparable(value))) for kind, value in ids.items())
        return next(filter(None, found), None)

    def _learn(self, person: Person, name: str, ids: dict[str, str]) -> None:
        for kind, value in ids.items():
            person.ids.setdefault(kind, value)
            self._by_id.setdefault((kind, comparable(value)), person)
        # Canvas writes "lastfirst", and a roster "Last, First" or "First Last".
        parts = re.findall(r"[^\s,_]+", name)
        orders = (parts[start:] + parts[:start] for start in range(len(parts)))
        names = [name] if re.search(r"\d", name) else [" ".join(order) for order in orders]
        others = (value for kind, value in ids.items() if not kind.startswith("moodle"))
        login = ids.get("email", "").partition("@")[0]
        for word in filter(None, map(_word, [*names, *others, login])):
            if person not in self._by_word[word]:
                self._by_word[word].append(person)


def _ids(student: Student, assignment: str) -> dict[str, str]:
    ids = {
        "id": student.student_id,
        "email": student.email,
        "canvas": student.canvas_id,
        f"moodle {assignment}": student.moodle_participant,
        f"moodle folder {assignment}": student.moodle_folder,
    }
    return {kind: value for kind, value in ids.items() if value}


def _fits(person: Person, ids: dict[str, str]) -> bool:
    """Tells whether no ID shows this to be someone else. One person may have several emails."""
    shared = [kind for kind in ids if kind in person.ids and kind != "email"]
    if not person.is_listed and "email" in ids and "email" in person.ids:
        shared.append("email")
    return all(comparable(person.ids[kind]) == comparable(ids[kind]) for kind in shared)


def comparable(value: str) -> str:
    """Spreadsheets drop the zeros at the start of a number."""
    return value.casefold().lstrip("0")


def _word(written: str) -> str:
    return written.casefold() if "@" in written else plain(written).lstrip("0") or written
