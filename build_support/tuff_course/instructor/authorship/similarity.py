"""Finds whose solutions share passages that few others have.

A passage weighs more the fewer solutions have it, and nothing if most do. Every pair is compared:
a solution is a set of bits for each weight, so a pair costs a few operations on long integers.
"""

import collections
import enum
import heapq
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from ...solution import Solution
from .fingerprints import FilePrints, Fingerprinter

_CLOSEST_CLASSMATES = 3
_NEARLY_ALL = 80  # In percent.
_RARE = 10  # The search for one shared task follows only passages with so few holders.
_NEVER_COMMON = 3  # So many solutions may share a passage, however small the class is.


class Origin(enum.Enum):
    CLASS = "classmate"
    REFERENCE = "reference"
    EARLIER = "earlier term"


@dataclass(frozen=True, eq=False)
class Work:
    name: str
    solution: Solution
    origin: Origin = Origin.CLASS


@dataclass(frozen=True)
class Overlap:
    """The weight of the passages that two solutions share, and of all those of each."""

    shared: int
    left: int
    right: int

    @property
    def percents(self) -> tuple[int, int]:
        return 100 * self.shared // max(self.left, 1), 100 * self.shared // max(self.right, 1)


@dataclass(frozen=True)
class Evidence:
    tasks: Mapping[str, Overlap]  # Those with a shared passage, the most alike first.
    comments: Sequence[str]  # Those that both have, and most others do not.

    @property
    def whole_tasks_weight(self) -> int:
        """What is shared in the tasks of which nearly all is."""
        return sum(one.shared for one in self.tasks.values() if max(one.percents) >= _NEARLY_ALL)


@dataclass(frozen=True)
class Pair:
    left: Work  # Always of the class.
    right: Work
    overlap: Overlap
    evidence: Evidence
    is_closest: bool  # Whether one of the two shares more with nobody else.

    @property
    def sides(self) -> tuple[Work, Work]:
        return self.left, self.right


class Comparison:
    def __init__(self, fingerprinter: Fingerprinter, works: Sequence[Work]) -> None:
        self.tasks = fingerprinter.tasks  # By path.
        self._works = works
        self._files = {work: fingerprinter.of(work.solution) for work in works}
        holders: collections.Counter[int] = collections.Counter()
        self._commenters: collections.Counter[str] = collections.Counter()
        writers = 0  # A blank solution says nothing of what is common.
        for work, prints in self._files.items():
            holders.update(own := _prints_in(prints.values()))
            self._commenters.update(self._comments_of(work))
            writers += bool(own)
        self._most_holders = most = max(_NEVER_COMMON, writers // 2)
        # One more for each halving of the holders.
        self._weights = {p: (most // max(count, 2)).bit_length() for p, count in holders.items()}

        places: dict[int, dict[int, int]] = collections.defaultdict(dict)
        for fingerprint, weight in self._weights.items():
            if weight and holders[fingerprint] > 1:
                places[weight][fingerprint] = len(places[weight])
        self._bit_weights = list(places)
        self._bits: dict[Work, list[int]] = {}
        self._totals: dict[Work, collections.Counter[str]] = {}
        self._rare: dict[int, list[int]] = collections.defaultdict(list)  # Positions in `works`.
        for position, (work, prints) in enumerate(self._files.items()):
            own = _prints_in(prints.values())
            for fingerprint in (p for p in own if 1 < holders[p] <= _RARE):
                self._rare[fingerprint].append(position)
            self._bits[work] = [_bit_set(own, place) for place in places.values()]
            self._totals[work] = collections.Counter(
                {task: self._weight_of(part) for task, part in self._by_task(work).items()}
            )

    def overlap(self, left: Work, right: Work) -> Overlap:
        totals = self._totals[left].total(), self._totals[right].total()
        return Overlap(self._shared(left, right), *totals)

    def pairs(self) -> list[Pair]:
        """Returns each student with those who are closest, the pair that shares most first."""
        works = self._works
        chosen: dict[tuple[int, int], bool] = {}
        for own in (own for own, work in enumerate(works) if work.origin is Origin.CLASS):
            for rank, other in enumerate(self._closest_to(own)):
                is_turned = works[other].origin is Origin.CLASS and other < own
                key = (other, own) if is_turned else (own, other)
                chosen[key] = chosen.get(key, False) or rank == 0
        pairs = []
        for (left, right), is_closest in chosen.items():
            both = works[left], works[right]
            pairs.append(Pair(*both, self.overlap(*both), self.evidence(*both), is_closest))
        return sorted(pairs, key=lambda pair: -pair.overlap.shared)

    def evidence(self, left: Work, right: Work) -> Evidence:
        theirs = self._by_task(right)
        tasks = [
            (task, Overlap(shared, self._totals[left][task], self._totals[right][task]))
            for task, prints in self._by_task(left).items()
            if (shared := self._weight_of(prints & theirs[task]))
        ]
        comments = self._comments_of(left) & self._comments_of(right)
        return Evidence(
            dict(sorted(tasks, key=lambda item: -item[1].shared * max(item[1].percents))),
            sorted(said for said in comments if self._commenters[said] <= self._most_holders),
        )

    def shared_lines(self, work: Work, other: Work, path: str) -> set[int]:
        """Returns the lines of a file of `work` that are in a passage which counts for the pair."""
        of_task = (p for at, p in self._files[other].items() if self.tasks[at] == self.tasks[path])
        theirs, own = _prints_in(of_task), self._files[work][path]
        spans = {
            (first, last)
            for fingerprint, first, last in zip(own.prints, own.first_lines, own.last_lines)
            if fingerprint in theirs and self._weights[fingerprint]
        }
        return {line for first, last in spans for line in range(first, last + 1)}

    def _closest_to(self, own: int) -> list[int]:
        """Returns a few of each origin, and the closest in a single task. The closest is first."""
        work = self._works[own]
        shared = [0 if other is work else self._shared(work, other) for other in self._works]
        found = self._closest_in_one_task(own)
        for origin in Origin:
            others = (i for i, other in enumerate(self._works) if other.origin is origin)
            count = _CLOSEST_CLASSMATES if origin is Origin.CLASS else 1
            found += heapq.nlargest(count, others, key=shared.__getitem__)
        return sorted((i for i in set(found) if shared[i]), key=lambda i: (-shared[i], i))

    def _closest_in_one_task(self, own: int) -> list[int]:
        """One copied task would be lost among the small likenesses of all the others."""
        shared: collections.Counter[tuple[int, str]] = collections.Counter()
        for task, prints in self._by_task(self._works[own]).items():
            for fingerprint in prints & self._rare.keys():
                for other in self._rare[fingerprint]:
                    shared[other, task] += self._weights[fingerprint] * (other != own)
        return [max(sorted(shared), key=shared.__getitem__)[0]] if shared else []

    def _shared(self, left: Work, right: Work) -> int:
        sets = zip(self._bit_weights, self._bits[left], self._bits[right])
        return sum([weight * (own & theirs).bit_count() for weight, own, theirs in sets])

    def _weight_of(self, prints: Iterable[int]) -> int:
        return sum(map(self._weights.__getitem__, prints))

    def _by_task(self, work: Work) -> dict[str, set[int]]:
        found: dict[str, set[int]] = collections.defaultdict(set)
        for path, file in self._files[work].items():
            found[self.tasks[path]].update(file.prints)
        return found

    def _comments_of(self, work: Work) -> set[str]:
        return {said for file in self._files[work].values() for said in file.comments}


def sharing_whole_tasks(pairs: Iterable[Pair]) -> list[Pair]:
    """Returns the pairs that share nearly all of some tasks only, the most shared first."""
    partial = (pair for pair in pairs if max(pair.overlap.percents) < _NEARLY_ALL)
    found = (pair for pair in partial if pair.evidence.whole_tasks_weight)
    return sorted(found, key=lambda pair: -pair.evidence.whole_tasks_weight)


def _prints_in(prints: Iterable[FilePrints]) -> set[int]:
    return set().union(*(file.prints for file in prints))


def _bit_set(prints: set[int], places: Mapping[int, int]) -> int:
    bits = bytearray(len(places) // 8 + 1)
    for fingerprint in prints:
        if (place := places.get(fingerprint)) is not None:
            bits[place >> 3] |= 1 << (place & 7)
    return int.from_bytes(bits, "little")
