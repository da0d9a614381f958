"""Splits any text into the tokens of C++, in linear time, whether or not it compiles."""

import enum
import re
from collections.abc import Iterator
from typing import NamedTuple


class Kind(enum.Enum):
    COMMENT = enum.auto()
    STRING = enum.auto()  # Or a character.
    NUMBER = enum.auto()
    NAME = enum.auto()  # Or a keyword.
    MARK = enum.auto()


class Token(NamedTuple):
    kind: Kind
    text: str
    line: int


KEYWORDS = frozenset(
    """alignas alignof and asm auto bool break case catch char class const const_cast consteval
    constexpr constinit continue decltype default delete do double dynamic_cast else enum explicit
    extern false final float for friend goto if inline int long mutable namespace new noexcept not
    nullptr operator or override private protected public register reinterpret_cast return short
    signed sizeof static static_assert static_cast struct switch template this thread_local throw
    true try typedef typeid typename union unsigned using virtual void volatile while""".split()
)

# A comment or a literal that is not closed runs to the end, so nothing is searched for twice.
_TOKEN = re.compile(
    r"""(?P<COMMENT>//(?:\\\n|[^\n])*|/\*.*?(?:\*/|\Z))
      | (?P<STRING>(?:u8|[uUL])?(?:R"(?P<fence>[^\s()\\]{0,16})\(.*?(?:\)(?P=fence)"|\Z)
                                 |"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?))
      | (?P<NUMBER>\d(?:'?[\w.])*)
      | (?P<NAME>\w(?:\w|\\\n(?=\w))*)
      | (?P<MARK>::|->|\+\+|--|&&|\|\||[-+*/%&|^!=<>]=|%:|[^\s\\])""",
    re.VERBOSE | re.DOTALL,
)
_KINDS = {kind.name: kind for kind in Kind}


def tokens(source: str) -> Iterator[Token]:
    """Yields each token with the line that it starts on. A name that a backslash splits is one."""
    line, position = 1, 0
    for match in _TOKEN.finditer(source):
        line += source.count("\n", position, position := match.start())
        kind, text = _KINDS[match.lastgroup or ""], match[0]
        yield Token(kind, text.replace("\\\n", "") if kind is Kind.NAME else text, line)


def without_comments(source: str) -> str:
    """Returns the code alone, with each line at the number that it had."""

    def kept(match: re.Match[str]) -> str:
        return ("\n" * match[0].count("\n") or " ") if match["COMMENT"] else match[0]

    return "\n".join(line.rstrip() for line in _TOKEN.sub(kept, source).split("\n"))
