"""Reduces a solution to what renaming, comments, layout and the order of functions leave alone.

A passage is a run of tokens, in which the student's own names are all one name. Every passage that
the student wrote has a fingerprint.
"""

import itertools
import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ...assignment import Assignment
from ...solution import Solution
from .lexer import KEYWORDS, Kind, Token, tokens

_PASSAGE = 12  # In tokens.
_PASSAGE_OF_THE_STARTER = 6  # As short as a function's head.
_WORDS_OF_A_COMMENT = 5  # A shorter one says what anyone would.
_MATTER_OF_TASTE = {"{", "}", "const", "inline", "std", "::", "this"}
_INCLUDE = re.compile(r"^[ \t]*#[ \t]*(?:include|pragma)\b.*", re.MULTILINE)


@dataclass(frozen=True)
class FilePrints:
    """The fingerprint, the first line and the last line of each passage of a file."""

    prints: Sequence[int]
    first_lines: Sequence[int]
    last_lines: Sequence[int]
    comments: frozenset[str]  # Their words, in lower case.


class Fingerprinter:
    def __init__(self, assignment: Assignment, starter: Solution, supplied: Iterable[str]) -> None:
        """`supplied` are the texts of the headers that students use. Their names are kept."""
        code = [*supplied, *starter.texts.values()]
        self._supplied = {t.text for text in code for t in tokens(text) if t.text[0].isupper()}
        self.tasks = {path: t.component.name for t in assignment.tasks for path in t.files}
        self._given: dict[str, set[tuple[str, ...]]] = {}
        self._given_comments: set[str] = set()
        for path in self.tasks:
            words, _, comments = self._read(starter.texts.get(path, ""))
            self._given[path] = set(_runs(words, _PASSAGE_OF_THE_STARTER))
            self._given_comments |= comments

    def of(self, solution: Solution) -> dict[str, FilePrints]:
        """Returns the prints of each file. Two tasks never have a print in common."""
        return {path: self._of_file(path, solution.texts.get(path, "")) for path in self.tasks}

    def _of_file(self, path: str, source: str) -> FilePrints:
        words, lines, comments = self._read(source)
        is_given = bytearray(len(words))
        for start, run in enumerate(_runs(words, _PASSAGE_OF_THE_STARTER)):
            if run in self._given[path]:
                is_given[start:start + len(run)] = b"\1" * len(run)
        prints, first_lines, last_lines = array("q"), array("I"), array("I")
        task = self.tasks[path]
        for own in re.finditer(b"\0{%d,}" % _PASSAGE, is_given):
            start, end = own.span()
            prints.extend(hash((task, run)) for run in _runs(words[start:end], _PASSAGE))
            first_lines.extend(lines[start:end - _PASSAGE + 1])
            last_lines.extend(lines[start + _PASSAGE - 1:end])
        own_comments = frozenset(comments - self._given_comments)
        return FilePrints(prints, first_lines, last_lines, own_comments)

    def _read(self, source: str) -> tuple[list[str], list[int], set[str]]:
        """Returns the words that are compared, the line of each, and the longer comments."""
        found = list(tokens(_INCLUDE.sub("", source)))
        said = (re.findall(r"\w+", t.text.lower()) for t in found if t.kind is Kind.COMMENT)
        comments = {" ".join(words) for words in said if len(words) >= _WORDS_OF_A_COMMENT}
        code = [token for token in found if token.kind is not Kind.COMMENT]
        texts = ["", "", *(token.text for token in code), ""]
        words, lines = [], []
        for token, earlier, before, after in zip(code, texts, texts[1:], texts[3:]):
            if token.text not in _MATTER_OF_TASTE and (before, token.text) != ("this", "->"):
                is_method = before in (".", "->") and after == "(" and earlier != "this"
                words.append(self._word(token, is_method or (earlier, before) == ("std", "::")))
                lines.append(token.line)
        return words, lines, comments

    def _word(self, token: Token, may_be_the_librarys: bool) -> str:
        if token.kind is not Kind.NAME:
            return '""' if token.kind is Kind.STRING else token.text
        if token.text in KEYWORDS or token.text in self._supplied:
            return token.text
        return token.text if may_be_the_librarys and token.text.islower() else "_"


def _runs(words: Sequence[str], length: int) -> Iterator[tuple[str, ...]]:
    return zip(*(itertools.islice(words, skipped, None) for skipped in range(length)))
