"""Decodes what people save, and makes what programs print safe to show."""

import codecs
import re

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")
_LONGEST_LINE = 400


def decode(data: bytes, *, strict: bool = False) -> str:
    """Returns a saved text file with LF line ends and no byte-order mark.

    Bytes that fit no Unicode encoding raise UnicodeDecodeError if `strict`, and otherwise become
    U+FFFD: in a student's code they come from a legacy code page, and do no harm in comments.
    """
    text = data.decode(_encoding(data), errors="strict" if strict else "replace")
    return re.sub("\r*\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a"))


def _encoding(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of each ASCII character.
    if data[1::2].count(0) > len(data) / 4:
        return "utf-16-le"
    if data[0::2].count(0) > len(data) / 4:
        return "utf-16-be"
    return "utf-8"


def printable(text: str) -> str:
    """Spells out control characters, which could otherwise drive the reader's terminal."""
    return _UNPRINTABLE.sub(lambda match: f"\\x{ord(match.group()):02x}", text)


def head(text: str, count: int) -> str:
    """Returns the first `count` lines, each of a bounded length."""
    lines = text.strip("\n").split("\n")
    rest = [f"[{len(lines) - count} more lines]"] if len(lines) > count else []
    return "\n".join([*map(_shorten, lines[:count]), *rest])


def tail(text: str, count: int) -> str:
    """Returns the last `count` lines, each of a bounded length."""
    lines = text.strip("\n").split("\n")
    rest = ["[earlier lines left out]"] if len(lines) > count else []
    return "\n".join([*rest, *map(_shorten, lines[-count:])])


def _shorten(line: str) -> str:
    return line if len(line) <= _LONGEST_LINE else line[:_LONGEST_LINE] + " [...]"


def counted(count: int, noun: str) -> str:
    """Returns "1 test" or "2 tests"."""
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"
