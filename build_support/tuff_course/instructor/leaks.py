"""Searches the files of a handout for passages of the solutions that it must not hold.

A passage is a run of tokens. Names of variables, types, comments and layout do not count, so a
near copy is found too. A second kind of passage keeps only the order in which functions are called.
"""

import itertools
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..layout import MANIFEST, ORIGINAL_HEADERS
from .course import Course
from .markers import find_regions
from .withholding import files_by_task

# Each is a length in tokens, and a number of different calls. With fewer, it is a common idiom.
_PASSAGE_SIZES = ((24, 3), (27, 2), (36, 0))
_CALLS_IN_A_PASSAGE = 3
_OWN_SHARE = 0.7  # Of a passage, which must be between the markers.
_TOKEN = re.compile(r'"(?:\\.|[^"\\\n])*"|[A-Za-z_]\w*\(?|\d+|&&|\|\||[=!<>]=|\+\+|--|[(),;=!?]')
_KEYWORDS = {"if", "else", "for", "while", "return", "throw", "break", "continue", "true", "false"}
_UNTELLING_CALLS = {"GetTransaction(", "GetCatalog(", "GetType(", "GetChild(", "Error("}
# Calls that do something, unlike a getter, and that not every executor makes.
_ACTION = re.compile(
    r"(?!Get(?!Tuple)|Is[A-Z]|(?:Size|Capacity|Data|Init|Next|Child|Outer|Inner|Error)\("
    r"|KeyCount|(?:Key|Payload|Child)At|TreeNode)[A-Z]\w*\("
)

_Passage = tuple[str, ...]
_Offsets = tuple[int, ...]


@dataclass(frozen=True, order=True)
class Leak:
    path: str
    line: int
    task: str
    passage: str

    def __str__(self) -> str:
        return f"{self.path}:{self.line} has a passage of task {self.task}: {self.passage}"


def find_leaks(course: Course, contents: Mapping[str, bytes]) -> list[Leak]:
    """Returns the first passage of each secret solution in each of the handout's files."""
    secret: dict[_Passage, str] = {}
    shown: set[_Passage] = set()
    for owner in course.term:
        is_released = owner is not course and owner.assignment.name in course.syllabus.released
        for task, passages in _solutions(owner):
            if is_released or owner.assignment.task(task).points == 0:
                shown.update(passages)
            else:
                secret.update(dict.fromkeys(passages, task))
    leaks: dict[tuple[str, str], Leak] = {}
    for path, text in _texts(contents):
        for offsets, passage in _passages(text):
            if (task := secret.get(passage, "")) and passage not in shown:
                line = text.count("\n", 0, offsets[0]) + 1
                leaks.setdefault((path, task), Leak(path, line, task, " ".join(passage)))
    return sorted(leaks.values())


def _solutions(course: Course) -> Iterator[tuple[str, list[_Passage]]]:
    """Yields a task and its passages, for each file of an assignment's reference.

    A passage may run from one short function into the next, if most of it is the solution's.
    """
    known = files_by_task(course)
    for path, text in course.reference().texts.items():
        regions = find_regions(path, text.split("\n"), known)
        lines = [re.sub(r"//.*", "", line) + "\n" for line in text.split("\n")]
        starts = [0, *itertools.accumulate(map(len, lines))]
        passages = list(_passages("".join(lines)))
        for task in course.assignment.tasks:
            spans = (range(starts[r.begin], starts[r.end]) for r in regions if r.task == task.name)
            own = set(itertools.chain(*spans))
            yield task.name, [
                passage
                for offsets, passage in passages
                if len(own.intersection(offsets)) > _OWN_SHARE * len(passage)
            ]


def _texts(contents: Mapping[str, bytes]) -> Iterator[tuple[str, str]]:
    for path, content in contents.items():
        if path in (MANIFEST, ORIGINAL_HEADERS):
            yield path, "\n".join(_strings_in(json.loads(content)))
        else:
            yield path, content.decode()


def _strings_in(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, (dict, list)):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _strings_in(item)


def _passages(text: str) -> Iterator[tuple[_Offsets, _Passage]]:
    """Yields each passage, with the offsets of its tokens in `text`."""
    tokens: list[tuple[int, str]] = []
    for match in _TOKEN.finditer(text):
        word = match[0]
        is_name = re.fullmatch(r'\w+|".*', word) and word not in _KEYWORDS
        if not (is_name and tokens and tokens[-1][1] == "_"):
            tokens.append((match.start(), "_" if is_name else word))
    calls = [(at, word) for at, word in tokens if _ACTION.fullmatch(word)]
    telling = {word for _, word in tokens if word[0].isupper()} - _UNTELLING_CALLS
    for length, least_calls in _PASSAGE_SIZES:
        for at, passage in _runs(tokens, length):
            if len(telling.intersection(passage)) >= least_calls:
                yield at, passage
    for at, passage in _runs(calls, _CALLS_IN_A_PASSAGE):
        if len(set(passage)) == _CALLS_IN_A_PASSAGE:
            yield at, passage


def _runs(tokens: Sequence[tuple[int, str]], length: int) -> Iterator[tuple[_Offsets, _Passage]]:
    offsets, words = tuple(at for at, _ in tokens), tuple(word for _, word in tokens)
    for start in range(len(words) - length + 1):
        yield offsets[start:start + length], words[start:start + length]
