#pragma once

// Text one character at a time. Everything here tolerates ill-formed UTF-8.

#include <cstddef>
#include <string>
#include <string_view>

#include "common/text.h"

namespace tuff::utf8 {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

/// Whether the number stands for a character: it is in range and no surrogate.
constexpr bool IsCodePoint(char32_t code) {
  return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

/// Removes the first character of `*text`, which is not empty, and returns its bytes.
inline std::string_view TakeCharacter(std::string_view* text) {
  size_t length = 1;
  while (length < text->size() && IsContinuation((*text)[length])) {
    ++length;
  }
  const std::string_view character = text->substr(0, length);
  text->remove_prefix(length);
  return character;
}

/// The same from the end.
inline std::string_view TakeLastCharacter(std::string_view* text) {
  size_t start = text->size() - 1;
  while (start > 0 && IsContinuation((*text)[start])) {
    --start;
  }
  const std::string_view character = text->substr(start);
  text->remove_suffix(character.size());
  return character;
}

/// The first `count` characters, or all of them if there are fewer.
std::string_view Prefix(std::string_view text, size_t count);

/// The code point of what TakeCharacter returned; U+FFFD if that is ill-formed.
char32_t Decode(std::string_view character);
std::string Encode(char32_t code);

// These follow Unicode, whatever the process's locale is. On a system that has no UTF-8 locale
// installed they know only ASCII.

std::string ToUpper(std::string_view text);
std::string ToLower(std::string_view text);
bool IsAlphanumeric(char32_t code);
/// The columns that a terminal gives it: 0, 1 or 2.
size_t Width(char32_t code);

}  // namespace tuff::utf8
