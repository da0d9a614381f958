"""Finds what could take a student's code round a check. Each also has honest uses."""

import collections
import enum
import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...assignment import Assignment
from ...solution import Solution
from .lexer import KEYWORDS, Kind, Token, tokens


class Bypass(enum.Enum):
    NOLINT = "silences clang-tidy"
    DIAGNOSTIC = "silences warnings"
    OPTIMISATION = "changes how the code is compiled"
    UNCOUNTED = "hides code from the step counter or a sanitizer"
    LINE = "changes the file or line that tools report"
    BRANCH = "can give each tool different code"
    VALGRIND = "talks to Valgrind"
    ENVIRONMENT = "looks at how the program is being run"
    TEST = "names a test or the harness"
    ASSEMBLY = "has assembly or a raw system call"
    REDEFINITION = "redefines a keyword or a check"
    LINKING = "runs before the tests, or replaces other code"


@dataclass(frozen=True)
class Finding:
    path: str
    line: int
    bypass: Bypass
    source: str  # The text of that line.


def _one_of(**patterns: str) -> re.Pattern[str]:
    """The group that matches has the name of a Bypass."""
    return re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in patterns.items()))


_NAMES = _one_of(
    UNCOUNTED=r"_*(?:no_sanitize\w*|no_instrument_function|disable_sanitizer_instrumentation)_*"
    r"|__(?:sanitizer|[almt]san)_\w+",
    BRANCH=r"__(?:clang\w*|llvm__|GNU[CG]\w*|OPTIMIZE\w*|SANITIZE_\w+|has_feature|VERSION__)",
    VALGRIND=r"VALGRIND_\w+|RUNNING_ON_VALGRIND",
    ENVIRONMENT=r"(?:secure_)?getenv|_*environ|setenv|putenv|getauxval|program_invocation_\w+",
    TEST=r"GTEST_\w+|UnitTest|current_test_info",
    ASSEMBLY=r"asm|__asm|__asm__|syscall",
    LINKING=r"dlsym|dlopen|mprotect|__(?:wrap|real)_\w+",
)
_ATTRIBUTES = _one_of(
    NOLINT="suppress",
    OPTIMISATION="optimize|optnone|target|naked",
    LINKING="constructor|destructor|init_priority|section|weak|alias|ifunc",
)
# These see a directive, or the text of a _Pragma, with one space between its tokens.
_DIRECTIVES = _one_of(
    DIAGNOSTIC=r"pragma (?:(?:GCC|clang) (?:diagnostic|system_header)|warning)\b",
    OPTIMISATION=r"pragma (?:GCC|clang) (?:optimize|target|attribute)\b",
    LINKING=r"pragma (?:weak|redefine_extname)\b",
    LINE=r"line\b|\d",
    BRANCH=r"(?:el)?if(?:n?def)? .*\b(?:NDEBUG|__\w+|TUFF_\w+(?<!_H)(?<!_H_))\b",
    VALGRIND=r"include .*\b(?:valgrind|memcheck)\b",
    TEST=r"include .*\b(?:gtest|grading)\b",
    REDEFINITION=rf"(?:define|undef) (?:{'|'.join(sorted(KEYWORDS))}|NDEBUG|assert)\b",
)
_STRINGS = _one_of(ENVIRONMENT=r"/proc/|\bTUFF_[A-Z]|LD_PRELOAD", VALGRIND="valgrind|vgpreload")
_OPEN_ATTRIBUTE = re.compile(r"\[ \[(?!.*\] \])|__attribute(?:__)? \( \((?!.*\) \)(?! ,))")
_REACH_OF_AN_ATTRIBUTE = 12  # In tokens.


class BypassFinder:
    def __init__(self, assignment: Assignment, starter: Solution, suites: Sequence[str]) -> None:
        """`suites` are the texts of the tests. What the starter has is not listed."""
        names = (re.findall(r"\bTEST\w*\(\s*\w+,\s*(\w+)", text) for text in suites)
        self._tests = {*itertools.chain(*names), *(task.suite for task in assignment.tasks)}
        self._given = collections.Counter(map(_apart_from_its_line, self._all_in(starter)))

    def find(self, solution: Solution) -> list[Finding]:
        given, found = self._given.copy(), []
        for finding in self._all_in(solution):
            given[key := _apart_from_its_line(finding)] -= 1
            if given[key] < 0:
                found.append(finding)
        return found

    def _all_in(self, solution: Solution) -> Iterator[Finding]:
        for path, source in solution.texts.items():
            lines, everything = source.split("\n"), list(tokens(source))
            code = [token for token in everything if token.kind is not Kind.COMMENT]
            found = [*_nolints(everything), *self._in_code(code), *_in_directives(code, lines)]
            for line, name in sorted(set(found)):
                yield Finding(path, line, Bypass[name], lines[line - 1].strip())

    def _in_code(self, code: Sequence[Token]) -> Iterator[tuple[int, str]]:
        for at, (kind, text, line) in enumerate(code):
            match = None
            if kind is Kind.STRING:
                words = re.findall(r"\w+", text)
                if not self._tests.isdisjoint(words):
                    yield line, Bypass.TEST.name
                is_pragma = at > 1 and code[at - 2].text == "_Pragma"
                pragma = " ".join(["pragma", *words])
                match = _DIRECTIVES.match(pragma) if is_pragma else _STRINGS.search(text)
            elif kind is Kind.NAME and not (match := _NAMES.fullmatch(text)):
                attribute = _ATTRIBUTES.fullmatch(text.strip("_"))
                match = attribute if attribute and _is_attribute(code, at) else None
            if match and match.lastgroup:
                yield line, match.lastgroup


def _nolints(everything: Sequence[Token]) -> Iterator[tuple[int, str]]:
    """clang-tidy heeds the word wherever it stands, even in a string."""
    for token in everything:
        if "NOLINT" in token.text:
            for offset, text in enumerate(token.text.split("\n")):
                if "NOLINT" in text:
                    yield token.line + offset, Bypass.NOLINT.name


def _in_directives(code: Sequence[Token], lines: Sequence[str]) -> Iterator[tuple[int, str]]:
    starts = [1]  # For each line, the one that it continues, or else itself.
    for number, previous in enumerate(lines, 2):
        starts.append(starts[-1] if previous.endswith("\\") else number)
    for line, group in itertools.groupby(code, lambda token: starts[token.line - 1]):
        first, *rest = (token.text for token in group)
        if first in ("#", "%:") and (match := _DIRECTIVES.match(" ".join(rest)[:1000])):
            yield line, match.lastgroup or ""


def _is_attribute(code: Sequence[Token], at: int) -> bool:
    """Tells an attribute from a variable of the same name."""
    before = " ".join(token.text for token in code[max(0, at - _REACH_OF_AN_ATTRIBUTE):at])
    return bool(_OPEN_ATTRIBUTE.search(before))


def _apart_from_its_line(finding: Finding) -> tuple[str, Bypass, str]:
    return finding.path, finding.bypass, finding.source
