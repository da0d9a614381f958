#pragma once

// The classes of characters on which the lexer and the statement splitter must agree.

#include "common/text.h"

namespace tuff::grammar {

constexpr bool IsSpace(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool IsLineEnd(char c) { return c == '\n' || c == '\r'; }
constexpr bool IsDigit(char c) { return c >= '0' && c <= '9'; }

/// As in PostgreSQL, everything outside ASCII counts as a letter.
constexpr bool StartsWord(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || !IsAscii(c);
}
constexpr bool ContinuesWord(char c) { return StartsWord(c) || IsDigit(c) || c == '$'; }

}  // namespace tuff::grammar
